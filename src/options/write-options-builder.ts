import { ISO_DATE_FORMAT } from '../builtins/dates/iso-date.js';
import { aClass, aField, aFunction, aLimit, aList, aName, pairs } from '../contracts/argument-checks.js';
import { wrongValue } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type {
  AccessorFactory,
  ClassWriter,
  FieldFilter,
  MethodFilter,
  WriteOptions,
} from '../contracts/specs-and-options.js';
import { checkWriteOptions, contradiction } from './contradictions.js';
import { currentDefaults, resolveWriteOptions } from './defaults.js';
import { frozenMap, frozenSet, withEntry, withMembers, withMembersAt, withoutEntry } from './frozen.js';
import { aCustomisableClass, isOn, OptionsBuilder, withAccessor } from './options-builder.js';
import { seal } from './sealing.js';
import { installWritePresets } from './write-strategies.js';

type NamedRules = 'fieldFilters' | 'accessorFactories' | 'methodFilters';

const WIDEST_INDENTATION = 100;
const PRESETS = /* @__PURE__ */ installWritePresets();

/** Builds the options of `toJson` and the other functions that write. Every setter returns the builder. */
export class WriteOptionsBuilder extends OptionsBuilder<WriteOptions> {
  private isStandard: boolean;
  private isForJava: boolean;

  /** Starts from the default options, or goes on from where the builder of `copyFrom` left off. */
  constructor(copyFrom?: WriteOptions | null) {
    super(resolveWriteOptions(copyFrom), WriteOptionsBuilder);
    this.isStandard = copyFrom?.dialect === 'standard';
    this.isForJava = copyFrom?.dialect === 'java';
  }

  /** `addExcludedField` for the default options and every later builder. */
  static addPermanentExcludedField(...args: [type: Class, field: string]): void {
    makePermanent((builder) => builder.addExcludedField(...args));
  }

  /** `addNonReferenceableClass` for the default options and every later builder. */
  static addPermanentNonReferenceableClass(...args: [type: Class]): void {
    makePermanent((builder) => builder.addNonReferenceableClass(...args));
  }

  /** Java's name for `addPermanentNonReferenceableClass`. */
  static addPermanentNonRef(...args: [type: Class]): void {
    WriteOptionsBuilder.addPermanentNonReferenceableClass(...args);
  }

  /** `addCustomWrittenClass` for the default options and every later builder. */
  static addPermanentWriter<T>(...args: [type: Class<T>, writer: ClassWriter<T>]): void {
    makePermanent((builder) => builder.addCustomWrittenClass(...args));
  }

  /** `addNonStandardGetter` for the default options and every later builder. */
  static addPermanentNonStandardGetter(...args: [type: Class, field: string, method: string]): void {
    makePermanent((builder) => builder.addNonStandardGetter(...args));
  }

  /** `addFieldFilter` for the default options and every later builder. */
  static addPermanentFieldFilter(...args: [name: string, filter: FieldFilter]): void {
    makePermanent((builder) => builder.addFieldFilter(...args));
  }

  /** `addMethodFilter` for the default options and every later builder. */
  static addPermanentMethodFilter(...args: [name: string, filter: MethodFilter]): void {
    makePermanent((builder) => builder.addMethodFilter(...args));
  }

  /** `addNamedMethodFilter` for the default options and every later builder. */
  static addPermanentNamedMethodFilter(...args: [name: string, type: Class, method: string]): void {
    makePermanent((builder) => builder.addNamedMethodFilter(...args));
  }

  /** `addAccessorFactory` for the default options and every later builder. */
  static addPermanentAccessorFactory(...args: [name: string, factory: AccessorFactory]): void {
    makePermanent((builder) => builder.addAccessorFactory(...args));
  }

  /** `removeFieldFilter` for the default options and every later builder. */
  static removePermanentFieldFilter(...args: [name: string]): void {
    makePermanent((builder) => builder.removeFieldFilter(...args));
  }

