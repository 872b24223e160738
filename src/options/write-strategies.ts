import { JsonIoError } from '../base/error.js';
import { ISO_DATE_FORMAT } from '../builtins/dates/iso-date.js';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import { JAVA_TYPES } from '../dialects/java/read/index.js';
import { javaDialect } from '../dialects/java/write/dialect.js';
import { inJson5 } from '../dialects/json5/write.js';
import { withoutLoss } from '../dialects/native/lossless.js';
import { NATIVE_DIALECT } from '../dialects/native/write.js';
import { standardDialect } from '../dialects/standard/write.js';
import type { WriteDialect, WriteStrategies } from '../write/dialect.js';

/** The code that options can call for. What only a builder can ask for is here only in a bundle that has the builder. */
const available: {
  java?: WriteDialect;
  json5?: typeof inJson5;
  lossless?: typeof withoutLoss;
} = {};

/** Makes all code available, and returns the settings that each of the builder's presets implies. */
export function installWritePresets(): Record<'standard' | 'java', Partial<WriteOptions>> {
  Object.assign(available, { java: javaDialect(), json5: inJson5, lossless: withoutLoss });
  return {
    standard: { dialect: 'standard', showTypeInfo: 'never', cycleSupport: false, dateTimeFormat: ISO_DATE_FORMAT },
    java: { dialect: 'java', showTypeInfo: 'always' },
  };
}

/** @optional */
function codeFor<Name extends keyof typeof available>(name: Name): NonNullable<(typeof available)[Name]> {
  const code = available[name];
  if (code !== undefined) return code;
  const problem = `the write options ask for "${name}", which this copy of json-io-ts was bundled or released without`;
  throw new JsonIoError('INVALID_ARGUMENT', `${problem}. Build them with the WriteOptionsBuilder of this copy.`);
}

/** Picks the code that a set of write options calls for. */
export function writeStrategiesFor(options: WriteOptions): WriteStrategies {
  const { dialect: name } = options;
  let dialect = name === 'json-io-ts' ? NATIVE_DIALECT : name === 'standard' ? standardDialect() : codeFor(name);
  if (options.lossless) dialect = codeFor('lossless')(dialect);
  if (options.json5) dialect = codeFor('json5')(dialect);
  return { dialect, foreignTypes: JAVA_TYPES };
}
