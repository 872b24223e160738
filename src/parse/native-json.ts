import { type MetaPrefix, resemblesMetaKey } from '../base/meta-keys.js';
import { Char, isDigit } from './characters.js';
import type { ParseOptions } from './parser.js';
import { MOST_BYTES_PER_UNIT, utf8Size } from './utf8.js';

/** The fewest digits of an integer that a number cannot hold. */
const UNSAFE_DIGITS = 16;
/** A longer text could hold an array so long that JSON.parse would end the process. */
const LONGEST_TEXT = 200_000_000;

/**
 * The fast path for plain data. Gives the result of `JSON.parse` if cheap checks prove that the parser would agree,
 * that no key is or resembles a meta key, and that no limit is broken; otherwise undefined. Of duplicate keys the
 * last counts. Without a `metaPrefix`, all keys are data.
 */
export function parsePlainNatively(
  text: string,
  options: Omit<ParseOptions, 'keepNumberText'> & { maxInputSize: number; keepNumberText?: boolean },
  metaPrefix: MetaPrefix | undefined,
): unknown {
  const { length } = text;
  if (options.keepNumberText || length > LONGEST_TEXT || length > options.maxInputSize) return undefined;
  if (metaPrefix !== undefined && (mayHaveMetaKey(text, metaPrefix) || mayHaveEscapedMetaKey(text))) return undefined;
  if (length * MOST_BYTES_PER_UNIT > options.maxInputSize && utf8Size(text) > options.maxInputSize) return undefined;
  if (mayHaveMoreContainers(text, Math.min(options.maxDepth, options.maxObjectCount))) return undefined;
  if (mayHaveLongerNumber(text, options.maxNumberLength) || mayHaveUnsafeInteger(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function mayHaveMetaKey(text: string, prefix: MetaPrefix): boolean {
  for (let index = text.indexOf(prefix, 1); index >= 0; index = text.indexOf(prefix, index + 1)) {
    if (text.charCodeAt(index - 1) !== Char.Quote) continue;
    const end = text.indexOf('"', index);
    if (end < 0 || resemblesMetaKey(text.slice(index, end), prefix)) return true;
  }
  return false;
}

/** Looks for an escaped `$`, `@` or lower-case letter, which writers have no reason to produce. */
function mayHaveEscapedMetaKey(text: string): boolean {
  return text.includes('\\') && /\\u00(?:24|40|[67])/.test(text);
}

function mayHaveMoreContainers(text: string, limit: number): boolean {
  if (text.length <= 2 * limit) return false;
  let count = 0;
  for (const bracket of '[{') {
    for (let index = text.indexOf(bracket); index >= 0; index = text.indexOf(bracket, index + 1)) {
      if (++count > limit) return true;
    }
  }
  return false;
}

/** A number of more than `limit` characters covers one of the samples. */
function mayHaveLongerNumber(text: string, limit: number): boolean {
  for (let sample = limit; sample < text.length; sample += limit + 1) {
    if (!isNumberPart(text[sample])) continue;
    let start = sample;
    let end = sample + 1;
    while (start > 0 && isNumberPart(text[start - 1])) start--;
    while (end < text.length && end - start <= limit && isNumberPart(text[end])) end++;
    if (end - start > limit) return true;
  }
  return false;
}

function isNumberPart(character: string): boolean {
  return '0123456789.eE+-'.includes(character);
}

/** Any 16 digits in a row cover one of the samples. */
function mayHaveUnsafeInteger(text: string): boolean {
  const { length } = text;
  for (let sample = UNSAFE_DIGITS - 1; sample < length; sample += UNSAFE_DIGITS) {
    if (!isDigit(text.charCodeAt(sample))) continue;
    let end = sample + 1;
    while (end < length && isDigit(text.charCodeAt(end))) end++;
    let index = end - UNSAFE_DIGITS;
    while (index < sample && isDigit(text.charCodeAt(index))) index++;
    if (index >= sample && isUnsafeInteger(text, end)) return true;
    sample = end;
  }
  return false;
}

/** Judges the digits that come before `end`. Those after a point are a fraction, and those after a quote are in a string. */
function isUnsafeInteger(text: string, end: number): boolean {
  let start = end - UNSAFE_DIGITS;
  while (start > 0 && isDigit(text.charCodeAt(start - 1))) start--;
  const before = start === 0 ? Char.Space : text.charCodeAt(start - 1);
  return before !== Char.Dot && before !== Char.Quote && !Number.isSafeInteger(Number(text.slice(start, end)));
}