  /** `removeMethodFilter` for the default options and every later builder. */
  static removePermanentMethodFilter(...args: [name: string]): void {
    makePermanent((builder) => builder.removeMethodFilter(...args));
  }

  /** `removeAccessorFactory` for the default options and every later builder. */
  static removePermanentAccessorFactory(...args: [name: string]): void {
    makePermanent((builder) => builder.removeAccessorFactory(...args));
  }

  /** The frozen, reusable options. Refuses settings that contradict each other. */
  build(): WriteOptions {
    const implied = { ...this.preset(), ...(this.choices.json5 && { allowNanAndInfinity: true }) };
    return this.assemble(implied, (options) => checkWriteOptions(options, this.defaults));
  }

  /** For any JSON consumer: no meta keys, ISO dates unless another format is chosen, and NaN as null. */
  standardJson(on?: boolean): this {
    this.isStandard = isOn('standardJson()', on);
    return this;
  }

  /** For Java's json-io: only the spellings that it reads, with every type shown. */
  javaCompatible(on?: boolean): this {
    this.isForJava = isOn('javaCompatible()', on);
    return this;
  }

  /** Writes JSON5: keys without quotes where it allows that, and bare `NaN` and `Infinity`. */
  json5(on?: boolean): this {
    return this.setFlag('json5', on);
  }

  /** Drops nothing: whatever would not come back is kept, or else refused with its path. */
  lossless(on?: boolean): this {
    return this.setFlag('lossless', on);
  }

  /** One member on each line. */
  prettyPrint(on?: boolean): this {
    return this.setFlag('prettyPrint', on);
  }

  /** Spaces for each level when pretty printing, from 0 to 100. Default: 2. */
  indentationSize(spaces: number): this {
    if (!Number.isInteger(spaces) || spaces < 0 || spaces > WIDEST_INDENTATION) {
      throw wrongValue(`an integer from 0 to ${WIDEST_INDENTATION}`, 'indentationSize()', spaces);
    }
    return this.choose({ indentationSize: spaces });
  }

  /** `@i`, `@r`, `@t`, `@k`, `@v` and `@e` in place of the long meta keys. */
  shortMetaKeys(on?: boolean): this {
    return this.setFlag('shortMetaKeys', on);
  }

  /** `@keys` and `@values` even for a Map of string keys. */
  forceMapOutputAsTwoArrays(on?: boolean): this {
    return this.setFlag('forceMapOutputAsTwoArrays', on);
  }

  /** Escapes `<`, `>`, `&`, U+2028 and U+2029, so that the text is safe inside `<script>`. */
  escapeHtml(on?: boolean): this {
    return this.setFlag('escapeHtml', on);
  }

  /** Writes `@type` wherever no declaration tells the reader. This is the default. */
  showTypeInfoMinimal(): this {
    return this.choose({ showTypeInfo: 'minimal' });
  }

  /** Writes `@type` even where a declaration tells the reader. */
  showTypeInfoAlways(): this {
    return this.choose({ showTypeInfo: 'always' });
  }

  /** Writes no `@type`, so only declarations bring classes back. */
  showTypeInfoNever(): this {
    return this.choose({ showTypeInfo: 'never' });
  }

  /** Writes the root as if its class were declared, for a reader that passes `rootType`. */
  omitRootTypeInfo(on?: boolean): this {
    return this.setFlag('omitRootTypeInfo', on);
  }

  /** Refuses a class that is neither registered nor declared by the field that holds it. */
  failOnUnregisteredClass(on?: boolean): this {
    return this.setFlag('failOnUnregisteredClass', on);
  }

  /** Leaves out fields that are null. */
  skipNullFields(on?: boolean): this {
    return this.setFlag('skipNullFields', on);
  }

  /** Leaves out fields that are undefined. */
  skipUndefinedFields(on?: boolean): this {
    return this.setFlag('skipUndefinedFields', on);
  }

  /** Leaves out functions and other values that cannot be kept; in an array they become null. */
  skipUnsupported(on?: boolean): this {
    return this.setFlag('skipUnsupported', on);
  }

