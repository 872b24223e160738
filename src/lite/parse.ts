import { isIntegerText } from '../base/numbers.js';
import { beyondLite } from './failures.js';
import { checkedDigits } from './limits.js';

/** An escape, a quote, a colon, or a number that is long enough to lose digits. */
const SIGNIFICANT = /\\.|[":]|[-\d][-+.\de]{15,}/gi;

/**
 * `JSON.parse`, which on its own would hide two things: it rounds big integers, which become bigints here, and it
 * keeps only the last of two equal keys, which shows in the number of keys that the text has.
 */
export function parse(text: string): [json: unknown, keyCount: number] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw beyondLite(cause instanceof RangeError ? 'LIMIT_EXCEEDED' : 'SYNTAX', 'text that JSON.parse refuses', cause);
  }
  let keyCount = 0;
  let isInString = false;
  let rewritten = '';
  let end = 0;
  for (const { 0: token, index } of text.matchAll(SIGNIFICANT)) {
    if (token === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (token === ':') keyCount++;
    else if (isIntegerText(checkedDigits(token)) && !Number.isSafeInteger(Number(token))) {
      rewritten += `${text.slice(end, index)}{"@type":"BigInt","value":"${token}"}`;
      end = index + token.length;
      keyCount += 2;
    }
  }
  return [rewritten ? JSON.parse(rewritten + text.slice(end)) : json, keyCount];
}
