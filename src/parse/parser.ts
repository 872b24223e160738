import type { JsonIoError } from '../base/error.js';
import { keepShape } from '../base/memory/keep-shape.js';
import { limitExceeded, UnplacedError } from '../base/unplaced-error.js';
import { Char, isWhitespace, isWordPart } from './characters.js';
import { Expect, type ParseOptions, ParserState } from './parser-state.js';
import { BYTES, LONGEST_CHUNK, loadChunk } from './scan/chunk-bytes.js';
import { scan } from './scan/scan.js';
import { endOfPlainString, NO_MATCH } from './scan/scan-tokens.js';
import type { ShapeTable } from './shape.js';
import { endedEarly, requireJson5, show, unexpected } from './syntax-errors.js';
import type { Tape } from './tape.js';
import { CommentToken } from './tokens/comment-token.js';
import { StringToken } from './tokens/string-token.js';
import type { Token } from './tokens/token.js';
import { WordToken } from './tokens/word-token.js';
import { copyOf } from './utf8.js';

export type { ParseOptions };

/**
 * Parses one JSON or JSON5 document from chunks of text that may be cut anywhere. `scan` reads what is common, and
 * the rest is read here a token at a time. A parser is of no use once it has thrown or ended.
 */
export class Parser {
  private readonly state: ParserState;
  /** The token that the last chunk ended in. */
  private token: Token | undefined = undefined;
  /** How many characters of the last chunk that token left unread. */
  private unread = 0;

  constructor(options: ParseOptions, shapes: ShapeTable, firstLine = 1) {
    this.state = new ParserState(options, shapes, firstLine);
  }

  /** Whether an object or an array is open. */
  get isNested(): boolean {
    return this.state.depth > 0;
  }

  /** Reads the next chunk. */
  write(text: string): void {
    try {
      for (let start = 0; start < text.length; start += LONGEST_CHUNK) {
        this.state.source.advance(text.slice(start, start + LONGEST_CHUNK), this.unread);
        this.readChunk();
      }
    } catch (thrown) {
      throw this.withPath(thrown);
    }
  }

  /** Ends the input and returns the document. The caller should release the tape when it is done with it. */
  end(): Tape {
    const { state } = this;
    try {
      this.token?.end();
    } catch (thrown) {
      throw this.withPath(thrown);
    }
    if (!state.isComplete) throw endedEarly(state);
    state.tape.parsedLength = state.tape.length;
    return state.tape;
  }

  /** The error for a fault that comes right after the text so far. */
  errorAtEnd(refusal: UnplacedError): JsonIoError {
    return this.state.errorAt(this.state.source.end, refusal);
  }

  private readChunk(): void {
    const { state } = this;
    const { source } = state;
    const { length } = source.text;
    loadChunk(source.text);

    let index = 0;
    if (source.offset === 0 && source.text.charCodeAt(0) === Char.ByteOrderMark) source.startLineAt(++index, 0);
    for (;;) {
      if (this.token !== undefined) {
        index = this.token.read(index);
        if (!this.token.done) break;
        keepShape(this.token);
        this.token = undefined;
      }
      index = scan(state, index);
      if (index === length) break;
      const afterKey = this.readPlainKey(index);
      index = afterKey > index ? afterKey : this.beginToken(index);
    }
    this.unread = length - index;
  }

  /** Reads a key without escapes and a colon, if either is due at an index, and returns the index to go on from. */
  private readPlainKey(start: number): number {
    const { state } = this;
    const end = state.expectsKey && BYTES[start] === Char.Quote ? endOfPlainString(start + 1) : NO_MATCH;
    if (end !== NO_MATCH) state.addKey(copyOf(state.source.text, start + 1, end));
    const index = end === NO_MATCH ? start : end + 1;
    if (state.expect !== Expect.Colon || BYTES[index] !== Char.Colon) return index;
    state.expect = Expect.Value;
    return index + 1;
  }

  /** Deals with the character that `scan` stopped at, and returns the index to go on from. */
  private beginToken(index: number): number {
    const { state } = this;
    const character = state.source.text[index];
    const code = character.charCodeAt(0);
    const offset = state.source.offset + index;
    if (isWordPart(code)) {
      if (state.expectsValue) state.beginScalar(index);
      this.token = new WordToken(state, offset, character);
      return index;
    }
    if ((code === Char.Quote || code === Char.Apostrophe) && (state.expectsValue || state.expectsKey)) {
      if (state.expectsValue) state.beginScalar(index);
      this.token = new StringToken(state, offset, code);
    } else if (code === Char.Slash) this.token = new CommentToken(state, offset);
    else if (!isWhitespace(code)) throw this.misplaced(offset, character);
    else if (state.options.strictJson) requireJson5(state, offset, `the white space ${show(character)}`);
    return index + 1;
  }

  /** Works out why `scan` did not take a punctuation mark. */
  private misplaced(offset: number, mark: string): JsonIoError {
    const { state } = this;
    const { expect, options } = state;
    if (state.expectsValue && (mark === '{' || mark === '[')) {
      const limit = state.depth >= options.maxDepth ? 'maxDepth' : 'maxObjectCount';
      return state.errorAt(offset, limitExceeded(limit, options[limit]));
    }
    if ((expect === Expect.NextKey && mark === '}') || (expect === Expect.NextElement && mark === ']')) {
      requireJson5(state, offset, 'a trailing comma');
    }
    return unexpected(state, offset, mark);
  }

  /** Places a refusal for one of the engine's own limits, if the token that ran into it is known. */
  private withPath(thrown: unknown): unknown {
    if (!(thrown instanceof UnplacedError)) return thrown;
    return thrown.withPlace(this.token === undefined ? {} : { path: this.state.path() });
  }
}