  /** Quotes a bigint that would be bare digits. */
  writeLongsAsStrings(on?: boolean): this {
    return this.setFlag('writeLongsAsStrings', on);
  }

  /** Writes the bare words `NaN` and `Infinity`, which are JSON5 but not JSON. */
  allowNanAndInfinity(on?: boolean): this {
    return this.setFlag('allowNanAndInfinity', on);
  }

  /** Writes the `stack` of errors. */
  includeErrorStack(on?: boolean): this {
    return this.setFlag('includeErrorStack', on);
  }

  /** Dates as milliseconds since 1970. This is the default. */
  longDateFormat(): this {
    return this.choose({ dateTimeFormat: undefined });
  }

  /** Dates as exact ISO 8601 text, with milliseconds and `Z`. The day alone is `dateTimeFormat('yyyy-MM-dd')`. */
  isoDateFormat(): this {
    return this.choose({ dateTimeFormat: ISO_DATE_FORMAT });
  }

  /** The same as `isoDateFormat()`. */
  isoDateTimeFormat(): this {
    return this.isoDateFormat();
  }

  /** Enum constants by their name. This is the default. */
  writeEnumsAsString(): this {
    return this.choose({ enumForm: 'string' });
  }

  /** Enum constants as objects with their fields; with `publicFieldsOnly`, without those that start with `_`. */
  writeEnumAsJsonObject(publicFieldsOnly?: boolean): this {
    return this.choose({ enumForm: isOn('writeEnumAsJsonObject()', publicFieldsOnly) ? 'public-object' : 'object' });
  }

  /** Writes only the included fields of a class and its subclasses. */
  addIncludedField(type: Class, field: string): this {
    return this.addFields('addIncludedField()', 'includedFields', type, [field]);
  }

  /** `addIncludedField` for several fields. */
  addIncludedFields(type: Class, fields: Iterable<string>): this {
    return this.addFields('addIncludedFields()', 'includedFields', type, fields);
  }

  /** Never writes this field of a class and its subclasses, even if it is included. */
  addExcludedField(type: Class, field: string): this {
    return this.addFields('addExcludedField()', 'excludedFields', type, [field]);
  }

  /** `addExcludedField` for several fields. */
  addExcludedFields(type: Class, fields: Iterable<string>): this {
    return this.addFields('addExcludedFields()', 'excludedFields', type, fields);
  }

  /** Leaves out the fields for which `filter` returns true. Replaces a filter of the same name. */
  addFieldFilter(name: string, filter: FieldFilter): this {
    return this.addRule('addFieldFilter()', 'fieldFilters', name, filter);
  }

  /** Removes the field filter of this name, if there is one. */
  removeFieldFilter(name: string): this {
    return this.removeRule('removeFieldFilter()', 'fieldFilters', name);
  }

  /** Gets a field's value from the named method. */
  addNonStandardGetter(type: Class, field: string, method: string): this {
    return this.choose({
      nonStandardGetters: withAccessor(
        'addNonStandardGetter()',
        this.setting('nonStandardGetters'),
        type,
        field,
        method,
      ),
    });
  }

  /** Gets fields' values from the methods that `factory` names. Replaces a factory of the same name. */
  addAccessorFactory(name: string, factory: AccessorFactory): this {
    return this.addRule('addAccessorFactory()', 'accessorFactories', name, factory);
  }

  /** Removes the accessor factory of this name, if there is one. */
  removeAccessorFactory(name: string): this {
    return this.removeRule('removeAccessorFactory()', 'accessorFactories', name);
  }

  /** Rules out as getters the methods for which `filter` returns true. Replaces a filter of the same name. */
  addMethodFilter(name: string, filter: MethodFilter): this {
    return this.addRule('addMethodFilter()', 'methodFilters', name, filter);
  }

  /** Adds a method filter that rules out one method of a class and its subclasses. */
  addNamedMethodFilter(name: string, type: Class, method: string): this {
    aClass('addNamedMethodFilter()', type);
    aName('addNamedMethodFilter()', method);
    const filter: MethodFilter = (candidate, owner) =>
      candidate === method && (owner === type || owner.prototype instanceof type);
    return this.addRule('addNamedMethodFilter()', 'methodFilters', name, filter);
  }

