import { Growable } from '../../base/memory/growable.js';
import { Pool } from '../../base/memory/pool.js';
import { type Base64, encodeBase64 } from '../../builtins/types/base64.js';
import type { Label } from '../model/label.js';
import { LABEL_OVERRUN, LONGEST_NUMBER, NOT_PUT, putAscii, putLabel, putNumber, putPlainString } from './encode.js';
import { encodeInto } from './utf8.js';

/** Room for a chunk of a stream and the last value before it is handed over. */
const INITIAL_CAPACITY = 3 << 15;
/** The most characters that are set aside at a time, well within the longest string. */
const MOST_SET_ASIDE = 1 << 26;

const POOL: Pool<ByteBuffer> = /* @__PURE__ */ new Pool(() => new ByteBuffer());

/** A buffer of UTF-8 that makes room for what is written to it. */
export class ByteBuffer {
  private readonly memory = new Growable(new Uint8Array(INITIAL_CAPACITY));
  private bytes = this.memory.array;
  /** Replaced as the buffer grows. */
  view = new DataView(this.bytes.buffer);
  capacity = INITIAL_CAPACITY;
  length = 0;
  /**
   * If present, it takes texts that are spared the way to bytes and back. Each leaves a zero byte in its place, which
   * JSON has nowhere else.
   */
  asides: string[] | undefined = undefined;
  /** The characters that {@link text} has been given. */
  private textLength = 0;

  /** An empty buffer. */
  static take(): ByteBuffer {
    return POOL.take();
  }

  release(): void {
    this.length = 0;
    this.textLength = 0;
    this.asides = undefined;
    if (this.capacity > INITIAL_CAPACITY) this.use(this.memory.reset());
    POOL.put(this);
  }

  /** The bytes written so far. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  byte(code: number): void {
    this.reserve(1);
    this.view.setUint8(this.length++, code);
  }

  label(label: Label): void {
    this.reserve(label.length + LABEL_OVERRUN);
    this.length = putLabel(this.view, this.length, label);
  }

  ascii(text: string): void {
    this.reserve(text.length);
    this.length = putAscii(this.view, this.length, text);
  }

  /** Any well-formed text, as it is. */
  text(text: string): void {
    this.textLength += text.length;
    // Putting the asides back copies the whole document, which a few of them do not repay.
    if (this.asides !== undefined && 8 * this.textLength > this.length && this.textLength < MOST_SET_ASIDE) {
      this.asides.push(text);
      this.byte(0);
    } else {
      this.reserve(3 * text.length);
      this.length += encodeInto(text, this.bytes.subarray(this.length));
    }
  }

  /** Writes a quoted string, if {@link putPlainString} takes it. */
  tryPlainString(text: string): boolean {
    this.reserve(3 * text.length + 2);
    const end = putPlainString(this.view, this.length, text);
    if (end !== NOT_PUT) this.length = end;
    return end !== NOT_PUT;
  }

  base64({ bytes }: Base64, start: number, end: number): void {
    this.reserve(2 * (end - start) + 4);
    this.length = encodeBase64(bytes.subarray(start, end), this.bytes, this.length);
  }

  /** A finite number. */
  number(value: number): void {
    this.reserve(LONGEST_NUMBER);
    this.length = putNumber(this.view, this.length, value);
  }

  /** A line break and the indentation after it. */
  newLine(spaces: number): void {
    this.reserve(spaces + 1);
    this.bytes[this.length++] = 0x0a;
    this.bytes.fill(0x20, this.length, this.length + spaces);
    this.length += spaces;
  }

  /** Makes room for more bytes. */
  reserve(count: number): void {
    if (this.length + count > this.capacity) this.use(this.memory.reserve(4 * this.length + count));
  }

  private use(bytes: Uint8Array<ArrayBuffer>): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.capacity = bytes.length;
  }
}
