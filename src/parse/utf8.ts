import { UnplacedError } from '../base/unplaced-error.js';

/** From this length on, V8 makes a slice a view that keeps the whole of its source alive. */
const SHORTEST_VIEW = 13;

/** Keeping a text this short alive costs about as much as copying its strings. */
const LONGEST_HARMLESS_SOURCE = 256;

/** Like `text.slice(start, end)`, but the result does not keep a long `text` alive. */
export function copyOf(text: string, start: number, end: number): string {
  if (end - start < SHORTEST_VIEW || text.length <= LONGEST_HARMLESS_SOURCE) return text.slice(start, end);
  const joined = text[start] + text.slice(start + 1, end);
  // Reading from a concatenation makes the engine copy its parts into one new string and let go of them.
  return joined.charCodeAt(0) >= 0 ? joined : '';
}

/** Whether a text is one or more printable ASCII characters. */
export function isPrintableAscii(text: string): boolean {
  return /^[ -~]+$/.test(text);
}

/** Joins two texts, or refuses a result that the engine cannot hold. */
export function concatenate(first: string, second: string): string {
  try {
    return first + second;
  } catch (cause) {
    throw stringTooLong(cause);
  }
}

/** Text that outgrew the engine's longest string. */
export function stringTooLong(cause: unknown): UnplacedError {
  const problem = 'a string is longer than this JavaScript engine can hold';
  return new UnplacedError('LIMIT_EXCEEDED', problem, 'Split it into shorter pieces.', cause);
}

/** The size of a text in UTF-8. Each half of a surrogate pair counts for two, so a text may be measured in pieces. */
export function utf8Size(text: string): number {
  let size = text.length;
  const firstWide = text.search(/[\u0080-\uffff]/);
  if (firstWide < 0) return size;
  for (let index = firstWide; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) size += code < 0x800 || (code & 0xf800) === 0xd800 ? 1 : 2;
  }
  return size;
}

/** The most bytes that one code unit takes in UTF-8. */
export const MOST_BYTES_PER_UNIT = 3;
