import { limitExceeded, UnplacedError } from '../base/unplaced-error.js';
import { ByteDecoder } from './charsets/decoder.js';
import { type ParseOptions, Parser } from './parser.js';
import type { ShapeTable } from './shape.js';
import type { Tape } from './tape.js';
import { MOST_BYTES_PER_UNIT, utf8Size } from './utf8.js';

/** Bytes are decoded so many at a time, which keeps their text small. */
const SLICE_SIZE = 1 << 18;

/** What an input parser accepts. */
export interface InputOptions extends ParseOptions {
  /** The most bytes. Text counts as UTF-8. */
  maxInputSize: number;
  /** The encoding of bytes without a byte order mark, or undefined to detect it. */
  charset: string | undefined;
}

/** Parses one document from chunks of text or bytes that may be cut anywhere. */
export class InputParser {
  private readonly options: InputOptions;
  private readonly parser: Parser;
  /** There while the latest chunk was bytes. */
  private decoder: ByteDecoder | undefined = undefined;
  private size = 0;
  /** The latest text, which fits however it is encoded, and so need not be measured unless more follows. */
  private unmeasured = '';

  constructor(options: InputOptions, shapes: ShapeTable, firstLine = 1) {
    this.options = options;
    this.parser = new Parser(options, shapes, firstLine);
  }

  /** Whether an object or an array is open. */
  get isNested(): boolean {
    return this.parser.isNested;
  }

  /** Reads the next chunk. One that goes past `maxInputSize` is refused unread. */
  write(chunk: string | Uint8Array): void {
    if (chunk.length === 0) return;
    this.measure(chunk);
    if (typeof chunk === 'string') {
      this.endBytes();
      this.parser.write(chunk);
      return;
    }
    this.decoder ??= new ByteDecoder(this.options.charset);
    for (let start = 0; start < chunk.length; start += SLICE_SIZE) {
      this.decode(this.decoder, chunk.length <= SLICE_SIZE ? chunk : chunk.subarray(start, start + SLICE_SIZE));
    }
  }

  /** Ends the input and returns the document. The caller should release the tape when it is done with it. */
  end(): Tape {
    this.endBytes();
    return this.parser.end();
  }

  private measure(chunk: string | Uint8Array): void {
    const { maxInputSize } = this.options;
    if (maxInputSize === Infinity) return;
    if (this.unmeasured !== '') this.size += utf8Size(this.unmeasured);
    this.unmeasured = '';
    const room = maxInputSize - this.size;
    if (typeof chunk !== 'string' || chunk.length > room) this.size += chunk.length;
    else if (chunk.length * MOST_BYTES_PER_UNIT > room) this.size += utf8Size(chunk);
    else this.unmeasured = chunk;
    if (this.size > maxInputSize) throw limitExceeded('maxInputSize', maxInputSize).withPlace({});
  }

  private endBytes(): void {
    if (this.decoder !== undefined) this.decode(this.decoder, undefined);
    this.decoder = undefined;
  }

  /** Parses the text of some bytes or, without any, the decoder's last. */
  private decode(decoder: ByteDecoder, bytes: Uint8Array | undefined): void {
    let text: string;
    try {
      text = bytes === undefined ? decoder.end() : decoder.write(bytes);
    } catch (thrown) {
      // The earlier fault wins, wherever the chunks were cut.
      this.parser.write(decoder.textBeforeFault);
      throw thrown instanceof UnplacedError ? this.parser.errorAtEnd(thrown) : thrown;
    }
    this.parser.write(text);
  }
}
