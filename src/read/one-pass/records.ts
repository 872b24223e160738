import { copyOf } from '../../parse/utf8.js';

// Once it has been compiled, one pass reads plain records faster than JSON.parse does, since it knows their keys.

/** A shorter text is not worth a look. */
export const SHORTEST_RECORDS = 1 << 15;
/** Until so many characters of records have come, compiling it would cost more than it saves. */
const WARM_UP = 1 << 20;
const SAMPLES = 4;
const SAMPLE_LENGTH = 1 << 11;
/** With fewer keys a text is mostly long strings or lists of numbers, at which JSON.parse is the better. */
const FEWEST_KEYS = SAMPLE_LENGTH / 32;

let charactersSeen = 0;

function hasManyKeysThatRepeat(sample: string): boolean {
  const keys = sample.match(/"\w+":/g) ?? [];
  return keys.length >= FEWEST_KEYS && 4 * new Set(keys).size <= keys.length;
}

/** Whether most of a text is records, and enough such texts have come before. @optional */
export function isWarmForRecords(text: string): boolean {
  let misses = 0;
  for (let sample = 1; sample <= SAMPLES && misses < 2; sample++) {
    const start = Math.floor((sample * text.length) / (SAMPLES + 1));
    if (!hasManyKeysThatRepeat(copyOf(text, start, start + SAMPLE_LENGTH))) misses++;
  }
  if (misses >= 2) return false;
  charactersSeen += text.length;
  return charactersSeen - text.length >= WARM_UP;
}
