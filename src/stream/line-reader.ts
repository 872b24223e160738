import { JsonIoError } from '../base/error.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { ByteDecoder } from '../parse/charsets/decoder.js';
import { InputParser } from '../parse/input.js';
import { ShapeTable } from '../parse/shape.js';
import { LineStart } from './line-start.js';

const ONE_LINE_HINT = 'Each document must fit on one line: write it without prettyPrint(), or read it with readJson().';
const USE_LINES = 'To read one document from each line, use readJsonLines.';

/** Takes the text of one document piece by piece, and makes something of it. */
export interface DocumentSink<T, Chunk = string> {
  /** Whether an object or an array is open. */
  readonly isNested: boolean;
  write(chunk: Chunk): void;
  /** Is not called for a line that holds no document. */
  end(): T;
}

/** Turns chunks into one result for each line. A line goes to its sink piece by piece, and is never held whole. */
export class LineReader<T> {
  private readonly options: ReadOptions;
  private readonly begin: (line: number) => DocumentSink<T>;
  private decoder: ByteDecoder | undefined;
  private document: DocumentSink<T>;
  private start = new LineStart();
  private line = 1;
  /** Whether the last character was a carriage return, which a line feed then belongs to. */
  private isAfterReturn = false;
  /** The first chunk, while all have been strings without a line end, and so might each be a line. */
  private firstChunk: string | undefined = '';
  private hasMoreChunks = false;

  /** `begin` gives the sink for the line with a number. */
  constructor(options: ReadOptions, begin: (line: number) => DocumentSink<T>) {
    this.options = options;
    this.begin = begin;
    this.document = begin(1);
  }

  /** The results of the lines that this chunk completes. */
  *write(chunk: string | Uint8Array): Generator<T, void> {
    if (typeof chunk === 'string') {
      yield* this.endBytes();
      this.noteChunk(chunk);
      yield* this.split(chunk);
    } else {
      this.firstChunk = undefined;
      this.decoder ??= new ByteDecoder(this.options.charset);
      yield* this.decode(this.decoder, chunk);
    }
  }

  /** The result of a last line that has no line break. */
  *end(): Generator<T, void> {
    yield* this.endBytes();
    this.refuseLinesWithoutEnds();
    if (!this.start.isBlank) yield this.onThisLine(() => this.document.end());
  }

  private *endBytes(): Generator<T, void> {
    if (this.decoder !== undefined) yield* this.decode(this.decoder, undefined);
    this.decoder = undefined;
  }

  private *decode(decoder: ByteDecoder, bytes: Uint8Array | undefined): Generator<T, void> {
    let text: string;
    try {
      text = bytes === undefined ? decoder.end() : decoder.write(bytes);
    } catch (error) {
      // The lines before an invalid byte are still delivered, and tell which line it is on.
      yield* this.split(decoder.textBeforeFault);
      throw this.withLine(error);
    }
    yield* this.split(text);
  }

  private *split(text: string): Generator<T, void> {
    let from = 0;
    let nextFeed = text.indexOf('\n');
    let nextReturn = text.indexOf('\r');
    while (nextFeed >= 0 || nextReturn >= 0) {
      const isReturn = nextReturn >= 0 && (nextFeed < 0 || nextReturn < nextFeed);
      const end = isReturn ? nextReturn : nextFeed;
      this.append(text.slice(from, end));
      from = end + 1;
      if (isReturn) nextReturn = text.indexOf('\r', from);
      else nextFeed = text.indexOf('\n', from);
      if (!this.endsDocument(isReturn)) continue;
      if (!this.start.isBlank) yield this.onThisLine(() => this.document.end(), ONE_LINE_HINT);
      this.document = this.begin(++this.line);
      this.start = new LineStart();
    }
    this.append(text.slice(from));
  }

  /** Takes a line feed or a carriage return. Inside an object or an array, a bare return is white space. */
  private endsDocument(isReturn: boolean): boolean {
    const { isNested } = this.document;
    const isSecondHalf = this.isAfterReturn && !isReturn;
    this.isAfterReturn = isReturn;
    if (isNested) return !isReturn;
    if (isSecondHalf) return false;
    if (!this.start.isInComment) return true;
    this.pass('\n');
    this.line++;
    return false;
  }

  private append(text: string): void {
    if (text === '') return;
    if (this.isAfterReturn && this.document.isNested) this.pass('\r');
    this.isAfterReturn = false;
    this.pass(text);
  }

  private pass(text: string): void {
    this.start.write(text);
    this.onThisLine(() => this.document.write(text));
  }

  private noteChunk(chunk: string): void {
    if (this.firstChunk === undefined) return;
    if (/[\n\r]/.test(chunk)) this.firstChunk = undefined;
    else if (chunk.trim() === '') return;
    else if (this.firstChunk === '') this.firstChunk = chunk;
    else this.hasMoreChunks = true;
  }

  /** The chunks "1" and "2" may be two lines or the number 12, and a comment would swallow every later chunk. */
  private refuseLinesWithoutEnds(): void {
    if (!this.hasMoreChunks || this.firstChunk === undefined || !isWholeLine(this.firstChunk, this.options)) return;
    const problem = 'the source seems to give lines without their ends, which would run together';
    const remedy = 'Add "\\n" to each, or pass the stream that they were split from.';
    throw new JsonIoError('SYNTAX', `line 1: ${problem}. ${remedy}`, { line: 1 });
  }

  private onThisLine<Result>(action: () => Result, syntaxHint?: string): Result {
    try {
      return action();
    } catch (error) {
      this.refuseLinesWithoutEnds();
      throw this.withLine(error, syntaxHint);
    }
  }

  /** Makes sure that a failure gives this line, even one that has only a path or a byte offset. */
  private withLine(error: unknown, syntaxHint?: string): unknown {
    if (!(error instanceof JsonIoError)) return error;
    const { code, path, line, column, cause } = error;
    const place = line === this.line ? '' : `line ${this.line}: `;
    const message = error.message.replace(USE_LINES, 'Each document needs a line of its own.');
    const hint = code === 'SYNTAX' && syntaxHint !== undefined ? `\n${syntaxHint}` : '';
    return new JsonIoError(code, place + message + hint, { path, line: this.line, column, cause });
  }
}

/** Whether a text is, by its syntax, a document or a comment. */
function isWholeLine(text: string, options: ReadOptions): boolean {
  const start = new LineStart();
  start.write(text);
  if (start.isBlank) return true;
  try {
    const parser = new InputParser({ ...options, keepNumberText: false }, new ShapeTable());
    parser.write(text);
    parser.end().release();
    return true;
  } catch {
    return false;
  }
}