  /** Removes the method filter of this name, if there is one. */
  removeMethodFilter(name: string): this {
    return this.removeRule('removeMethodFilter()', 'methodFilters', name);
  }

  /** Writes a class and its subclasses through `writer`. */
  addCustomWrittenClass<T>(type: Class<T>, writer: ClassWriter<T>): this {
    return this.choose({
      customWrittenClasses: withEntry(
        this.setting('customWrittenClasses'),
        ...checkedWriter('addCustomWrittenClass()', type, writer),
      ),
    });
  }

  /** Replaces all custom writers of these options, the permanent ones too. */
  setCustomWrittenClasses(writers: Iterable<readonly [Class, ClassWriter<never>]>): this {
    const method = 'setCustomWrittenClasses()';
    const checked = pairs(method, writers).map(([type, writer]) => checkedWriter(method, type, writer));
    return this.choose({ customWrittenClasses: frozenMap(checked) });
  }

  /** Writes a class field by field, whatever writer it has or inherits. */
  addNotCustomWrittenClass(type: Class): this {
    return this.addClassTo('addNotCustomWrittenClass()', 'notCustomWrittenClasses', type);
  }

  /** Replaces the classes that use no custom writer. */
  setNotCustomWrittenClasses(types: Iterable<Class>): this {
    const method = 'setNotCustomWrittenClasses()';
    return this.choose({
      notCustomWrittenClasses: frozenSet(aList(method, types).map((type) => aClass(method, type))),
    });
  }

  /** Repeats a class's instances wherever they occur, in place of giving them ids. */
  addNonReferenceableClass(type: Class): this {
    return this.addClassTo('addNonReferenceableClass()', 'nonReferenceableClasses', type);
  }

  /** When false, shared objects repeat and a cycle is an error. Default: true. */
  cycleSupport(on?: boolean): this {
    return this.setFlag('cycleSupport', on);
  }

  /** The most bytes in one document. Default: 4 GiB. */
  maxOutputSize(bytes: number): this {
    return this.choose({ maxOutputSize: aLimit('maxOutputSize()', bytes) });
  }

  private preset(): Partial<WriteOptions> {
    if (this.isStandard && this.isForJava) {
      throw contradiction('standardJson()', 'javaCompatible()', 'one writes no meta keys and the other needs them');
    }
    if (this.isForJava) return PRESETS.java;
    if (!this.isStandard) return {};
    return PRESETS.standard;
  }

  private addFields(
    method: string,
    key: 'includedFields' | 'excludedFields',
    type: Class,
    fields: Iterable<string>,
  ): this {
    const owner = aClass(method, type);
    const names = aList(method, fields).map((field) => aField(method, field));
    return this.choose({ [key]: withMembersAt(this.setting(key), owner, names) });
  }

  private addClassTo(method: string, key: 'notCustomWrittenClasses' | 'nonReferenceableClasses', type: Class): this {
    return this.choose({ [key]: withMembers(this.setting(key), [aClass(method, type)]) });
  }

  private addRule(method: string, key: NamedRules, name: string, rule: unknown): this {
    return this.choose({ [key]: withEntry(this.setting(key), aName(method, name), aFunction(method, rule)) });
  }

  private removeRule(method: string, key: NamedRules, name: string): this {
    return this.choose({ [key]: withoutEntry<string, unknown>(this.setting(key), aName(method, name)) });
  }
}

function makePermanent(change: (builder: WriteOptionsBuilder) => WriteOptionsBuilder): void {
  currentDefaults().write = seal(change(new WriteOptionsBuilder()).build(), { direction: 'write' });
}

function checkedWriter(method: string, type: Class, writer: ClassWriter<never>): [Class, ClassWriter<never>] {
  return [aCustomisableClass(method, type), aFunction(method, writer)];
}
