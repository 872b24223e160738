import { isDenseArray } from '../../base/properties.js';
import { malformed } from '../../base/unplaced-error.js';
import { RawValue } from '../raw-value.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const CODES = /* @__PURE__ */ Uint8Array.from(ALPHABET, (character) => character.charCodeAt(0));
const PADDING = 0x3d;

let sextets: Int8Array | undefined;

/** Bytes in a payload. The emitter encodes them a little at a time, so their text never exists whole. */
export class Base64 extends RawValue {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    super();
    this.bytes = bytes;
  }
}

/** Encodes `source` into `target` from `offset`, and returns the offset after it. */
export function encodeBase64(source: Uint8Array, target: Uint8Array, offset: number): number {
  let at = offset;
  for (let index = 0; index < source.length; index += 3) {
    // Past the end there is `undefined`, which counts as zero.
    const group = (source[index] << 16) | (source[index + 1] << 8) | source[index + 2];
    target[at++] = CODES[group >> 18];
    target[at++] = CODES[(group >> 12) & 63];
    target[at++] = CODES[(group >> 6) & 63];
    target[at++] = CODES[group & 63];
  }
  target.fill(PADDING, at - ((2 * source.length) % 3), at);
  return at;
}

/** The bytes of base64 text, or of an array of such pieces. Anything else is refused. */
export function decodeBase64(value: unknown): Uint8Array {
  const pieces = (isDenseArray(value) ? value : [value]).map(withoutPadding);
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + Math.floor(piece.length * 0.75), 0));
  let offset = 0;
  for (const piece of pieces) offset = decodePiece(piece, bytes, offset);
  return bytes;
}

function withoutPadding(piece: unknown): string {
  if (typeof piece !== 'string' || piece.length % 4 === 1) throw malformed('base64 text', piece);
  if (piece.length % 4 !== 0 || !piece.endsWith('=')) return piece;
  return piece.slice(0, piece.endsWith('==') ? -2 : -1);
}

function decodePiece(piece: string, target: Uint8Array, offset: number): number {
  sextets ??= Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));
  let at = offset;
  let bits = 0;
  let bitCount = 0;
  for (let index = 0; index < piece.length; index++) {
    const code = piece.charCodeAt(index);
    const sextet = code < 128 ? sextets[code] : -1;
    if (sextet < 0) throw malformed('base64 text', piece);
    bits = ((bits & 0xff) << 6) | sextet;
    bitCount += 6;
    if (bitCount >= 8) {
      bitCount -= 8;
      target[at++] = bits >> bitCount;
    }
  }
  return at;
}
