import { JsonIoError } from '../base/error.js';
import { sharedState } from '../base/shared-state.js';
import { describeValue } from '../base/wording.js';
import { defaultAliases } from '../classes/registry/aliases.js';
import { defaultRegistry } from '../classes/registry/registry.js';
import { isType } from '../contracts/declared-types.js';
import type { CommonOptions, ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { frozenMap, frozenSet } from './frozen.js';

const ORIGIN = /* @__PURE__ */ Symbol.for('json-io-ts.options');
const FOUR_GIB = 2 ** 32;

/** How a set of options came about. It is their brand, and lets a copy tell choices from defaults. */
export interface Origin<Options> {
  readonly direction: 'write' | 'read';
  /** The default options of the time. Undefined if these are default options. */
  readonly defaults?: Options;
  /** What the builder's methods set. */
  readonly choices?: Partial<Options>;
}

/** Brands and freezes settings whose collections are frozen already. */
export function seal<Options extends CommonOptions>(settings: Options, origin: Origin<Options>): Options {
  // An object spread from several others can be slow to read, and one made from its entries is not.
  const options = Object.fromEntries(Object.entries(settings)) as Options;
  return Object.freeze(Object.defineProperty(options, ORIGIN, { value: Object.freeze(origin) }));
}

/** The origin of options that `build()` made, in this copy of the library or the other. */
export function originOf<Options>(options: Options): Origin<Options> | undefined {
  return (options as { [ORIGIN]?: Origin<Options> })[ORIGIN];
}

function commonDefaults(): CommonOptions {
  return {
    registry: defaultRegistry(),
    classes: Object.freeze([]),
    aliases: Object.freeze(defaultAliases().map((line) => Object.freeze({ ...line }))),
    namingStrategy: undefined,
    metaPrefix: '@',
    dateTimeFormat: undefined,
    closeStream: true,
    customOptions: frozenMap(),
    maxDepth: 2_000_000,
    maxObjectCount: 100_000_000,
    maxNumberLength: 100_000,
  };
}

function writeDefaults(): WriteOptions {
  return {
    ...commonDefaults(),
    prettyPrint: false,
    indentationSize: 2,
    shortMetaKeys: false,
    forceMapOutputAsTwoArrays: false,
    escapeHtml: false,
    showTypeInfo: 'minimal',
    omitRootTypeInfo: false,
    failOnUnregisteredClass: false,
    skipNullFields: false,
    skipUndefinedFields: false,
    skipUnsupported: false,
    writeLongsAsStrings: false,
    allowNanAndInfinity: false,
    includeErrorStack: false,
    enumForm: 'string',
    includedFields: frozenMap(),
    excludedFields: frozenMap(),
    fieldFilters: frozenMap(),
    nonStandardGetters: frozenMap(),
    accessorFactories: frozenMap(),
    methodFilters: frozenMap(),
    customWrittenClasses: frozenMap(),
    notCustomWrittenClasses: frozenSet(),
    nonReferenceableClasses: frozenSet(),
    cycleSupport: true,
    dialect: 'json-io-ts',
    maxOutputSize: FOUR_GIB,
  };
}

function readDefaults(): ReadOptions {
  return {
    ...commonDefaults(),
    returnAsNativeJsonObjects: false,
    plainJson: false,
    classFactories: frozenMap(),
    coercedClasses: frozenMap(),
    failOnUnknownType: true,
    unknownTypeClass: undefined,
    deniedTypes: frozenSet(),
    caseInsensitiveFields: false,
    notImportedFields: frozenMap(),
    nonStandardSetters: frozenMap(),
    failOnUnknownField: false,
    missingFieldHandler: undefined,
    strictJson: false,
    duplicateKeys: 'last',
    integerType: 'auto',
    charset: undefined,
    maxInputSize: FOUR_GIB,
  };
}

let current: { write: WriteOptions; read: ReadOptions } | undefined;

/** The default options, permanent settings included. The ESM and CommonJS copies have the same holder. */
export function currentDefaults(): { write: WriteOptions; read: ReadOptions } {
  current ??= sharedState('default-options', () => ({
    write: seal(writeDefaults(), { direction: 'write' }),
    read: seal(readDefaults(), { direction: 'read' }),
  }));
  return current;
}

function notOptions(direction: 'write' | 'read', found: unknown): JsonIoError {
  const builder = direction === 'write' ? 'WriteOptionsBuilder' : 'ReadOptionsBuilder';
  const refuse = (what: string, remedy: string): JsonIoError =>
    new JsonIoError('INVALID_ARGUMENT', `expected ${direction} options but found ${what}. ${remedy}`);
  const remedy = `Make them with new ${builder}().build(), or pass null for the defaults.`;
  if (direction === 'read' && isType(found)) return refuse('a type', 'It goes third: toObjects(text, null, Type).');
  const origin = originOf(found);
  if (origin !== undefined) return refuse(`${origin.direction} options`, remedy);
  const isBuilder = typeof (found as { build?: unknown }).build === 'function';
  return isBuilder ? refuse('a builder', 'Call build() on it.') : refuse(describeValue(found), remedy);
}

/** The write options to use: those given, once they are known to come from `build()`, or else the defaults. */
export function resolveWriteOptions(options: WriteOptions | null | undefined): WriteOptions {
  if (options === undefined || options === null) return currentDefaults().write;
  if (originOf(options)?.direction !== 'write') throw notOptions('write', options);
  return options;
}

/** The read options to use: those given, once they are known to come from `build()`, or else the defaults. */
export function resolveReadOptions(options: ReadOptions | null | undefined): ReadOptions {
  if (options === undefined || options === null) return currentDefaults().read;
  if (originOf(options)?.direction !== 'read') throw notOptions('read', options);
  return options;
}
