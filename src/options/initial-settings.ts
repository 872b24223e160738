import { MAX_NUMBER_LENGTH } from '../base/numbers.js';
import { defaultAliases } from '../classes/registry/aliases.js';
import { defaultRegistry } from '../classes/registry/registry.js';
import type { CommonOptions, ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { frozenMap, frozenSet } from './frozen.js';

const FOUR_GIB = 2 ** 32;

/** The settings that both directions have, before any choice. */
export function commonDefaults(): CommonOptions {
  return {
    registry: defaultRegistry(),
    classes: Object.freeze([]),
    aliases: defaultAliases(),
    namingStrategy: undefined,
    metaPrefix: '@',
    dateTimeFormat: undefined,
    closeStream: true,
    customOptions: frozenMap(),
    maxDepth: 2_000_000,
    maxObjectCount: 100_000_000,
    maxNumberLength: MAX_NUMBER_LENGTH,
  };
}

/** The write settings before any choice. */
export function writeDefaults(): WriteOptions {
  return {
    ...commonDefaults(),
    json5: false,
    lossless: false,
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

/** The read settings before any choice. */
export function readDefaults(): ReadOptions {
  return {
    ...commonDefaults(),
    returnAsNativeJsonObjects: false,
    plainJson: false,
    dialect: 'json-io-ts',
    truncateDates: false,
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
