import { type Charset, type Fault, joinBytes, tryDecode } from './charsets.js';

/** No bytes. */
export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Outside stream mode a decoder has no state, so one serves every input. */
const sharedDecoders: Record<string, InstanceType<typeof TextDecoder> | undefined> = {};

/**
 * UTF-8, UTF-16 or UTF-32. It holds back an unfinished character itself, since a TextDecoder is many times as fast
 * on whole characters as in stream mode.
 */
export class UnicodeCharset implements Charset {
  private held = NO_BYTES;
  private readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  decode(chunk: Uint8Array, isLast: boolean): string | Fault {
    const heldBefore = this.held.length;
    const bytes = joinBytes(this.held, chunk);
    const whole = this.wholeLength(bytes, bytes.length);
    const text = this.decodeWhole(bytes, whole);
    if (text === undefined) {
      const valid = this.validLength(bytes);
      return { textBefore: this.decodeWhole(bytes, valid) ?? '', index: valid - heldBefore, isCutOff: false };
    }
    if (isLast && whole < bytes.length) return { textBefore: text, index: whole - heldBefore, isCutOff: true };
    this.held = whole === bytes.length ? NO_BYTES : new Uint8Array(bytes.subarray(whole));
    return text;
  }

  /** How many of the first `length` bytes are left without an unfinished character at their end. */
  private wholeLength(bytes: Uint8Array, length: number): number {
    if (this.name === 'utf-8') return wholeUtf8Length(bytes, length);
    if (this.name.startsWith('utf-32')) return length - (length % 4);
    const even = length - (length % 2);
    const highByte = bytes[this.name === 'utf-16le' ? even - 1 : even - 2];
    return even > 0 && (highByte & 0xfc) === 0xd8 ? even - 2 : even;
  }

  private decodeWhole(bytes: Uint8Array, length: number): string | undefined {
    if (length === 0) return '';
    const part = length === bytes.length ? bytes : bytes.subarray(0, length);
    if (this.name.startsWith('utf-32') || typeof TextDecoder !== 'function') return decodeUnaided(part, this.name);
    const decoder = sharedDecoders[this.name] ?? new TextDecoder(this.name, { fatal: true, ignoreBOM: true });
    const text = tryDecode(decoder, part, false);
    sharedDecoders[this.name] = text === undefined ? undefined : decoder;
    return text;
  }

  /** Finds the first invalid character by bisection. */
  private validLength(bytes: Uint8Array): number {
    let good = 0;
    let bad = bytes.length;
    while (bad - good > 1) {
      const middle = Math.floor((good + bad) / 2);
      if (this.decodeWhole(bytes, this.wholeLength(bytes, middle)) === undefined) bad = middle;
      else good = middle;
    }
    return this.wholeLength(bytes, good);
  }
}

function wholeUtf8Length(bytes: Uint8Array, length: number): number {
  for (let start = length - 1; start >= 0 && start >= length - 3; start--) {
    const byte = bytes[start];
    if ((byte & 0xc0) === 0x80) continue;
    if (byte < 0xc2 || byte > 0xf4) return length;
    const size = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    return start + size > length ? start : length;
  }
  return length;
}

/** How many code points go into one call, well within the engine's limit on arguments. */
const BATCH_SIZE = 4096;

/** For UTF-32, which no TextDecoder knows, and for runtimes that have none, such as jsdom and React Native. */
function decodeUnaided(bytes: Uint8Array, name: string): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const width = Number.parseInt(name.slice('utf-'.length), 10) / 8;
  const littleEndian = name.endsWith('le');
  const batch: number[] = [];
  let text = '';
  for (let index = 0; index < bytes.length; index += width) {
    const unit = width === 1 ? bytes[index] : view[width === 2 ? 'getUint16' : 'getUint32'](index, littleEndian);
    if (width === 4 && (unit > 0x10ffff || (unit >= 0xd800 && unit <= 0xdfff))) return undefined;
    if (batch.push(unit) === BATCH_SIZE) text += String.fromCodePoint(...batch.splice(0));
  }
  text += String.fromCodePoint(...batch);
  if (width > 1) return /\p{Cs}/u.test(text) ? undefined : text;
  try {
    // The language's own strict reader of UTF-8.
    return decodeURIComponent(text.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return undefined;
  }
}
