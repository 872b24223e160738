import { aBoolean, aClass, aField, aFunction, aLimit, aList, aName, oneOf } from '../contracts/argument-checks.js';
import { wrongValue } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { ClassFactory, FactoryLike, MissingFieldHandler, ReadOptions } from '../contracts/specs-and-options.js';
import { knownCharsetLabel } from '../parse/charsets/charsets.js';
import { checkReadOptions, contradiction } from './contradictions.js';
import { currentDefaults, resolveReadOptions } from './defaults.js';
import { withEntry, withMembers, withMembersAt } from './frozen.js';
import { aCustomisableClass, isOn, OptionsBuilder, withAccessor } from './options-builder.js';
import { installReadDialects } from './read-strategies.js';
import { seal } from './sealing.js';

const OWN_DIALECT = /* @__PURE__ */ installReadDialects();

/** Builds the options of `toObjects` and the other functions that read. Every setter returns the builder. */
export class ReadOptionsBuilder extends OptionsBuilder<ReadOptions> {
  /** Starts from the default options, or goes on from where the builder of `copyFrom` left off. */
  constructor(copyFrom?: ReadOptions | null) {
    super(resolveReadOptions(copyFrom), ReadOptionsBuilder);
  }

  /** `addClassFactory` for the default options and every later builder. */
  static addPermanentClassFactory<T>(...args: [type: Class<T>, factory: FactoryLike<NoInfer<T>>]): void {
    makePermanent((builder) => builder.addClassFactory(...args));
  }

  /** `coerceClass` for the default options and every later builder. */
  static addPermanentCoercedClass(...args: [name: string, type: Class]): void {
    makePermanent((builder) => builder.coerceClass(...args));
  }

  /** Java's name for `addPermanentCoercedClass`. */
  static addPermanentCoercedType(...args: [name: string, type: Class]): void {
    ReadOptionsBuilder.addPermanentCoercedClass(...args);
  }

  /** `addNotImportedField` for the default options and every later builder. */
  static addPermanentNotImportedField(...args: [type: Class, field: string]): void {
    makePermanent((builder) => builder.addNotImportedField(...args));
  }

  /** `addNonStandardSetter` for the default options and every later builder. */
  static addPermanentNonStandardSetter(...args: [type: Class, field: string, method: string]): void {
    makePermanent((builder) => builder.addNonStandardSetter(...args));
  }

  /** The frozen, reusable options. Refuses settings that contradict each other. */
  build(): ReadOptions {
    const implied = { failOnUnknownType: this.choices.unknownTypeClass === undefined };
    return this.assemble(implied, () => checkReadOptions(this.choices));
  }

  /** Reads the document as `JsonObject`s, which needs no classes. */
  returnAsNativeJsonObjects(on?: boolean): this {
    return this.setFlag('returnAsNativeJsonObjects', on);
  }

  /** Reads meta keys as data, for JSON that uses such keys for its own ends. */
  plainJson(on?: boolean): this {
    return this.setFlag('plainJson', on);
  }

  /** Reads the `$id`, `$ref`, `$values` and `$type` of Json.NET and System.Text.Json. */
  dotnetCompatible(on?: boolean): this {
    return this.setDialect('dotnet', on);
  }

  /** Reads JSOG, whose ids are text. */
  jsogCompatible(on?: boolean): this {
    return this.setDialect('jsog', on);
  }

  /** Cuts the time of a date off after its milliseconds, in place of refusing finer digits. */
  truncateDates(on?: boolean): this {
    return this.setFlag('truncateDates', on);
  }

  /** Builds the instances of a class through `factory`. A bare function is short for `{ newInstance }`. */
  addClassFactory<T>(type: Class<T>, factory: FactoryLike<NoInfer<T>>): this {
    return this.choose({
      classFactories: withEntry(
        this.setting('classFactories'),
        aCustomisableClass('addClassFactory()', type),
        frozenFactory(factory),
      ),
    });
  }

  /** Builds `type` wherever a document has the type name `name`. */
  coerceClass(name: string, type: Class): this {
    return this.choose({
      coercedClasses: withEntry(
        this.setting('coercedClasses'),
        aName('coerceClass()', name),
        aClass('coerceClass()', type),
      ),
    });
  }

  /** When false, an object of an unknown type becomes a `JsonObject`. Default: true. */
  failOnUnknownType(on?: boolean): this {
    return this.setFlag('failOnUnknownType', on);
  }

  /** Builds this class for an unknown type, in place of failing. Null takes that back. */
  unknownTypeClass(type: Class | null): this {
    return this.choose({ unknownTypeClass: type === null ? undefined : aClass('unknownTypeClass()', type) });
  }

