import { Char } from '../characters.js';
import type { Tape } from '../tape.js';
import { copyOf } from '../utf8.js';
import { BYTES, chunksLoaded } from './chunk-bytes.js';

/** Apart from type names, longer strings seldom come again. */
export const LONGEST_RECURRING = 12;

export const BUCKETS = 256;
/** For each hash: in which chunk a string had it last, where that string is, and its payload. */
const CHUNKS = /* @__PURE__ */ new Float64Array(BUCKETS);
const STARTS = /* @__PURE__ */ new Uint16Array(BUCKETS);
const PAYLOADS = /* @__PURE__ */ new Uint32Array(BUCKETS);

/** A hash of a part of the chunk, from a few of its bytes. */
export function hashOf(start: number, end: number): number {
  return (BYTES[start] * 31 + BYTES[(start + end) >> 1] * 13 + BYTES[end - 1] * 7 + end - start) & (BUCKETS - 1);
}

/** Keeps the string before the quote at `end`, and returns its payload. One that came lately takes no more memory. */
export function storeRecurring(tape: Tape, text: string, start: number, end: number, hash: number): number {
  if (!isRecent(start, end, hash)) PAYLOADS[hash] = tape.store(copyOf(text, start, end));
  return PAYLOADS[hash];
}

/** Whether the string before the quote at `end` is the last one with its hash. If not, it takes that one's place. */
export function isRecent(start: number, end: number, hash: number): boolean {
  if (CHUNKS[hash] === chunksLoaded && isRepeatOf(STARTS[hash], start, end)) return true;
  CHUNKS[hash] = chunksLoaded;
  STARTS[hash] = start;
  return false;
}

/** The closing quotes are compared too, and so the lengths. Characters beyond ASCII share their bytes. */
function isRepeatOf(earlier: number, start: number, end: number): boolean {
  for (let offset = 0; offset <= end - start; offset++) {
    const code = BYTES[start + offset];
    if (code !== BYTES[earlier + offset] || code > Char.Delete) return false;
  }
  return true;
}
