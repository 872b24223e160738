import type { CommonOptions, JsonValueOptions, ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { resolveReadOptions, resolveWriteOptions } from './defaults.js';
import { frozenMap } from './frozen.js';
import { commonDefaults } from './initial-settings.js';
import type { OwnTextOptions } from './read-strategies.js';
import { type Origin, originOf, seal } from './sealing.js';

/** Options made from others. Each is made once, since what is learned about classes is cached by the options. */
const derived = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Map<string, object>>>();

function derive<T extends CommonOptions>(base: T, from: CommonOptions, purpose: string, changes: Partial<T>): T {
  const known = derived.get(from)?.get(base)?.get(purpose);
  if (known !== undefined) return known as T;
  const byBase = derived.get(from) ?? new WeakMap<object, Map<string, object>>();
  const byPurpose = byBase.get(base) ?? new Map<string, object>();
  derived.set(from, byBase.set(base, byPurpose));
  const shared = Object.keys(commonDefaults()).map((name) => [name, from[name as keyof CommonOptions]]);
  const settings = { ...base, ...Object.fromEntries(shared), closeStream: base.closeStream, ...changes };
  const options = seal(settings, originOf(base) as Origin<T>);
  byPurpose.set(purpose, options);
  return options;
}

/** The two sides of a round trip. A side that is not given takes the settings that must agree from the other. */
export function pairedOptions(
  readOptions: ReadOptions | null | undefined,
  writeOptions: WriteOptions | null | undefined,
): [ReadOptions, WriteOptions] {
  const reading = resolveReadOptions(readOptions);
  const writing = resolveWriteOptions(writeOptions);
  if (readOptions && !writeOptions) {
    return [reading, derive(writing, reading, 'pair', { maxOutputSize: reading.maxInputSize })];
  }
  if (writeOptions && !readOptions) {
    return [derive(reading, writing, 'pair', { maxInputSize: writing.maxOutputSize }), writing];
  }
  return [reading, writing];
}

/** The options for a document that is handed over as a JSON value in place of text. */
export function optionsForValues(writing: WriteOptions): WriteOptions {
  const exact = { isForJsonValue: true, writeLongsAsStrings: true, allowNanAndInfinity: false, json5: false } as const;
  return derive<JsonValueOptions>(writing, writing, 'value', exact);
}

/** The options that write a JSON value as the text it stands for, meta keys and all. */
export function optionsForText(reading: ReadOptions): WriteOptions {
  const asItIs = { dialect: 'standard', showTypeInfo: 'never', cycleSupport: false } as const;
  // Permanent options are about the user's objects, and must not thin out a document that has arrived.
  const none = frozenMap<never, never>();
  const fieldRules = { excludedFields: none, fieldFilters: none, nonStandardGetters: none, accessorFactories: none };
  return derive(resolveWriteOptions(undefined), reading, 'text', {
    ...asItIs,
    ...fieldRules,
    customWrittenClasses: none,
  });
}

/** The options that read what this library has just written, and not another dialect's meta keys. */
export function optionsForOwnText(reading: ReadOptions): ReadOptions {
  if (reading.dialect === 'json-io-ts') return reading;
  return derive<OwnTextOptions>(reading, reading, 'own text', { isForOwnText: true });
}

/** The two sides of a copy, which keeps error stacks. */
export function optionsForCopy(
  readOptions: ReadOptions | null | undefined,
  writeOptions: WriteOptions | null | undefined,
  returnAsNativeJsonObjects: boolean,
): [ReadOptions, WriteOptions] {
  const [reading, writing] = pairedOptions(readOptions, writeOptions);
  // The only unknown types in a copy are those of JsonObjects, which are to stay what they are.
  const keepingJsonObjects = { failOnUnknownType: false, returnAsNativeJsonObjects };
  return [
    readOptions
      ? optionsForOwnText(reading)
      : derive(reading, reading, `copy ${returnAsNativeJsonObjects}`, keepingJsonObjects),
    derive(writing, writing, 'copy', { includeErrorStack: true }),
  ];
}
