import { UnplacedError } from '../base/unplaced-error.js';
import { unicodeEscape } from '../base/wording.js';
import { Char, isLineBreak, isLineTerminator, isWhitespace, isWordPart } from './characters.js';

/** Indentation stops growing here, so that the output stays linear. */
const DEEPEST_INDENT = 100;
const HTML_UNSAFE = /\\[^<>&\u2028\u2029]|\\?[<>&\u2028\u2029]/g;

type Mode = 'between' | 'word' | 'string' | 'slash' | 'line comment' | 'block comment';

/**
 * Re-indents a valid JSON or JSON5 text that comes in chunks cut anywhere. Only the white space between tokens
 * changes, and standard JSON is laid out as by `JSON.stringify`.
 */
export class Reformatter {
  private readonly indent: number;
  private readonly escapeHtml: boolean;
  private readonly lineStarts: string[] = [];
  private output = '';
  private mode: Mode = 'between';
  private depth = 0;
  /** The last token: its punctuation mark, `//` or `/*`, `value`, or nothing at the start. */
  private previous = '';
  /** Whether the layout calls for a new line before the next token that is no comment. */
  private wantsNewLine = false;
  /** Whether the input had a line break since the last token. */
  private sawLineBreak = false;
  private quote = 0;
  /** Whether the last chunk ended in a string's backslash, or the last character was a comment's star. */
  private isHalfway = false;

  /** `indent` is the spaces for each level, or 0 for compact output. */
  constructor(indent: number, options: { escapeHtml?: boolean } = {}) {
    this.indent = indent;
    this.escapeHtml = options.escapeHtml ?? false;
  }

  /** The output for the next chunk. */
  write(text: string): string {
    try {
      for (let index = 0; index < text.length; ) index = this.read(text, index);
    } catch (cause) {
      const problem = 'the formatted text is longer than this JavaScript engine can hold in a string';
      throw new UnplacedError('LIMIT_EXCEEDED', problem, 'Use less indentation, or the json-io format command.', cause);
    }
    const { output } = this;
    this.output = '';
    return output;
  }

  /** The rest of the output: the backslash that a text cut off inside an escape ends in, and otherwise nothing. */
  end(): string {
    return this.mode === 'string' && this.isHalfway ? '\\' : '';
  }

  private read(text: string, start: number): number {
    switch (this.mode) {
      case 'between':
        return this.beginToken(text, start);
      case 'word':
        return this.copyUntil(text, start, endsWord);
      case 'string':
        return this.copyString(text, start);
      case 'slash':
        this.mode = text[start] === '/' ? 'line comment' : 'block comment';
        this.previous = `/${text[start]}`;
        this.output += this.previous;
        return start + 1;
      case 'line comment':
        return this.copyUntil(text, start, isLineTerminator);
      case 'block comment':
        return this.copyBlockComment(text, start);
    }
  }

  private beginToken(text: string, index: number): number {
    const code = text.charCodeAt(index);
    if (isWhitespace(code)) {
      this.sawLineBreak ||= isLineBreak(code);
      return index + 1;
    }
    const first = text[index];
    if (first === '/') {
      this.output += this.spaceBeforeComment();
      this.mode = 'slash';
    } else {
      if (first === ']' || first === '}') {
        this.depth--;
        this.wantsNewLine = this.previous !== '[' && this.previous !== '{';
      }
      this.output += this.spaceBefore(first) + first;
      if (first === '[' || first === '{') this.depth++;
      this.wantsNewLine = first === '[' || first === '{' || first === ',';
      if (code === Char.Quote || code === Char.Apostrophe) this.mode = 'string';
      else if (isWordPart(code)) this.mode = 'word';
      this.quote = code;
      this.previous = this.mode === 'between' ? first : 'value';
    }
    this.sawLineBreak = false;
    return index + 1;
  }

  private spaceBefore(first: string): string {
    if (this.previous === '//') return this.newLine();
    if (this.indent === 0) return '';
    if (this.wantsNewLine) return this.newLine();
    if (this.previous !== '/*') return this.previous === ':' ? ' ' : '';
    if (first === ',' || first === ':') return '';
    return this.sawLineBreak ? this.newLine() : ' ';
  }

  /** A comment stays on the line of the token before it, or on one of its own, as it was. */
  private spaceBeforeComment(): string {
    if (this.previous === '//') return this.newLine();
    if (this.indent === 0 || this.previous === '') return '';
    return this.sawLineBreak ? this.newLine() : ' ';
  }

  private newLine(): string {
    const level = Math.max(0, Math.min(this.depth, DEEPEST_INDENT));
    this.lineStarts[level] ??= `\n${' '.repeat(level * this.indent)}`;
    return this.lineStarts[level];
  }

  private copyUntil(text: string, start: number, isEnd: (code: number) => boolean): number {
    let index = start;
    while (index < text.length && !isEnd(text.charCodeAt(index))) index++;
    if (index < text.length) this.mode = 'between';
    this.output += text.slice(start, index);
    return index;
  }

  private copyBlockComment(text: string, start: number): number {
    let index = start;
    while (index < text.length && this.mode !== 'between') {
      const code = text.charCodeAt(index++);
      if (this.isHalfway && code === Char.Slash) this.mode = 'between';
      this.isHalfway = code === Char.Star;
    }
    this.output += text.slice(start, index);
    return index;
  }

  /** A backslash at the end of a chunk is held back, so that each escape is seen whole. */
  private copyString(text: string, start: number): number {
    const held = this.isHalfway ? '\\' : '';
    let index = start + held.length;
    while (index < text.length && this.mode === 'string') {
      const code = text.charCodeAt(index);
      if (code === this.quote) this.mode = 'between';
      index += code === Char.Backslash ? 2 : 1;
    }
    this.isHalfway = index > text.length;
    const piece = held + text.slice(start, this.isHalfway ? -1 : index);
    this.output += this.escapeHtml ? piece.replace(HTML_UNSAFE, escapeForHtml) : piece;
    return index;
  }
}

function endsWord(code: number): boolean {
  return !isWordPart(code);
}

function escapeForHtml(found: string): string {
  // After a backslash these two continue the line and stand for nothing, as a line feed does.
  if (found === '\\\u2028' || found === '\\\u2029') return '\\\n';
  const character = found[found.length - 1];
  return '<>&\u2028\u2029'.includes(character) ? unicodeEscape(character) : found;
}
