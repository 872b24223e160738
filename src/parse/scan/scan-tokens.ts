import { POWERS_OF_TEN } from '../../base/long-decimals.js';
import { Char, isDigit } from '../characters.js';
import type { ParserState } from '../parser-state.js';
import type { Guess } from '../shape.js';
import { DECIMAL, FALSE, INTEGER, NULL, type Tape, TRUE } from '../tape.js';
import { BYTES, WORDS } from './chunk-bytes.js';

/** In place of an index: the token is cut off, uncommon or wrong. */
export const NO_MATCH = -1;

/** So many digits are exact in a double. Dividing them by an exact power of ten then rounds correctly. */
export const EXACT_DIGITS = 15;

/** The first four bytes of each literal, little-endian. */
export const WORD_TRUE = 0x65757274;
export const WORD_FALS = 0x736c6166;
export const WORD_NULL = 0x6c6c756e;

/** Whether a guessed key and its colon are at an index. */
export function isGuessAt(start: number, guess: Guess<unknown>): boolean {
  const expected = guess.words;
  for (let index = 0; index < expected.length; index++) {
    if (WORDS.getInt32(start + index * 4, true) !== expected[index]) return false;
  }
  return WORDS.getInt32(start + guess.length - 4, true) === guess.lastWord;
}

/** The index of the closing quote of a string without escapes. */
export function endOfPlainString(start: number): number {
  for (let index = start; ; index++) {
    const code = BYTES[index];
    if (code === Char.Quote) return index;
    if (code < Char.Space || code === Char.Backslash) return NO_MATCH;
  }
}

/** Puts `true`, `false` or `null` in a slot, and returns the index after it. */
export function scanLiteral(start: number, tape: Tape, slot: number): number {
  const word = WORDS.getInt32(start, true);
  let end = start + 4;
  if (word === WORD_TRUE) tape.kinds[slot] = TRUE;
  else if (word === WORD_NULL) tape.kinds[slot] = NULL;
  else if (word === WORD_FALS && WORDS.getUint8(end++) === Char.LowerE) tape.kinds[slot] = FALSE;
  else return NO_MATCH;
  tape.payloads[slot] = 0;
  return endsValue(WORDS.getUint8(end)) ? end : NO_MATCH;
}

/** The end of the exponent that starts at an index, if one does and nothing else follows it. */
function endOfExponent(start: number): number {
  if ((BYTES[start] | 0x20) !== Char.LowerE) return NO_MATCH;
  const firstDigit = BYTES[start + 1] === Char.Minus || BYTES[start + 1] === Char.Plus ? start + 2 : start + 1;
  let index = firstDigit;
  while (isDigit(BYTES[index])) index++;
  return index > firstDigit && endsValue(BYTES[index]) ? index : NO_MATCH;
}

/** Puts a JSON number in a slot, and returns the index after it. */
export function scanNumber(start: number, state: ParserState, slot: number): number {
  const { tape, options } = state;
  const negative = BYTES[start] === Char.Minus;
  const firstDigit = negative ? start + 1 : start;
  let index = firstDigit | 0;
  let point = NO_MATCH;
  let value = 0;
  for (; ; index++) {
    const code = BYTES[index];
    if (code >= Char.Zero && code <= Char.Nine) value = value * 10 + (code - Char.Zero);
    else if (code === Char.Dot && point === NO_MATCH) point = index;
    else break;
  }
  const end = endsValue(BYTES[index]) ? index : options.keepNumberText ? NO_MATCH : endOfExponent(index);
  if (end === NO_MATCH) return NO_MATCH;

  const wholeDigits = (point === NO_MATCH ? index : point) - firstDigit;
  if (wholeDigits === 0 || end - start > options.maxNumberLength) return NO_MATCH;
  if (wholeDigits > 1 && BYTES[firstDigit] === Char.Zero) return NO_MATCH;
  if (
    options.keepNumberText &&
    (value === 0 ? negative || point !== NO_MATCH : mayBeRespelled(firstDigit, point, index))
  ) {
    return NO_MATCH;
  }
  if (point === NO_MATCH && end === index) {
    if (value >= 2 ** 53) return NO_MATCH;
    tape.kinds[slot] = INTEGER;
  } else {
    const decimals = index - point - 1;
    if (decimals === 0) return NO_MATCH;
    if (wholeDigits + decimals <= EXACT_DIGITS && end === index) value /= POWERS_OF_TEN[decimals];
    else value = Number(state.source.text.slice(firstDigit, end));
    tape.kinds[slot] = DECIMAL;
  }
  tape.payloads[slot] = tape.storeNumber(negative ? -value : value);
  return end;
}

/** Whether `String()` may spell a number other than zero differently. It gives a very small one an exponent. */
function mayBeRespelled(start: number, point: number, end: number): boolean {
  if (point === NO_MATCH) return false;
  const isSmall = BYTES[start] === Char.Zero && BYTES[point + 1] === Char.Zero;
  return isSmall || BYTES[end - 1] === Char.Zero || end - start > EXACT_DIGITS;
}

function endsValue(code: number): boolean {
  return (
    code !== 0 && (code <= Char.Space || code === Char.Comma || code === Char.CloseBrace || code === Char.CloseBracket)
  );
}
