import { MAX_NUMBER_LENGTH } from '../base/numbers.js';
import { beyondLite } from './failures.js';

/** Each costs some hundreds of bytes here, which a hostile document or endless getters could turn into a full heap. */
const MAX_OBJECT_COUNT = 500_000;

/** Refuses too many objects and arrays. References and the wrappers of primitives count too. */
export function checkObjectCount(count: number): void {
  if (count > MAX_OBJECT_COUNT) throw beyondLite('LIMIT_EXCEEDED', `more than ${MAX_OBJECT_COUNT} objects`);
}

/** Refuses a number that would take too long to convert. */
export function checkedDigits(text: string): string {
  if (text.length > MAX_NUMBER_LENGTH) throw beyondLite('LIMIT_EXCEEDED', `more than ${MAX_NUMBER_LENGTH} digits`);
  return text;
}
