import type { JsonIoError } from '../base/error.js';
import { limitExceeded, Refusal } from '../base/unplaced-error.js';
import { Char, isWhitespace, isWordPart } from './characters.js';
import { LONGEST_CHUNK, loadChunk } from './chunk-bytes.js';
import { CommentToken } from './comment-token.js';
import { Expect, type ParseOptions, Progress } from './parser-state.js';
import { forgetRecentStrings } from './recent-strings.js';
import { scan } from './scan.js';
import type { ShapeTable } from './shape.js';
import { StringToken } from './string-token.js';
import { endedEarly, requireJson5, show, unexpected } from './syntax-errors.js';
import type { Tape } from './tape.js';
import type { Token } from './token.js';
import { WordToken } from './word-token.js';

export type { ParseOptions };

/**
 * Parses one JSON or JSON5 document from chunks of text that may be cut anywhere. `scan` reads what is common, and
 * the rest is read here a token at a time. A parser is of no use once it has thrown or ended.
 */
export class Parser {
  private readonly progress: Progress;
  /** The token that the last chunk ended in. */
  private token: Token | undefined = undefined;
  /** How many characters of the last chunk that token left unread. */
  private unread = 0;

  constructor(options: ParseOptions, shapes: ShapeTable, firstLine = 1) {
    this.progress = new Progress(options, shapes, firstLine);
  }

  /** Reads the next chunk. */
  write(text: string): void {
    try {
      for (let start = 0; start < text.length; start += LONGEST_CHUNK) {
        this.progress.source.advance(text.slice(start, start + LONGEST_CHUNK), this.unread);
        this.readChunk();
      }
    } catch (thrown) {
      throw this.withPath(thrown);
    }
  }

  /** Ends the input and returns the document. The caller should release the tape when it is done with it. */
  end(): Tape {
    const { progress } = this;
    try {
      this.token?.end();
    } catch (thrown) {
      throw this.withPath(thrown);
    }
    if (!progress.isComplete) throw endedEarly(progress);
    progress.tape.parsedLength = progress.tape.length;
    return progress.tape;
  }

  /** The error for a fault that comes right after the text so far. */
  errorAtEnd(refusal: Refusal): JsonIoError {
    return this.progress.errorAt(this.progress.source.end, refusal);
  }

  private readChunk(): void {
    const { progress } = this;
    const { source } = progress;
    const { length } = source.text;
    loadChunk(source.text);
    forgetRecentStrings();
    let index = 0;
    if (source.offset === 0 && source.text.charCodeAt(0) === Char.ByteOrderMark) source.startLineAt(++index, 0);
    for (;;) {
      if (this.token !== undefined) {
        index = this.token.read(index);
        if (!this.token.done) break;
        this.token = undefined;
      }
      index = scan(progress, index);
      if (index === length) break;
      index = this.beginToken(index);
    }
    this.unread = length - index;
  }

  /** Deals with the character that `scan` stopped at, and returns the index to go on from. */
  private beginToken(index: number): number {
    const { progress } = this;
    const character = progress.source.text[index];
    const code = character.charCodeAt(0);
    const offset = progress.source.offset + index;
    if (isWordPart(code)) {
      if (progress.expectsValue) progress.beginScalar(index);
      this.token = new WordToken(progress, offset, character);
      return index;
    }
    if ((code === Char.Quote || code === Char.Apostrophe) && (progress.expectsValue || progress.expectsKey)) {
      if (progress.expectsValue) progress.beginScalar(index);
      this.token = new StringToken(progress, offset, code);
    } else if (code === Char.Slash) this.token = new CommentToken(progress, offset);
    else if (!isWhitespace(code)) throw this.misplaced(offset, character);
    else if (progress.options.strictJson) requireJson5(progress, offset, `the white space ${show(character)}`);
    return index + 1;
  }

  /** Works out why `scan` did not take a punctuation mark. */
  private misplaced(offset: number, mark: string): JsonIoError {
    const { progress } = this;
    const { expect, options } = progress;
    if (progress.expectsValue && (mark === '{' || mark === '[')) {
      const limit = progress.depth >= options.maxDepth ? 'maxDepth' : 'maxObjectCount';
      return progress.errorAt(offset, limitExceeded(limit, options[limit]));
    }
    if ((expect === Expect.NextKey && mark === '}') || (expect === Expect.NextElement && mark === ']')) {
      requireJson5(progress, offset, 'a trailing comma');
    }
    return unexpected(progress, offset, mark);
  }

  /** Places a refusal for one of the engine's own limits, if the token that ran into it is known. */
  private withPath(thrown: unknown): unknown {
    if (!(thrown instanceof Refusal)) return thrown;
    return thrown.at(this.token === undefined ? {} : { path: this.progress.path() });
  }
}
