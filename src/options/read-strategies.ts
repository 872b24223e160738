import type { ReadOptions } from '../contracts/specs-and-options.js';

/** Picks the code that a set of read options calls for. */
export function readStrategiesFor(_options: ReadOptions): object {
  return {};
}
