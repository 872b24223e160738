import { JsonIoError } from '../base/error.js';
import type { Type } from '../contracts/declared-types.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { ByteDecoder } from '../parse/decoder.js';
import { DocumentReader } from '../read/document-reader.js';

const ONE_LINE_HINT = 'Each document must fit on one line: write it without prettyPrint(), or read it with readJson().';

/** Turns chunks into one value for each line. A line goes to its reader piece by piece, and is never held whole. */
export class LineReader {
  private readonly options: ReadOptions;
  private readonly rootType: Type | undefined;
  private decoder: ByteDecoder | undefined;
  private document: DocumentReader;
  private line = 1;
  private isBlank = true;
  /** A carriage return at the end of a chunk, until it is known whether it ends the line. */
  private heldBack = '';

  constructor(options: ReadOptions, rootType: Type | undefined) {
    this.options = options;
    this.rootType = rootType;
    this.document = new DocumentReader(options, rootType);
  }

  /** The values of the lines that this chunk completes. */
  *write(chunk: string | Uint8Array): Generator<unknown, void> {
    if (typeof chunk === 'string') {
      yield* this.endBytes();
      yield* this.split(chunk);
    } else {
      this.decoder ??= new ByteDecoder(this.options.charset);
      yield* this.decode(this.decoder, chunk);
    }
  }

  /** The value of a last line that has no line break. */
  *end(): Generator<unknown, void> {
    yield* this.endBytes();
    if (!this.isBlank) yield this.onThisLine(() => this.document.end());
  }

  private *endBytes(): Generator<unknown, void> {
    if (this.decoder !== undefined) yield* this.decode(this.decoder, undefined);
    this.decoder = undefined;
  }

  private *decode(decoder: ByteDecoder, bytes: Uint8Array | undefined): Generator<unknown, void> {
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

  private *split(text: string): Generator<unknown, void> {
    let start = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      this.append(text.slice(start, end));
      if (!this.isBlank) yield this.onThisLine(() => this.document.end(), ONE_LINE_HINT);
      this.document = new DocumentReader(this.options, this.rootType, ++this.line);
      this.isBlank = true;
      this.heldBack = '';
      start = end + 1;
    }
    this.append(text.slice(start));
  }

  private append(text: string): void {
    if (text === '') return;
    const endsInReturn = text.endsWith('\r');
    const content = this.heldBack + (endsInReturn ? text.slice(0, -1) : text);
    this.heldBack = endsInReturn ? '\r' : '';
    this.isBlank &&= !/[^ \t\r\ufeff]/.test(content);
    this.onThisLine(() => this.document.write(content));
  }

  private onThisLine<T>(action: () => T, syntaxHint?: string): T {
    try {
      return action();
    } catch (error) {
      throw this.withLine(error, syntaxHint);
    }
  }

  /** Makes sure that a failure gives this line, even one that has only a path or a byte offset. */
  private withLine(error: unknown, syntaxHint?: string): unknown {
    if (!(error instanceof JsonIoError)) return error;
    const { code, path, line, column, cause } = error;
    const place = line === this.line ? '' : `line ${this.line}: `;
    const hint = code === 'SYNTAX' && syntaxHint !== undefined ? `\n${syntaxHint}` : '';
    return new JsonIoError(code, place + error.message + hint, { path, line: this.line, column, cause });
  }
}
