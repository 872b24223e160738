import type { WriteOptions } from '../contracts/specs-and-options.js';
import { JAVA_TYPES } from '../dialects/java/read/index.js';

/** Picks the code that a set of write options calls for. */
export function writeStrategiesFor(_options: WriteOptions): object {
  return { foreignTypes: JAVA_TYPES };
}
