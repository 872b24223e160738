import type { ReadOptions } from '../contracts/specs-and-options.js';
import { nativeReadDialect } from '../dialects/native/read.js';
import type { ReadStrategies } from '../read/model/dialect.js';

/** Picks the code that a set of read options calls for. */
export function readStrategiesFor(_options: ReadOptions): ReadStrategies {
  const dialect = nativeReadDialect();
  return { dialect, foreignTypes: dialect.foreignTypes };
}
