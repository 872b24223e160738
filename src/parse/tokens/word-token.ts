import { limitExceeded, UnplacedError } from '../../base/unplaced-error.js';
import { isWordPart } from '../characters.js';
import { NO_CONTAINER, type ParserState } from '../parser-state.js';
import { cutOff, requireJson5, show, syntaxError, unexpected } from '../syntax-errors.js';
import { DECIMAL, FALSE, INTEGER, NULL, TRUE, VALUE } from '../tape.js';
import { concatenate, copyOf } from '../utf8.js';
import type { Token } from './token.js';

const NUMBER_START = /[\d+.-]/;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const JSON5_NUMBER = /^[+-]?(?:0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)$/;
const INTEGER_SPELLING = /^(?:\d+$|0x)/i;
const notIdentifier = (): RegExp => /^[^$_\p{L}\p{Nl}]|[^$_\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}\u200c-\u200d]/u;
const NAMED_VALUES = ['true', 'false', 'null', 'NaN', 'Infinity', '-Infinity', '+Infinity', '-NaN', '+NaN'];
/** A word that can only be a mistake is read no further than a message quotes it. */
const LONGEST_MISTAKE = 64;

/** A run of characters up to the next punctuation or white space: a number, a literal, a bare key or a mistake. */
export class WordToken implements Token {
  done = false;
  private word = '';
  private readonly state: ParserState;
  private readonly offset: number;
  private readonly isNumeric: boolean;
  private readonly longest: number;

  constructor(state: ParserState, offset: number, first: string) {
    this.state = state;
    this.offset = offset;
    this.isNumeric = state.expectsValue && NUMBER_START.test(first);
    if (this.isNumeric) this.longest = state.options.maxNumberLength;
    else this.longest = state.expectsKey ? Infinity : LONGEST_MISTAKE;
  }

  read(start: number): number {
    const { text } = this.state.source;
    const stop = Math.min(text.length, start + this.longest - this.word.length + 1);
    let index = start;
    while (index < stop && isWordPart(text.charCodeAt(index))) index++;
    this.word = concatenate(this.word, text.slice(start, index));
    if (this.isNumeric) this.checkNumberLength();
    if (index < text.length || this.word.length > this.longest) this.finish();
    return index;
  }

  end(): void {
    const { state, word } = this;
    if (state.expectsValue && isUnfinishedValue(word)) throw cutOff(state, ` after ${show(word)}`);
    this.finish();
  }

  private finish(): void {
    const { state, word } = this;
    this.done = true;
    if (state.expectsKey) this.addKey();
    else if (!state.expectsValue) throw unexpected(state, this.offset, word);
    else if (word === 'true') state.endScalar(TRUE, 0);
    else if (word === 'false') state.endScalar(FALSE, 0);
    else if (word === 'null') state.endScalar(NULL, 0);
    else this.addNumber();
  }

  private addKey(): void {
    const { state, word, offset } = this;
    const key = copyOf(word, 0, word.length).replace(/\\u([\da-fA-F]{4})/g, (_escape, hex: string) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
    if (notIdentifier().test(key)) throw unexpected(state, offset, word, 'Put the key in double quotes.');
    requireJson5(state, offset, `the key ${show(word)} without quotes`);
    state.addKey(key);
  }

  private addNumber(): void {
    const { state, word, offset } = this;
    const { tape } = state;
    const isJson = JSON_NUMBER.test(word);
    if (!isJson) {
      if (!JSON5_NUMBER.test(word)) throw this.notAValue();
      this.checkNumberLength();
      requireJson5(state, offset, `the number ${show(word)}`);
    }
    const negative = word[0] === '-';
    const digits = negative || word[0] === '+' ? word.slice(1) : word;
    const value = negative ? -Number(digits) : Number(digits);
    const isInteger = INTEGER_SPELLING.test(digits);
    if (isInteger && !Number.isSafeInteger(value)) {
      const magnitude = parseBigInt(digits);
      state.endScalar(VALUE, tape.store(negative ? -magnitude : magnitude));
      return;
    }
    state.endScalar(isInteger ? INTEGER : DECIMAL, tape.storeNumber(value));
    if (!state.options.keepNumberText) return;
    // A fraction in JSON5 may have a plus, or lack the digits on one side of its point.
    const text = isJson ? word : word.replace(/^\+|\.(?!\d)/g, '').replace(/^-?(?=\.)/, '$&0');
    if (String(value) !== text && (isJson || JSON_NUMBER.test(text))) {
      tape.numberTexts ??= new Map();
      tape.numberTexts.set(tape.length - 1, copyOf(text, 0, text.length));
    }
  }

  private checkNumberLength(): void {
    const limit = this.state.options.maxNumberLength;
    if (this.word.length > limit) throw this.state.errorAt(this.offset, limitExceeded('maxNumberLength', limit));
  }

  private notAValue(): Error {
    const { state, word, offset } = this;
    if (this.isNumeric) {
      const remedy = /^[+-]?0\d+$/.test(word) ? 'Drop the leading zeros, or put it in double quotes.' : undefined;
      return syntaxError(state, offset, `expected a number but found ${show(word)}`, remedy);
    }
    const isRoot = state.container === NO_CONTAINER;
    return unexpected(state, offset, word, isRoot ? 'Check that the input is JSON.' : 'Put text in double quotes.');
  }
}

/** Whether a word is no value, but the start of one. */
function isUnfinishedValue(word: string): boolean {
  if (NAMED_VALUES.includes(word) || JSON_NUMBER.test(word)) return false;
  if (NAMED_VALUES.some((name) => name.startsWith(word))) return true;
  return !JSON5_NUMBER.test(word) && JSON5_NUMBER.test(`${word}0`);
}

function parseBigInt(digits: string): bigint {
  try {
    return BigInt(digits);
  } catch {
    const problem = 'an integer is larger than this JavaScript engine can hold';
    throw new UnplacedError('LIMIT_EXCEEDED', problem, 'Write it as a string.');
  }
}