  /** Refuses documents that use one of these type names. */
  denyTypes(...names: string[]): this {
    const denied = names.map((name) => aName('denyTypes()', name));
    return this.choose({ deniedTypes: withMembers(this.setting('deniedTypes'), denied) });
  }

  /** Matches keys to the fields of a class whatever their case. */
  caseInsensitiveFields(on?: boolean): this {
    return this.setFlag('caseInsensitiveFields', on);
  }

  /** Drops this field of a class and its subclasses. */
  addNotImportedField(type: Class, field: string): this {
    const method = 'addNotImportedField()';
    const notImportedFields = this.setting('notImportedFields');
    return this.choose({
      notImportedFields: withMembersAt(notImportedFields, aClass(method, type), [aField(method, field)]),
    });
  }

  /** Gives a field's value to the named method. */
  addNonStandardSetter(type: Class, field: string, method: string): this {
    return this.choose({
      nonStandardSetters: withAccessor(
        'addNonStandardSetter()',
        this.setting('nonStandardSetters'),
        type,
        field,
        method,
      ),
    });
  }

  /** Refuses a field that a class with declared fields does not declare. */
  failOnUnknownField(on?: boolean): this {
    return this.setFlag('failOnUnknownField', on);
  }

  /** Tells `handler` of each undeclared field, in place of keeping it. Null takes that back. */
  missingFieldHandler(handler: MissingFieldHandler | null): this {
    return this.choose({
      missingFieldHandler: handler === null ? undefined : aFunction('missingFieldHandler()', handler),
    });
  }

  /** Refuses comments, trailing commas and the rest of JSON5. */
  strictJson(on?: boolean): this {
    return this.setFlag('strictJson', on);
  }

  /** Which of two equal keys in one object counts, or `error` to refuse them. Default: `last`. */
  duplicateKeys(policy: ReadOptions['duplicateKeys']): this {
    return this.choose({ duplicateKeys: oneOf('duplicateKeys()', policy, ['last', 'first', 'error']) });
  }

  /** What bare integers become. Default: `auto`, a number up to ±(2^53−1) and a bigint beyond. */
  integerType(type: ReadOptions['integerType']): this {
    return this.choose({ integerType: oneOf('integerType()', type, ['auto', 'number', 'bigint']) });
  }

  /** The encoding of byte input, such as `windows-1252`. With null, UTF-8, UTF-16 or UTF-32 is detected. */
  charset(label: string | null): this {
    const charset = knownCharsetLabel(label);
    if (label !== null && charset === undefined) {
      throw wrongValue("an encoding that this runtime knows, such as 'utf-8' or 'windows-1252',", 'charset()', label);
    }
    return this.choose({ charset });
  }

  /** The most bytes in one document, after decompression. Default: 4 GiB. */
  maxInputSize(bytes: number): this {
    return this.choose({ maxInputSize: aLimit('maxInputSize()', bytes) });
  }

  private setDialect(dialect: ReadOptions['dialect'], on: boolean | undefined): this {
    const current = this.setting('dialect');
    if (!isOn(`${dialect}Compatible()`, on)) return current === dialect ? this.choose({ dialect: OWN_DIALECT }) : this;
    if (current === OWN_DIALECT || current === dialect) return this.choose({ dialect });
    throw contradiction(`${current}Compatible()`, `${dialect}Compatible()`, 'a document is in one dialect');
  }
}

function makePermanent(change: (builder: ReadOptionsBuilder) => ReadOptionsBuilder): void {
  currentDefaults().read = seal(change(new ReadOptionsBuilder()).build(), { direction: 'read' });
}

/** A copy that later changes to the user's object do not reach. Its methods keep that object as `this`. */
function frozenFactory(factory: FactoryLike<unknown>): ClassFactory<unknown> {
  const method = 'addClassFactory()';
  if (typeof factory === 'function') return Object.freeze({ newInstance: factory });
  if (typeof factory?.newInstance !== 'function') {
    throw wrongValue('a function, or an object with the function newInstance,', method, factory);
  }
  const { needs, newInstance, populate, exactNumbers } = factory;
  return Object.freeze({
    newInstance: newInstance.bind(factory),
    ...(needs !== undefined && { needs: Object.freeze(aList(method, needs).map((field) => aField(method, field))) }),
    ...(exactNumbers !== undefined && { exactNumbers: aBoolean(method, exactNumbers) }),
    ...(populate !== undefined && { populate: aFunction(method, populate).bind(factory) }),
  });
}
