import type { WriteOptions } from '../contracts/specs-and-options.js';

/** Picks the code that a set of write options calls for. */
export function writeStrategiesFor(_options: WriteOptions): object {
  return {};
}
