import { type MetaPrefix, resemblesMetaKey } from '../base/meta-keys.js';
import { isObject } from '../base/properties.js';
import { Char } from './characters.js';
import type { ParseOptions } from './parser.js';
import { MOST_BYTES_PER_UNIT, utf8Size } from './utf8.js';

/**
 * An integer from 9e15 on, which a number may not hold. Digits after a point are a fraction, and those after a quote
 * are in a string. With each digit spelled out, the engine can skip over other text.
 */
const LARGE_INTEGER = /[^\d."](?:9|\d\d)\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d/;
/** A longer text could hold an array so long that JSON.parse would end the process. */
const LONGEST_TEXT = 200_000_000;
/** A valid Date as the writer spells it. In JSON this is never part of a string, which the first quote would end. */
const DATE = /{".type":"Date","value":-?\d{1,15}}/y;
/** Where Dates are denser than this, the parser is faster than a search for them. */
const FREE_DATES = 8;
const CHARACTERS_PER_DATE = 500;

/**
 * The fast path for plain data. Gives the result of `JSON.parse` if cheap checks prove that the parser would agree,
 * that no key is or resembles a meta key, and that no limit is broken; otherwise undefined. Of duplicate keys the
 * last counts. Without a `metaPrefix`, all keys are data. With `takesDates`, a few Dates may be among the data.
 */
export function parsePlainNatively(
  text: string,
  options: Omit<ParseOptions, 'keepNumberText'> & { maxInputSize: number; keepNumberText?: boolean },
  metaPrefix: MetaPrefix | undefined,
  takesDates = false,
): unknown {
  const { length } = text;
  if (options.keepNumberText || length > LONGEST_TEXT || length > options.maxInputSize) return undefined;
  const dates = metaPrefix === undefined ? 0 : countDates(text, metaPrefix);
  const mayDisagree =
    !(takesDates ? dates >= 0 : dates === 0) ||
    (metaPrefix !== undefined && mayHaveEscapedMetaKey(text)) ||
    (length * MOST_BYTES_PER_UNIT > options.maxInputSize && utf8Size(text) > options.maxInputSize) ||
    mayHaveMoreContainers(text, Math.min(options.maxDepth, options.maxObjectCount)) ||
    mayHaveLongerNumber(text, options.maxNumberLength) ||
    LARGE_INTEGER.test(text);
  // The engine holds on to the last text that any pattern matched.
  if (mayDisagree || dates > 0) /^/.test('');
  if (mayDisagree) return undefined;
  try {
    const value = JSON.parse(text);
    // The pattern for large integers needs a character before the digits.
    if (typeof value === 'number' && length > 15) return undefined;
    return dates === 0 ? value : withDates(value, dates, `${metaPrefix}type`);
  } catch {
    return undefined;
  }
}

/** The number of Dates in a text, or NaN if it has many or may have any other meta key. */
function countDates(text: string, prefix: MetaPrefix): number {
  let count = 0;
  for (let index = text.indexOf(prefix, 1); index >= 0; index = text.indexOf(prefix, index + 1)) {
    if (text.charCodeAt(index - 1) !== Char.Quote) continue;
    if (!resemblesMetaKey(text.slice(index, text.indexOf('"', index)), prefix)) continue;
    DATE.lastIndex = index - 2;
    if (!DATE.test(text) || ++count > FREE_DATES + index / CHARACTERS_PER_DATE) return Number.NaN;
  }
  return count;
}

/** Puts Dates in the place of the objects that stand for them. It looks no further than the last. */
function withDates(root: unknown, count: number, typeKey: string): unknown {
  const top = [root];
  const containers: object[] = [top];
  let left = count;
  for (const container of containers as Record<string | number, unknown>[]) {
    for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
      const member = container[key];
      if (!isObject(member)) continue;
      if (!Object.hasOwn(member, typeKey)) containers.push(member);
      else {
        container[key] = new Date((member as { value: number }).value);
        if (--left === 0) return top[0];
      }
    }
  }
  return top[0];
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
