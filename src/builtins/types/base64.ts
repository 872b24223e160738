import { isBare } from '../../base/optional-code.js';
import { isDenseArray } from '../../base/properties.js';
import { malformed } from '../../base/unplaced-error.js';
import { RawValue } from '../raw-value.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const CODES = /* @__PURE__ */ Uint8Array.from(ALPHABET, (character) => character.charCodeAt(0));
const PADDING = 0x3d;

/** For more, the call to Node's own code pays. */
const FEW_BYTES = 256;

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
  if (source.length > FEW_BYTES && hasBuffer()) return encodeThroughBuffer(source, target, offset);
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
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + bytesIn(piece), 0));
  let offset = 0;
  for (const piece of pieces) offset = decodePiece(piece, bytes, offset);
  return bytes;
}

function bytesIn(unpadded: string): number {
  return Math.floor(unpadded.length * 0.75);
}

function withoutPadding(piece: unknown): string {
  if (typeof piece !== 'string' || piece.length % 4 === 1) throw malformed('base64 text', piece);
  if (piece.length % 4 !== 0 || !piece.endsWith('=')) return piece;
  return piece.slice(0, piece.endsWith('==') ? -2 : -1);
}

function decodePiece(piece: string, target: Uint8Array, offset: number): number {
  if (piece.length > FEW_BYTES && hasBuffer() && isDecodedThroughBuffer(piece, target, offset))
    return offset + bytesIn(piece);
  sextets ??= Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));
  const table = sextets;
  // What is past the end counts as zero. A character beyond the table has no entry, which counts as -1.
  const sextetAt = (index: number): number => (index < piece.length ? (table[piece.charCodeAt(index)] ?? -1) : 0);
  let at = offset;
  for (let index = 0; index < piece.length; index += 4) {
    const group =
      (sextetAt(index) << 18) | (sextetAt(index + 1) << 12) | (sextetAt(index + 2) << 6) | sextetAt(index + 3);
    if (group < 0) throw malformed('base64 text', piece);
    // The next piece writes over the bytes that a short last group lacks, or they fall outside the target.
    target[at++] = group >> 16;
    target[at++] = group >> 8;
    target[at++] = group;
  }
  return offset + bytesIn(piece);
}

const hasBuffer = (): boolean => !isBare() && typeof Buffer === 'function';

/** @optional */
function encodeThroughBuffer(source: Uint8Array, target: Uint8Array, offset: number): number {
  return offset + asBuffer(target).write(asBuffer(source).toString('base64'), offset, 'latin1');
}

/** A Buffer skips what is no base64, but for the two letters of URLs and whatever lies beyond ASCII. @optional */
function isDecodedThroughBuffer(piece: string, target: Uint8Array, offset: number): boolean {
  if (piece.includes('-') || piece.includes('_') || Buffer.byteLength(piece) !== piece.length) return false;
  return asBuffer(target).write(piece, offset, 'base64') === bytesIn(piece);
}

function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}
