import { Char } from '../characters.js';
import type { Tape } from '../tape.js';
import { copyOf } from '../utf8.js';
import { BYTES } from './chunk-bytes.js';

/** Apart from type names, longer strings seldom come again. */
export const LONGEST_RECURRING = 12;

const BUCKETS = 256;
/** For each hash: in which chunk a string had it last, where that string is, and its payload. */
const CHUNKS = /* @__PURE__ */ new Float64Array(BUCKETS);
const STARTS = /* @__PURE__ */ new Uint16Array(BUCKETS);
const PAYLOADS = /* @__PURE__ */ new Uint32Array(BUCKETS);

let chunk = 0;

/** To be called when another chunk is loaded. */
export function forgetRecentStrings(): void {
  chunk++;
}

/** A hash of a part of the chunk, from a few of its bytes. */
export function hashOf(start: number, end: number): number {
  return (BYTES[start] * 31 + BYTES[(start + end) >> 1] * 13 + BYTES[end - 1] * 7 + end - start) & (BUCKETS - 1);
}

/** Keeps the string before the quote at `end`, and returns its payload. One that came lately takes no more memory. */
export function storeRecurring(tape: Tape, text: string, start: number, end: number, hash: number): number {
  if (CHUNKS[hash] === chunk && isRepeatOf(STARTS[hash], start, end)) return PAYLOADS[hash];
  const payload = tape.store(copyOf(text, start, end));
  CHUNKS[hash] = chunk;
  STARTS[hash] = start;
  PAYLOADS[hash] = payload;
  return payload;
}

/** The closing quotes are compared too, and so the lengths. Characters beyond ASCII share their bytes. */
function isRepeatOf(earlier: number, start: number, end: number): boolean {
  for (let offset = 0; offset <= end - start; offset++) {
    const code = BYTES[start + offset];
    if (code !== BYTES[earlier + offset] || code > Char.Delete) return false;
  }
  return true;
}
