import { aClass, aField, aFunction, aLimit, aList, aName, oneOf, wrongArgument } from '../contracts/argument-checks.js';
import type { Class } from '../contracts/class.js';
import type { ClassFactory, FactoryLike, MissingFieldHandler, ReadOptions } from '../contracts/specs-and-options.js';
import { checkReadOptions } from './contradictions.js';
import { currentDefaults, resolveReadOptions } from './defaults.js';
import { withEntry, withMembers, withMembersAt } from './frozen.js';
import { OptionsBuilder, withAccessor } from './options-builder.js';
import { seal } from './sealing.js';

/** Builds the options of `toObjects` and the other functions that read. Every setter returns the builder. */
export class ReadOptionsBuilder extends OptionsBuilder<ReadOptions> {
  /** Starts from the default options, or goes on from where the builder of `copyFrom` left off. */
  constructor(copyFrom?: ReadOptions | null) {
    super(resolveReadOptions(copyFrom));
  }

  /** `addClassFactory` for the default options and every later builder. */
  static addPermanentClassFactory<T>(type: Class<T>, factory: FactoryLike<NoInfer<T>>): void {
    makePermanent((builder) => builder.addClassFactory(type, factory));
  }

  /** `coerceClass` for the default options and every later builder. */
  static addPermanentCoercedClass(name: string, type: Class): void {
    makePermanent((builder) => builder.coerceClass(name, type));
  }

  /** Java's name for `addPermanentCoercedClass`. */
  static addPermanentCoercedType(name: string, type: Class): void {
    ReadOptionsBuilder.addPermanentCoercedClass(name, type);
  }

  /** `addNotImportedField` for the default options and every later builder. */
  static addPermanentNotImportedField(type: Class, field: string): void {
    makePermanent((builder) => builder.addNotImportedField(type, field));
  }

  /** `addNonStandardSetter` for the default options and every later builder. */
  static addPermanentNonStandardSetter(type: Class, field: string, method: string): void {
    makePermanent((builder) => builder.addNonStandardSetter(type, field, method));
  }

  /** The frozen, reusable options. Refuses settings that contradict each other. */
  build(): ReadOptions {
    checkReadOptions(this.choices);
    return this.assemble({ failOnUnknownType: this.choices.unknownTypeClass === undefined });
  }

  /** Reads the document as `JsonObject`s, which needs no classes. */
  returnAsNativeJsonObjects(on = true): this {
    return this.setFlag('returnAsNativeJsonObjects', on);
  }

  /** Reads meta keys as data, for JSON that uses such keys for its own ends. */
  plainJson(on = true): this {
    return this.setFlag('plainJson', on);
  }

  /** Builds the instances of a class through `factory`. A bare function is short for `{ newInstance }`. */
  addClassFactory<T>(type: Class<T>, factory: FactoryLike<NoInfer<T>>): this {
    return this.choose({
      classFactories: withEntry(this.settings.classFactories, aClass('addClassFactory', type), frozenFactory(factory)),
    });
  }

  /** Builds `type` wherever a document has the type name `name`. */
  coerceClass(name: string, type: Class): this {
    return this.choose({
      coercedClasses: withEntry(this.settings.coercedClasses, aName('coerceClass', name), aClass('coerceClass', type)),
    });
  }

  /** When false, an object of an unknown type becomes a `JsonObject`. Default: true. */
  failOnUnknownType(on = true): this {
    return this.setFlag('failOnUnknownType', on);
  }

  /** Builds this class for an unknown type, in place of failing. Null takes that back. */
  unknownTypeClass(type: Class | null): this {
    return this.choose({ unknownTypeClass: type === null ? undefined : aClass('unknownTypeClass', type) });
  }

  /** Refuses documents that use one of these type names. */
  denyTypes(...names: string[]): this {
    const denied = names.map((name) => aName('denyTypes', name));
    return this.choose({ deniedTypes: withMembers(this.settings.deniedTypes, denied) });
  }

  /** Matches keys to the fields of a class whatever their case. */
  caseInsensitiveFields(on = true): this {
    return this.setFlag('caseInsensitiveFields', on);
  }

  /** Drops this field of a class and its subclasses. */
  addNotImportedField(type: Class, field: string): this {
    const method = 'addNotImportedField';
    const { notImportedFields } = this.settings;
    return this.choose({
      notImportedFields: withMembersAt(notImportedFields, aClass(method, type), [aField(method, field)]),
    });
  }

  /** Gives a field's value to the named method. */
  addNonStandardSetter(type: Class, field: string, method: string): this {
    return this.choose({
      nonStandardSetters: withAccessor('addNonStandardSetter', this.settings.nonStandardSetters, type, field, method),
    });
  }

  /** Refuses a field that a class with declared fields does not declare. */
  failOnUnknownField(on = true): this {
    return this.setFlag('failOnUnknownField', on);
  }

  /** Tells `handler` of each undeclared field, in place of keeping it. Null takes that back. */
  missingFieldHandler(handler: MissingFieldHandler | null): this {
    return this.choose({
      missingFieldHandler: handler === null ? undefined : aFunction('missingFieldHandler', handler),
    });
  }

  /** Refuses comments, trailing commas and the rest of JSON5. */
  strictJson(on = true): this {
    return this.setFlag('strictJson', on);
  }

  /** Which of two equal keys in one object counts, or `error` to refuse them. Default: `last`. */
  duplicateKeys(policy: ReadOptions['duplicateKeys']): this {
    return this.choose({ duplicateKeys: oneOf('duplicateKeys', policy, ['last', 'first', 'error']) });
  }

  /** What bare integers become. Default: `auto`, a number up to ±(2^53−1) and a bigint beyond. */
  integerType(type: ReadOptions['integerType']): this {
    return this.choose({ integerType: oneOf('integerType', type, ['auto', 'number', 'bigint']) });
  }

  /** The encoding of byte input, such as `windows-1252`. With null, UTF-8, UTF-16 or UTF-32 is detected. */
  charset(label: string | null): this {
    if (label !== null && !isCharset(label)) {
      throw wrongArgument('charset', "an encoding that this runtime knows, such as 'utf-8' or 'windows-1252',", label);
    }
    return this.choose({ charset: label ?? undefined });
  }

  /** The most bytes in one document, after decompression. Default: 4 GiB. */
  maxInputSize(bytes: number): this {
    return this.choose({ maxInputSize: aLimit('maxInputSize', bytes) });
  }
}

function makePermanent(change: (builder: ReadOptionsBuilder) => ReadOptionsBuilder): void {
  currentDefaults().read = seal(change(new ReadOptionsBuilder()).build(), { direction: 'read' });
}

/** A copy that later changes to the user's object do not reach. Its methods keep that object as `this`. */
function frozenFactory(factory: FactoryLike<unknown>): ClassFactory<unknown> {
  const method = 'addClassFactory';
  if (typeof factory === 'function') return Object.freeze({ newInstance: factory });
  if (typeof factory?.newInstance !== 'function') {
    throw wrongArgument(method, 'a function, or an object with the function newInstance,', factory);
  }
  const { needs, newInstance, populate } = factory;
  return Object.freeze({
    newInstance: newInstance.bind(factory),
    ...(needs !== undefined && { needs: Object.freeze(aList(method, needs).map((field) => aField(method, field))) }),
    ...(populate !== undefined && { populate: aFunction(method, populate).bind(factory) }),
  });
}

function isCharset(label: string): boolean {
  if (typeof label !== 'string') return false;
  // TextDecoder lacks UTF-32, which the library decodes itself.
  if (/^utf-?32(?:[bl]e)?$/i.test(label)) return true;
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}
