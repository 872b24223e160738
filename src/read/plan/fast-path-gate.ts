import { RealDate } from '../../base/platform.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import type { FastPath, ReadContext } from '../model/plans.js';

/** For each fast path that a setting can rule out, whether this value of it allows that path. */
type Gate<Value> = Partial<Record<FastPath, (value: Value) => boolean>>;

/** The setting makes no difference to what any fast path gives. */
const NO_BEARING = {};
/** `parsePlainNatively` is given the setting, and turns down any text that it would matter for. */
const CHECKED_IN_TEXT = {};

/** Every setting is listed, so a new one does not compile until it says which fast paths it allows. */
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
  returnAsNativeJsonObjects: { nativeParse: (isOn) => !isOn },
  plainJson: CHECKED_IN_TEXT,
  classFactories: {
    nativeParse: (factories) => !factories.has(Object) && !factories.has(Array),
    plainDate: (factories) => !factories.has(RealDate),
  },
  coercedClasses: NO_BEARING,
  failOnUnknownType: NO_BEARING,
  unknownTypeClass: NO_BEARING,
  deniedTypes: { nativeParse: (names) => !names.has('Object') },
  caseInsensitiveFields: NO_BEARING,
  notImportedFields: { nativeParse: (fields) => !fields.has(Object) },
  nonStandardSetters: { nativeParse: (setters) => !setters.has(Object) },
  failOnUnknownField: NO_BEARING,
  missingFieldHandler: NO_BEARING,
  strictJson: NO_BEARING,
  duplicateKeys: { nativeParse: (policy) => policy === 'last' },
  integerType: { nativeParse: (type) => type !== 'bigint' },
  charset: NO_BEARING,
  maxInputSize: CHECKED_IN_TEXT,
  dialect: { nativeParse: (name) => name === 'json-io-ts' },
  truncateDates: NO_BEARING,
};

/** The fast paths that give what the general path would, under these options. */
export function fastPathsAllowedBy(options: ReadOptions): ReadContext['allows'] {
  const gates = Object.entries(GATES) as [keyof ReadOptions, Gate<unknown>][];
  const allows = (path: FastPath): boolean => gates.every(([name, gate]) => gate[path]?.(options[name]) ?? true);
  return { nativeParse: allows('nativeParse'), plainDate: allows('plainDate') };
}
