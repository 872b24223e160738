import type { ReadOptions } from '../../contracts/specs-and-options.js';
import type { ReadContext } from '../model/plans.js';

type Gate<Value> = ((value: Value) => boolean) | null;

/** The setting has no bearing on plain data, and reaches one pass through the plans. See also {@link hasPlainDates}. */
const NO_BEARING = null;
/** Both paths are given the setting, and turn down any text that it would matter for. */
const CHECKED_IN_TEXT = null;

/** Every setting is listed, so a new one does not compile until it says which of its values allow the fast paths. */
const GATES: { readonly [Name in keyof ReadOptions]-?: Gate<ReadOptions[Name]> } = {
  registry: NO_BEARING,
  classes: NO_BEARING,
  aliases: NO_BEARING,
  namingStrategy: NO_BEARING,
  metaPrefix: CHECKED_IN_TEXT,
  dateTimeFormat: NO_BEARING,
  closeStream: NO_BEARING,
  customOptions: NO_BEARING,
  maxDepth: CHECKED_IN_TEXT,
  maxObjectCount: CHECKED_IN_TEXT,
  maxNumberLength: CHECKED_IN_TEXT,
  returnAsNativeJsonObjects: (isOn) => !isOn,
  plainJson: CHECKED_IN_TEXT,
  classFactories: (factories) => !factories.has(Object) && !factories.has(Array),
  coercedClasses: NO_BEARING,
  failOnUnknownType: NO_BEARING,
  unknownTypeClass: NO_BEARING,
  deniedTypes: (names) => !names.has('Object'),
  caseInsensitiveFields: NO_BEARING,
  notImportedFields: (fields) => !fields.has(Object),
  nonStandardSetters: (setters) => !setters.has(Object),
  failOnUnknownField: NO_BEARING,
  missingFieldHandler: NO_BEARING,
  strictJson: NO_BEARING,
  duplicateKeys: (policy) => policy === 'last',
  integerType: (type) => type !== 'bigint',
  charset: NO_BEARING,
  maxInputSize: CHECKED_IN_TEXT,
  dialect: (name) => name === 'json-io-ts',
  truncateDates: NO_BEARING,
};

/** Whether the engine's own parser, or one pass, can give what the general path would under these options. */
export function allowsNativeParse(options: ReadOptions): boolean {
  const gates = Object.entries(GATES) as [keyof ReadOptions, Gate<unknown>][];
  return gates.every(([name, gate]) => !gate || gate(options[name]));
}

/** Whether a Date may be made straight from its milliseconds or its ISO text, under these options. */
export function hasPlainDates({ options, names, datePlan }: ReadContext): boolean {
  const isOverridden = options.deniedTypes.size > 0 || options.dateTimeFormat || datePlan.factory;
  return !isOverridden && names.find('Date') === datePlan.base;
}
