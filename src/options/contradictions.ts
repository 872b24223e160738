import { JsonIoError } from '../base/error.js';
import { quote } from '../base/wording.js';
import { ISO_DATE_FORMAT } from '../builtins/dates/iso-date.js';
import { isReservedName } from '../builtins/reserved-names.js';
import type { Class } from '../contracts/class.js';
import type { ReadOptions, TypeAlias, WriteOptions } from '../contracts/specs-and-options.js';

const TYPE_INFO_CALLS = {
  minimal: 'showTypeInfoMinimal()',
  always: 'showTypeInfoAlways()',
  never: 'showTypeInfoNever()',
} as const;

/** The error for two calls that cannot both have their way. */
export function contradiction(one: string, other: string, reason: string): JsonIoError {
  return new JsonIoError('INVALID_ARGUMENT', `${one} contradicts ${other}: ${reason}. Leave one of them out.`);
}

/** Refuses the first of the rivals of `call` that is in force. */
function refuseRivals(call: string, reason: string, rivals: Readonly<Record<string, boolean>>): void {
  const rival = Object.keys(rivals).find((name) => rivals[name]);
  if (rival !== undefined) throw contradiction(call, rival, reason);
}

/** Refuses aliases that a reader could not tell the meaning of. */
export function checkAliases(aliases: readonly TypeAlias[]): void {
  const owners = new Map<string, Class>();
  for (const { type, alias } of aliases) {
    if (typeof type === 'string') continue;
    const call = (owner: Class): string => `aliasTypeName(${owner.name}, ${quote(alias)})`;
    if (isReservedName(alias)) {
      const message = `${call(type)} contradicts the built-in type ${quote(alias)}: its name is reserved. Choose another alias.`;
      throw new JsonIoError('INVALID_ARGUMENT', message);
    }
    const owner = owners.get(alias);
    if (owner !== undefined) throw contradiction(call(owner), call(type), 'two classes cannot share an alias');
    owners.set(alias, type);
  }
}

/** Refuses write options that contradict each other. A permanent setting, being in `defaults`, gives way instead. */
export function checkWriteOptions(options: WriteOptions, defaults: WriteOptions): void {
  const { dialect, showTypeInfo, omitRootTypeInfo, allowNanAndInfinity, dateTimeFormat } = options;
  if (dialect === 'standard') {
    refuseRivals('standardJson()', 'standard JSON has no meta keys', {
      [TYPE_INFO_CALLS[showTypeInfo]]: showTypeInfo !== 'never',
      'cycleSupport(true)': options.cycleSupport,
      'shortMetaKeys()': options.shortMetaKeys,
      "metaPrefix('$')": options.metaPrefix === '$',
      'forceMapOutputAsTwoArrays()': options.forceMapOutputAsTwoArrays,
    });
    refuseRivals('standardJson()', 'NaN and Infinity are not JSON', {
      'allowNanAndInfinity()': allowNanAndInfinity && !options.json5,
    });
  }
  if (dialect === 'java') {
    refuseRivals('javaCompatible()', "not every version of Java's json-io would read the document", {
      [TYPE_INFO_CALLS[showTypeInfo]]: showTypeInfo !== 'always',
      'json5()': options.json5,
      'omitRootTypeInfo()': omitRootTypeInfo,
      "metaPrefix('$')": options.metaPrefix === '$',
      'allowNanAndInfinity()': allowNanAndInfinity,
      'dateTimeFormat()': dateTimeFormat !== undefined && dateTimeFormat !== ISO_DATE_FORMAT,
    });
  }
  if (options.lossless) {
    refuseRivals('lossless()', 'part of the graph would not come back', {
      'standardJson()': dialect === 'standard',
      'javaCompatible()': dialect === 'java',
      'showTypeInfoNever()': showTypeInfo === 'never',
      'cycleSupport(false)': !options.cycleSupport,
      'skipNullFields()': options.skipNullFields,
      'skipUndefinedFields()': options.skipUndefinedFields,
      'skipUnsupported()': options.skipUnsupported,
    });
  }
  if (omitRootTypeInfo && showTypeInfo === 'always') {
    throw contradiction('omitRootTypeInfo()', TYPE_INFO_CALLS.always, 'the root cannot both have and lack its type');
  }
  for (const type of options.notCustomWrittenClasses) {
    const writer = options.customWrittenClasses.get(type);
    if (writer !== undefined && writer !== defaults.customWrittenClasses.get(type)) {
      const reason = 'the writer would never run';
      throw contradiction(`addCustomWrittenClass(${type.name})`, `addNotCustomWrittenClass(${type.name})`, reason);
    }
  }
}

/** Refuses read options that contradict each other. Only `choices` count, since defaults give way. */
export function checkReadOptions(choices: Partial<ReadOptions>): void {
  const failsOnUnknownType = choices.failOnUnknownType === true;
  if (choices.returnAsNativeJsonObjects) {
    refuseRivals('returnAsNativeJsonObjects()', 'JsonObjects hold the document as it is, with no types looked up', {
      'addClassFactory()': choices.classFactories !== undefined,
      'coerceClass()': choices.coercedClasses !== undefined,
      'failOnUnknownType(true)': failsOnUnknownType,
      'unknownTypeClass()': choices.unknownTypeClass !== undefined,
      'denyTypes()': Boolean(choices.deniedTypes?.size),
      'namingStrategy()': choices.namingStrategy !== undefined,
      'dateTimeFormat()': choices.dateTimeFormat !== undefined,
      'truncateDates()': choices.truncateDates === true,
      'caseInsensitiveFields()': choices.caseInsensitiveFields === true,
      'addNotImportedField()': choices.notImportedFields !== undefined,
      'addNonStandardSetter()': choices.nonStandardSetters !== undefined,
      'failOnUnknownField()': choices.failOnUnknownField === true,
      'missingFieldHandler()': choices.missingFieldHandler !== undefined,
    });
  }
  if (choices.plainJson && (choices.dialect ?? 'json-io-ts') !== 'json-io-ts') {
    throw contradiction('plainJson()', `${choices.dialect}Compatible()`, 'one reads no meta keys and the other does');
  }
  if (choices.metaPrefix === '$' && (choices.dialect ?? 'json-io-ts') !== 'json-io-ts') {
    throw contradiction("metaPrefix('$')", `${choices.dialect}Compatible()`, 'that dialect has meta keys of its own');
  }
  if (choices.failOnUnknownField && choices.missingFieldHandler !== undefined) {
    throw contradiction('failOnUnknownField()', 'missingFieldHandler()', 'the handler would never run');
  }
  if (failsOnUnknownType && choices.unknownTypeClass !== undefined) {
    throw contradiction('failOnUnknownType(true)', 'unknownTypeClass()', 'the class would never be built');
  }
}
