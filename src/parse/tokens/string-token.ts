import { unicodeEscape } from '../../base/wording.js';
import { Char, isDigit, isLineBreak } from '../characters.js';
import type { Position } from '../line-table.js';
import type { ParserState } from '../parser-state.js';
import { BYTES } from '../scan/chunk-bytes.js';
import { requireJson5, show, syntaxError, unclosed } from '../syntax-errors.js';
import { STRING } from '../tape.js';
import { concatenate, copyOf } from '../utf8.js';
import type { Token } from './token.js';

/** For each byte, whether it makes a whole JSON escape after a backslash. */
const IS_JSON_ESCAPE = /* @__PURE__ */ Array.from({ length: 256 }, (_, code) =>
  '"\\/bfnrt'.includes(String.fromCharCode(code)),
);
const ESCAPE = /\\(?:u(.{4})|x(..)|\r\n?|[\n\u2028\u2029]|(.))/g;
const CONTROL_LETTERS = 'bfnrtv0';
const CONTROLS = '\b\f\n\r\t\v\0';
const BACKSLASH_REMEDY = 'Write a backslash itself as \\\\.';
/** In place of an escape's length: the chunk ends before it can be known. */
const CUT = 0;

/** A string or a quoted key of any kind, from after its opening quote. */
export class StringToken implements Token {
  done = false;
  private value = '';
  private hasEscapes = false;
  /** Whether all of it so far could stand between the quotes of a JSON string. */
  private isJson: boolean;
  private readonly state: ParserState;
  private readonly quote: number;
  private readonly position: Position;

  constructor(state: ParserState, offset: number, quote: number) {
    this.state = state;
    this.quote = quote;
    this.position = state.source.positionAt(offset);
    this.isJson = quote === Char.Quote;
    if (!this.isJson) requireJson5(state, offset, 'a string in single quotes');
  }

  read(start: number): number {
    const end = this.state.source.text.length;
    const { quote } = this;
    let index = start | 0;
    while (index < end) {
      let code = BYTES[index];
      while (code >= Char.Space && code !== quote && code !== Char.Backslash) code = BYTES[++index];
      if (code === quote) {
        this.append(start, index);
        this.finish();
        return index + 1;
      }
      if (code !== Char.Backslash) {
        if (index < end) this.checkControl(index++, code);
        continue;
      }
      const length = IS_JSON_ESCAPE[BYTES[index + 1]] ? 2 : this.measureEscape(index);
      if (length === CUT) break;
      this.hasEscapes = true;
      index += length;
    }
    this.append(start, index);
    return index;
  }

  end(): void {
    throw unclosed(this.state, 'string', this.position);
  }

  private append(start: number, end: number): void {
    const { text } = this.state.source;
    let piece: string;
    if (this.hasEscapes && this.isJson) piece = JSON.parse(`"${text.slice(start, end)}"`);
    else piece = this.hasEscapes ? copyOf(text, start, end).replace(ESCAPE, unescaped) : copyOf(text, start, end);
    this.value = concatenate(this.value, piece);
    this.hasEscapes = false;
  }

  private finish(): void {
    const { state } = this;
    this.done = true;
    if (state.expectsKey) state.addKey(this.value);
    else state.endScalar(STRING, state.tape.store(this.value));
  }

  private checkControl(index: number, code: number): void {
    if (isLineBreak(code)) {
      const remedy = 'Close the string, or write the line break as \\n.';
      this.refuse(index, 'expected the end of the string but found a line break', remedy);
    }
    this.useJson5(index, `the control character ${unicodeEscape(String.fromCharCode(code))} unescaped in a string`);
  }

  /** Checks the escape at an index, and returns its length. */
  private measureEscape(index: number): number {
    const { source, tape } = this.state;
    const { text } = source;
    if (index + 1 === text.length) return CUT;
    const letter = text[index + 1];
    if (letter === 'u') return this.measureHexEscape(index, 4);
    if (letter === 'x') {
      const length = this.measureHexEscape(index, 2);
      if (length !== CUT) this.useJson5(index, 'a \\x escape');
      return length;
    }
    // What these two mean depends on the character after them.
    if ((letter === '0' || letter === '\r') && index + 2 === text.length) return CUT;
    if (isDigit(text.charCodeAt(letter === '0' ? index + 2 : index + 1))) {
      this.refuse(index, 'expected an escape but found a backslash before digits', BACKSLASH_REMEDY);
    }
    if (!isLineBreak(text.charCodeAt(index + 1))) {
      this.useJson5(
        index,
        /[!-~]/.test(letter) ? `the escape \\${letter}` : 'a backslash before an ordinary character',
      );
      return 2;
    }
    this.useJson5(index, 'a string that continues on the next line');
    const length = letter === '\r' && text[index + 2] === '\n' ? 3 : 2;
    source.breakLine(index + length - 1, tape.length);
    return length;
  }

  private measureHexEscape(start: number, digits: number): number {
    const { text } = this.state.source;
    for (let index = start + 2; index < start + 2 + digits; index++) {
      if (index === text.length) return CUT;
      if (isHexDigit(text.charCodeAt(index))) continue;
      const found = index === start + 2 ? 'none' : `only ${show(text.slice(start + 2, index))}`;
      const problem = `expected ${digits} hexadecimal digits after \\${text[start + 1]} but found ${found}`;
      this.refuse(start, problem, BACKSLASH_REMEDY);
    }
    return digits + 2;
  }

  private useJson5(index: number, construct: string): void {
    requireJson5(this.state, this.state.source.offset + index, construct);
    this.isJson = false;
  }

  private refuse(index: number, problem: string, remedy: string): never {
    throw syntaxError(this.state, this.state.source.offset + index, problem, remedy);
  }
}

function isHexDigit(code: number): boolean {
  const lowerCase = code | 0x20;
  return isDigit(code) || (lowerCase >= 0x61 && lowerCase <= Char.LowerF);
}

function unescaped(_escape: string, unit?: string, byte?: string, letter?: string): string {
  const hex = unit ?? byte;
  if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex, 16));
  return letter === undefined ? '' : (CONTROLS[CONTROL_LETTERS.indexOf(letter)] ?? letter);
}
