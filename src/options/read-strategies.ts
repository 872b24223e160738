import { JsonIoError } from '../base/error.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { dotnetDialect } from '../dialects/dotnet/read.js';
import { jsogDialect } from '../dialects/jsog/read.js';
import { nativeReadDialect } from '../dialects/native/read.js';
import type { ReadDialect, ReadStrategies } from '../read/model/dialect.js';

/** Read options for text that this library has just written, as a copy's is, whatever dialect they are set to. */
export interface OwnTextOptions extends ReadOptions {
  readonly isForOwnText?: true;
}

/** What only a builder can ask for is here only in a bundle that has the builder. */
const available: Partial<Record<ReadOptions['dialect'], () => ReadDialect>> = {};

/** Makes every dialect available, and returns the name of the default one. */
export function installReadDialects(): ReadOptions['dialect'] {
  Object.assign(available, { dotnet: dotnetDialect, jsog: jsogDialect });
  return 'json-io-ts';
}

/** @optional */
function dialectNamed(name: ReadOptions['dialect']): ReadDialect {
  const dialect = available[name]?.();
  if (dialect !== undefined) return dialect;
  const problem = `the read options ask for "${name}", which this copy of json-io-ts was bundled or released without`;
  throw new JsonIoError('INVALID_ARGUMENT', `${problem}. Build them with the ReadOptionsBuilder of this copy.`);
}

/** Picks the code that a set of read options calls for. */
export function readStrategiesFor(options: OwnTextOptions): ReadStrategies {
  const chosen = options.dialect === 'json-io-ts' ? nativeReadDialect() : dialectNamed(options.dialect);
  // The type names in a JsonObject are still those of its document.
  const dialect = options.isForOwnText ? { ...chosen, isForeign: false, keyOf: nativeReadDialect().keyOf } : chosen;
  return { dialect, foreignTypes: dialect.foreignTypes };
}
