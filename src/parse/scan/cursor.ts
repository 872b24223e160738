// Takes the tokens of strict JSON from one whole text, through a window of bytes, and gives up on any other token.
// A first call runs mostly before the engine has optimised anything. So the state lies in variables, which are far
// cheaper there than properties, and the common cases call nothing.

import { numberOfDigits, POWERS_OF_TEN } from '../../base/long-decimals.js';
import { isIntegerText } from '../../base/numbers.js';
import { Char, isWordPart } from '../characters.js';
import type { Guess } from '../shape.js';
import { copyOf } from '../utf8.js';
import { BYTES, chunksLoaded, LONGEST_CHUNK, loadChunk, WORDS } from './chunk-bytes.js';
import { BUCKETS, hashOf, isRecent, LONGEST_RECURRING } from './recent-strings.js';
import { EXACT_DIGITS, endOfPlainString, isGuessAt, NO_MATCH, WORD_FALS, WORD_NULL, WORD_TRUE } from './scan-tokens.js';

/** A text of long strings is mostly skipped, so after one of them only this much is loaded, and then twice as much. */
const SHORTEST_WINDOW = 128;
const FIRST_WINDOW = 1024;

/** By hash. A small text, which has but one window, does without. */
const RECENT_STRINGS = /* @__PURE__ */ Array.from({ length: BUCKETS }, () => '');

let text = '';
let longestNumber = 0;
/** Where the window starts in the text, how much it holds, and where in it the cursor is. */
let offset = 0;
let loaded = 0;
let index = 0;
let nextWindow = 0;
/** What `chunksLoaded` is, unless another read has used the bytes meanwhile. */
let ownChunks = 0;

/** Ends a reading that has met something which it does not know. Nobody sees what is thrown. */
export function giveUp(): never {
  throw giveUp;
}

export function isCursorInUse(): boolean {
  return text !== '';
}

export function startCursor(whole: string, maxNumberLength: number): void {
  text = whole;
  longestNumber = Math.min(maxNumberLength, whole.length);
  ownChunks = chunksLoaded;
  load(0, FIRST_WINDOW);
}

/** Gives up unless the whole text has been read. */
export function checkEnd(): void {
  if (peek() !== 0 || position() !== text.length || ownChunks !== chunksLoaded) giveUp();
}

export function stopCursor(): void {
  if (offset > 0) RECENT_STRINGS.fill('');
  text = '';
}

export function position(): number {
  return offset + index;
}

/** The text from an earlier position to this one. */
export function textSince(earlier: number): string {
  return copyOf(text, earlier, position());
}

/** Moves to the next token, and returns its first character. */
export function peek(): number {
  const code = BYTES[index];
  return code > Char.Space ? code : skipSpace();
}

/** Passes a mark that must come next. */
export function pass(mark: Char): void {
  if (BYTES[index] !== mark && skipSpace() !== mark) giveUp();
  index++;
}

/** Passes the bracket that `peek` has shown, and returns true if a member follows. If not, it passes `closer` too. */
export function opens(closer: Char): boolean {
  const code = BYTES[++index];
  if ((code > Char.Space ? code : skipSpace()) !== closer) return true;
  index++;
  return false;
}

/** Passes the mark after a member, and returns whether it is a comma. */
export function goesOn(closer: Char): boolean {
  let code = BYTES[index];
  if (code <= Char.Space) code = skipSpace();
  index++;
  return code === Char.Comma || (code !== closer && giveUp());
}

/** Passes a guessed key if it stands right here. */
export function takes(guess: Guess<unknown>): boolean {
  if (!isGuessAt(index, guess)) return false;
  index += guess.length;
  return true;
}

/** A key, with its colon passed. */
export function takeKey(): string {
  const name = peek() === Char.Quote ? takeString() : giveUp();
  pass(Char.Colon);
  return name;
}

/** A whole number above zero of up to nine digits, as ids are. */
export function takeCount(): number {
  let value = peek() - Char.Zero;
  let at = index + 1;
  if (value < 1 || value > 9) giveUp();
  for (let code = BYTES[at]; code >= Char.Zero && code <= Char.Nine && value < 1e8; code = BYTES[++at]) {
    value = 10 * value + code - Char.Zero;
  }
  if (at - index > longestNumber) giveUp();
  if (at === loaded && index > 0) {
    load(position(), SHORTEST_WINDOW);
    return takeCount();
  }
  index = at;
  return value;
}

