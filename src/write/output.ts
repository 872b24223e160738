import { type Base64, encodeBase64 } from '../builtins/base64.js';
import { Growable } from '../memory/growable.js';

/** Bytes that are encoded once and written often, packed eight to a double. UTF-8 never has the bits of a NaN. */
export interface Label {
  readonly words: readonly number[];
  readonly length: number;
}

/** Room for a chunk of a stream and the last value before it is handed over. */
const INITIAL_CAPACITY = 3 << 15;
const LONGEST_NUMBER = 32;
const LONGEST_KEPT_VIEW = 512;
/** The bytes of punctuation. */
export const QUOTE = 0x22;
export const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const ZERO = 0x30;

let encoder: InstanceType<typeof TextEncoder> | undefined;
let spare: Output | undefined;

/** Encodes text for {@link Output.label}. */
export function labelOf(text: string): Label {
  encoder ??= new TextEncoder();
  const bytes = encoder.encode(text);
  const padded = new Uint8Array(8 * Math.ceil(bytes.length / 8));
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  const words = Array.from({ length: padded.length / 8 }, (_, index) => view.getFloat64(8 * index, true));
  return { words, length: bytes.length };
}

function digitCount(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1000 ? 3 : 4;
  return value < 1e6 ? (value < 1e5 ? 5 : 6) : value < 1e8 ? (value < 1e7 ? 7 : 8) : 9;
}

/** A buffer of UTF-8 that knows how to spell JSON's tokens. */
export class Output {
  private readonly memory = new Growable(new Uint8Array(INITIAL_CAPACITY));
  private bytes = this.memory.array;
  length = 0;
  private readonly views: Uint8Array[] = new Array(LONGEST_KEPT_VIEW + 1);
  private view = new DataView(this.bytes.buffer);

  /** An empty buffer: the last one released, unless a write in progress has it. */
  static take(): Output {
    const output = spare ?? new Output();
    spare = undefined;
    return output;
  }

  release(): void {
    this.length = 0;
    if (this.bytes.length > INITIAL_CAPACITY) this.use(this.memory.reset());
    spare = this;
  }

  /** The bytes written so far. Making a view costs as much as writing a small message, so the short ones are kept. */
  written(): Uint8Array {
    const { bytes, length, views } = this;
    if (length > LONGEST_KEPT_VIEW || bytes.length > INITIAL_CAPACITY) return bytes.subarray(0, length);
    views[length] ??= bytes.subarray(0, length);
    return views[length];
  }

  byte(code: number): void {
    this.reserve(1);
    this.bytes[this.length++] = code;
  }

  /** Writes a label, after a comma if one is needed. */
  label({ words, length }: Label, needsComma: boolean): void {
    this.reserve(length + 8);
    const { view } = this;
    let start = this.length;
    if (needsComma) this.bytes[start++] = COMMA;
    for (let index = 0; index < words.length; index++) view.setFloat64(start + 8 * index, words[index], true);
    this.length = start + length;
  }

  ascii(text: string): void {
    this.reserve(text.length);
    const { bytes, length: start } = this;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    this.length = start + text.length;
  }

  /** Any well-formed text, as it is. */
  text(text: string): void {
    this.reserve(3 * text.length);
    encoder ??= new TextEncoder();
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** Writes a quoted string, unless it has a character that needs an escape or a surrogate. */
  tryPlainString(text: string): boolean {
    this.reserve(3 * text.length + 2);
    const { bytes } = this;
    let at = this.length;
    bytes[at++] = QUOTE;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80) {
        if (code < 0x20 || code === QUOTE || code === BACKSLASH) return false;
        bytes[at++] = code;
      } else if (code < 0x800) {
        bytes[at++] = 0xc0 | (code >> 6);
        bytes[at++] = 0x80 | (code & 0x3f);
      } else {
        if (code >= 0xd800 && code <= 0xdfff) return false;
        bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
        bytes[at++] = 0x80 | (code & 0x3f);
      }
    }
    bytes[at++] = QUOTE;
    this.length = at;
    return true;
  }

  base64({ bytes }: Base64, start: number, end: number): void {
    this.reserve(2 * (end - start) + 4);
    this.length = encodeBase64(bytes.subarray(start, end), this.bytes, this.length);
  }

  /** A finite number as `String(value)` spells it, without making that string where digits will do. */
  number(value: number): void {
    this.reserve(LONGEST_NUMBER);
    if ((value | 0) === value && value >= 0 && value < 1e9) this.digits(value, 1);
    else this.largeOrFractional(value);
  }

  private largeOrFractional(value: number): void {
    const magnitude = Math.abs(value);
    const whole = Math.floor(magnitude);
    const thousandths = Math.round(magnitude * 1000);
    // A decimal of up to 15 digits that reads back as the value is its shortest spelling.
    const isShort = whole === magnitude ? magnitude < 1e15 : magnitude < 1e12 && thousandths / 1000 === magnitude;
    if (!isShort) {
      // `String` would put each text in V8's number cache, and so in the old generation until a full collection.
      this.ascii(JSON.stringify(value));
      return;
    }
    if (value < 0) this.bytes[this.length++] = 0x2d;
    if (whole < 1e9) this.digits(whole, 1);
    else {
      const billions = Math.floor(whole / 1e9);
      this.digits(billions, 1);
      this.digits(whole - billions * 1e9, 9);
    }
    if (whole === magnitude) return;
    this.bytes[this.length++] = 0x2e;
    this.digits(thousandths - whole * 1000, 3);
    while (this.bytes[this.length - 1] === ZERO) this.length--;
  }

  /** A line break and the indentation after it. */
  newLine(spaces: number): void {
    this.reserve(spaces + 1);
    this.bytes[this.length++] = 0x0a;
    this.bytes.fill(0x20, this.length, this.length + spaces);
    this.length += spaces;
  }

  /** An integer below a billion, padded with zeros to at least `width` digits. */
  private digits(value: number, width: number): void {
    const count = Math.max(width, digitCount(value));
    const { bytes, length: start } = this;
    // Known to be a 32-bit integer, it is divided as one, which is several times as fast.
    let rest = value | 0;
    for (let at = start + count - 1; at >= start; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.length = start + count;
  }

  private reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.grow(count);
  }

  private grow(count: number): void {
    this.use(this.memory.reserve(4 * this.length + count));
  }

  private use(bytes: Uint8Array<ArrayBuffer>): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