/** The string whose quote `peek` has shown. */
export function takeString(): string {
  const first = index + 1;
  const end = endOfPlainString(first);
  if (end === NO_MATCH) return escapedOrCutString();
  index = end + 1;
  if (end - first > LONGEST_RECURRING || offset === 0) return copyOf(text, offset + first, offset + end);
  const hash = hashOf(first, end);
  if (!isRecent(first, end, hash)) RECENT_STRINGS[hash] = text.slice(offset + first, offset + end);
  return RECENT_STRINGS[hash];
}

function escapedOrCutString(): string {
  const first = position();
  let end = first;
  let backslashes: number;
  do {
    end = text.indexOf('"', end + 1);
    if (end < 0) giveUp();
    for (backslashes = 0; text.charCodeAt(end - 1 - backslashes) === Char.Backslash; ) backslashes++;
  } while (backslashes % 2 === 1);
  moveTo(end + 1);
  return JSON.parse(text.slice(first, end + 1));
}

/** The number, or the bigint, whose first character `peek` has shown. */
export function takeNumber(): unknown {
  const sign = index | 0;
  const first = BYTES[sign] === Char.Minus ? sign + 1 : sign;
  let at = first;
  let point = NO_MATCH;
  let digits = 0;
  let code = BYTES[at];
  for (; ; code = BYTES[++at]) {
    if (code >= Char.Zero && code <= Char.Nine) digits = 10 * digits + (code - Char.Zero);
    else if (code === Char.Dot && point === NO_MATCH) point = at;
    else break;
  }
  const wholeDigits = (point === NO_MATCH ? at : point) - first;
  const isWellFormed = (wholeDigits > 1 ? BYTES[first] !== Char.Zero : wholeDigits === 1) && point !== at - 1;
  const isWhole = at < loaded && (code | 0x20) !== Char.LowerE;
  if (!isWellFormed || !isWhole || wholeDigits > EXACT_DIGITS || at - sign > longestNumber) return uncommonWord();
  index = at;
  // No division touches an integer, so that the field which takes it is not made a double.
  let value = digits;
  if (point !== NO_MATCH) {
    const decimals = at - point - 1;
    value = wholeDigits + decimals > EXACT_DIGITS ? longFraction(first, decimals) : digits / POWERS_OF_TEN[decimals];
  }
  return first === sign ? value : -value;
}

/** The fraction that the cursor has just passed. */
function longFraction(first: number, decimals: number): number {
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  for (let at = first; at < index; at++) {
    const digit = BYTES[at] - Char.Zero;
    if (digit < 0) continue;
    if (head < 1e14) head = 10 * head + digit;
    else {
      tail = 10 * tail + digit;
      tailDigits++;
    }
  }
  return numberOfDigits(head, tail, tailDigits, decimals) || Number(text.slice(offset + first, offset + index));
}

/** `true`, `false` or `null`. */
export function takeLiteral(): unknown {
  const word = WORDS.getInt32(index, true);
  const isFalse = word === WORD_FALS && BYTES[index + 4] === Char.LowerE;
  if (!isFalse && word !== WORD_TRUE && word !== WORD_NULL) return uncommonWord();
  index += isFalse ? 5 : 4;
  return word === WORD_NULL ? null : !isFalse;
}

/** A number with an exponent or very many digits, or any word that the window cuts. */
function uncommonWord(): unknown {
  const first = position();
  let end = first;
  while (isWordPart(text.charCodeAt(end))) if (++end - first > longestNumber) giveUp();
  const word = copyOf(text, first, end);
  const value: unknown = JSON.parse(word);
  moveTo(end);
  return Number.isSafeInteger(value) || !isIntegerText(word) ? value : BigInt(word);
}

function skipSpace(): number {
  for (;;) {
    let at = index | 0;
    let code = BYTES[at];
    while (code === Char.Space || code === Char.LineFeed || code === Char.Tab || code === Char.Return)
      code = BYTES[++at];
    index = at;
    if (at < loaded || offset + at >= text.length) return code;
    load(offset + at, nextWindow);
  }
}

function moveTo(target: number): void {
  if (target <= offset + loaded) index = target - offset;
  else load(target, SHORTEST_WINDOW);
}

/** A window ends after a comma if it can, so that hardly a token is cut. */
function load(from: number, length: number): void {
  let window = text.slice(from, from + length);
  if (window.length === length) window = window.slice(0, window.lastIndexOf(',') + 1 || length);
  loadChunk(window);
  ownChunks++;
  offset = from;
  loaded = window.length;
  index = 0;
  nextWindow = Math.min(2 * length, LONGEST_CHUNK);
}
