// Specs and options share a file because they refer to each other: options hold writers, which are given the options.
import type { MetaPrefix } from '../base/meta-keys.js';
import type { Class } from './class.js';
import type { EnumSource, Infer, Type } from './declared-types.js';

/** An object's fields by name. */
export type Fields = Record<string, unknown>;

/** Fields as the user's code gives them, which may have the type of an interface. */
// biome-ignore lint/suspicious/noExplicitAny: an interface is assignable to no other index signature
type GivenFields = Fields | (Record<string, any> & { readonly [Symbol.iterator]?: never });

/** What a custom writer can ask about the write in progress. */
export interface WriterContext {
  readonly options: WriteOptions;
  /** The value given to `addCustomOption`. */
  getCustomOption(key: string): unknown;
}

/** Gives what to write for an instance: its fields, or a scalar that goes under `value`. */
export type ClassWriter<T> = (value: T, context: WriterContext) => GivenFields | string | number | boolean;

/** What a factory can ask of the read in progress. */
export interface Resolver {
  readonly options: ReadOptions;
  /** The class being built: a subclass, when it inherits the factory together with a writer. */
  readonly targetClass: Class;
  /** The value given to `addCustomOption`. */
  getCustomOption(key: string): unknown;
  /** Turns nested ordinary JSON into a type, through that type's own factory. */
  convert<T extends Type>(value: unknown, type: T): Infer<T>;
}

/** Builds the instances of a class from their fields. */
export interface ClassFactory<T> {
  /** The fields that `newInstance` reads. Default: all. */
  readonly needs?: readonly string[];
  /** A JSON number reaches the factory as its text, with every digit. */
  readonly exactNumbers?: boolean;
  newInstance(fields: Fields, resolver: Resolver): T;
  /** Takes the fields outside `needs`. Default: assign them. */
  populate?(instance: T, fields: Fields): void;
}

/** A factory, or its `newInstance` alone. */
export type FactoryLike<T> = ClassFactory<T> | ClassFactory<T>['newInstance'];

/** How one field is written and read. */
export interface FieldSpec {
  readonly type?: Type;
  /** The key in the document. Default: the field's name, after any naming strategy. */
  readonly name?: string;
  /** Other keys that are read as this field. */
  readonly alternateNames?: readonly string[];
  /** A document without this field is refused. */
  readonly required?: boolean;
  /** With false, `null` is refused, and `undefined` too if the field is required. */
  readonly nullable?: boolean;
  /** The field is neither written nor read. */
  readonly ignore?: boolean;
  /** With false, the field is read back as a non-enumerable property. */
  readonly enumerable?: boolean;
  /** The key of the property, where that is a symbol. The field's own name then only stands for it. */
  readonly symbol?: symbol;
}

/** The names of a class's public fields, and any `Other` names that you allow. */
export type FieldName<T, Other extends string = never> = (keyof T & string) | Other;

/** For `satisfies`, which then catches a misspelt name in the result of `fields`. */
export type FieldsOf<T, Other extends string = never> = { readonly [Name in FieldName<T, Other>]?: Type | FieldSpec };

/** How a class is written and read. */
export interface ClassSpec<T> {
  /** The `@type`. Default: the class's own name, which a minifier may change. */
  readonly name?: string;
  /** Names under which older documents know the class. */
  readonly formerNames?: readonly string[];
  /** Declared fields. A function, so that classes can refer to each other. */
  readonly fields?: () => Readonly<Record<string, Type | FieldSpec>>;
  /** Call the constructor without arguments and then fill the instance. Default: no constructor runs. */
  readonly construct?: boolean;
  /** With `construct`: `#private` fields may go back to their initial values. */
  readonly privateState?: 'reset';
  readonly writer?: ClassWriter<T>;
  readonly factory?: FactoryLike<T>;
  /** Written as `@version`. A document without one is version 1. */
  readonly version?: number;
  /** Brings the fields of an older version, under their keys in the document, up to the current one. */
  readonly migrate?: (fields: Fields, fromVersion: number) => GivenFields;
  /** Runs for each instance once the whole graph is linked. */
  readonly afterRead?: (instance: T) => void;
  /** Take the name over from another class, as hot reloading needs. */
  readonly replace?: boolean;
}

/** How an enum is written and read. */
export interface EnumSpec {
  /** The `@type`. Default: the name of the class, if the enum is one. */
  readonly name?: string;
  /** The text in the document, for constants where that is not their own name. */
  readonly names?: Readonly<Record<string, string>>;
  /** Whether a constant is written as its name or as its value, which is a string or a number. Default: `name`. */
  readonly writeAs?: 'name' | 'value';
  /** The constant that unknown text is read as. Default: unknown text is refused. */
  readonly fallback?: string;
  /** Take the name over from another type, as hot reloading needs. */
  readonly replace?: boolean;
}

/** How several classes are registered at once. */
export interface RegisterOptions {
  /** Goes before each name as it is, so end it with a separator of your own: `'postcss.'`. */
  readonly prefix?: string;
  /** Take names over from other classes, as hot reloading needs. */
  readonly replace?: boolean;
}

/** What the options need of a `ClassRegistry`. */
export interface Registry {
  registerClass<T>(type: Class<T>, spec?: ClassSpec<NoInfer<T>>): void;
  registerClasses(classes: Iterable<Class> | object): void;
  registerClasses(classes: Iterable<Class> | object, options: RegisterOptions | undefined): void;
  registerClassesOf(sample: unknown, options?: RegisterOptions): void;
  registerValue(name: string, value: object | symbol, options?: Pick<RegisterOptions, 'replace'>): void;
  registerEnum(source: EnumSource, spec?: EnumSpec): void;
}

/** How the fields of classes are spelled in documents. */
export type NamingStrategy =
  'snake_case' | 'kebab-case' | 'PascalCase' | 'UPPER_SNAKE_CASE' | ((field: string) => string);

/** Dates as text, in both directions. */
export interface DateFormat {
  format(date: Date): string;
  /** Throws, or returns an invalid Date, for text that is not in the format. */
  parse(text: string): Date;
}

/** One line of an alias file, or one call of `aliasTypeName`. */
export interface TypeAlias {
  readonly type: Class | string;
  readonly alias: string;
}

/** The settings that reading and writing share. */
export interface CommonOptions {
  /** Where classes and enums are looked up. Default: the registry that `registerClass` fills. */
  readonly registry: Registry;
  /** Classes known besides the registry's. */
  readonly classes: readonly Class[];
  /** In the order given, one for each type. Default: those of `aliases.txt`. */
  readonly aliases: readonly TypeAlias[];
  /** Default: fields keep their names. */
  readonly namingStrategy: NamingStrategy | undefined;
  /** Default: `@`. */
  readonly metaPrefix: MetaPrefix;
  /** Default: dates are written as milliseconds, and read from those or from ISO 8601 text. */
  readonly dateTimeFormat: DateFormat | undefined;
  /** Whether a stream is closed after the document. Default: true. */
  readonly closeStream: boolean;
  /** Values for custom writers and factories. */
  readonly customOptions: ReadonlyMap<string, unknown>;
  /** Levels of JSON nesting. Default: 2,000,000. */
  readonly maxDepth: number;
  /** JSON objects and arrays in one document. Default: 100,000,000. */
  readonly maxObjectCount: number;
  /** Characters in one number. Default: 100,000. */
  readonly maxNumberLength: number;
}

/** Returns true to leave a field out. Asked once for each class and field; plain objects have the class `Object`. */
export type FieldFilter = (field: string, owner: Class) => boolean;

/** Names the method that gives a field's value, or returns undefined to read the field itself. */
export type AccessorFactory = (field: string, owner: Class) => string | undefined;

/** Returns true to rule out a method that an accessor factory or a non-standard getter names. */
export type MethodFilter = (method: string, owner: Class) => boolean;

/** The frozen settings that `WriteOptionsBuilder` builds. Flags are off unless their default is given. */
export interface WriteOptions extends CommonOptions {
  /** Writes JSON5: keys without quotes where it allows that, and bare `NaN` and `Infinity`. */
  readonly json5: boolean;
  /** Whatever would not come back is kept, or else refused. */
  readonly lossless: boolean;
  /** One member on each line. */
  readonly prettyPrint: boolean;
  /** Spaces for each level when pretty printing. Default: 2. */
  readonly indentationSize: number;
  /** `@i`, `@r`, `@t`, `@k`, `@v` and `@e` in place of the long meta keys. */
  readonly shortMetaKeys: boolean;
  /** `@keys` and `@values` even for a Map of string keys. */
  readonly forceMapOutputAsTwoArrays: boolean;
  /** Escapes `<`, `>`, `&`, U+2028 and U+2029, so that the text is safe inside `<script>`. */
  readonly escapeHtml: boolean;
  /** When `@type` is written. Default: `minimal`, wherever no declaration tells the reader. */
  readonly showTypeInfo: 'minimal' | 'always' | 'never';
  /** Writes the root as if its class were declared, for a reader that passes `rootType`. */
  readonly omitRootTypeInfo: boolean;
  /** Refuses a class that is neither registered nor declared by the field that holds it. */
  readonly failOnUnregisteredClass: boolean;
  /** Leaves out fields that are null. */
  readonly skipNullFields: boolean;
  /** Leaves out fields that are undefined. */
  readonly skipUndefinedFields: boolean;
  /** Leaves out functions and other values that cannot be kept; in an array they become null. */
  readonly skipUnsupported: boolean;
  /** Quotes a bigint that would be bare digits. */
  readonly writeLongsAsStrings: boolean;
  /** Writes the bare words `NaN` and `Infinity`, which are JSON5 but not JSON. */
  readonly allowNanAndInfinity: boolean;
  /** Writes the `stack` of errors. */
  readonly includeErrorStack: boolean;
  /** How an enum constant is written. Default: `string`. */
  readonly enumForm: 'string' | 'object' | 'public-object';
  /** For each class, the only fields to write. */
  readonly includedFields: ReadonlyMap<Class, ReadonlySet<string>>;
  /** For each class, fields never to write. */
  readonly excludedFields: ReadonlyMap<Class, ReadonlySet<string>>;
  /** Field filters by name. */
  readonly fieldFilters: ReadonlyMap<string, FieldFilter>;
  /** For each class, the method that gives each field. */
  readonly nonStandardGetters: ReadonlyMap<Class, ReadonlyMap<string, string>>;
  /** Accessor factories by name. The first that names an existing method wins. */
  readonly accessorFactories: ReadonlyMap<string, AccessorFactory>;
  /** Method filters by name. */
  readonly methodFilters: ReadonlyMap<string, MethodFilter>;
  /** Writers by class. They outrank those of class specs. */
  readonly customWrittenClasses: ReadonlyMap<Class, ClassWriter<never>>;
  /** Classes that use no custom writer, their own or inherited. */
  readonly notCustomWrittenClasses: ReadonlySet<Class>;
  /** Classes whose instances are repeated and never get an id. */
  readonly nonReferenceableClasses: ReadonlySet<Class>;
  /** When false, shared objects repeat and a cycle is an error. Default: true. */
  readonly cycleSupport: boolean;
  /** Who the document is for: this library, any JSON consumer, or Java's json-io. Default: `json-io-ts`. */
  readonly dialect: 'json-io-ts' | 'standard' | 'java';
  /** Bytes in one document. Default: 4 GiB. */
  readonly maxOutputSize: number;
}

/** Is told of a field that the instance's class does not declare, in place of that field being kept. */
export type MissingFieldHandler = (instance: object, field: string, value: unknown) => void;

/** The frozen settings that `ReadOptionsBuilder` builds. Flags are off unless their default is given. */
export interface ReadOptions extends CommonOptions {
  /** Reads the document as `JsonObject`s, which needs no classes. */
  readonly returnAsNativeJsonObjects: boolean;
  /** Meta keys are data. */
  readonly plainJson: boolean;
  /** Whose meta keys the document has: this library's or Java's, .NET's, or JSOG's. Default: `json-io-ts`. */
  readonly dialect: 'json-io-ts' | 'dotnet' | 'jsog';
  /** The time of a date is cut off after its milliseconds, in place of finer digits being refused. */
  readonly truncateDates: boolean;
  /** Factories by class. They outrank those of class specs. */
  readonly classFactories: ReadonlyMap<Class, ClassFactory<unknown>>;
  /** The class to build for a type name. */
  readonly coercedClasses: ReadonlyMap<string, Class>;
  /** When false, an object of an unknown type becomes a `JsonObject`. Default: true. */
  readonly failOnUnknownType: boolean;
  /** The class to build for an unknown type. */
  readonly unknownTypeClass: Class | undefined;
  /** Type names that are refused. */
  readonly deniedTypes: ReadonlySet<string>;
  /** Keys match the fields of a class whatever their case. */
  readonly caseInsensitiveFields: boolean;
  /** For each class, fields that are dropped. */
  readonly notImportedFields: ReadonlyMap<Class, ReadonlySet<string>>;
  /** For each class, the method that takes each field. */
  readonly nonStandardSetters: ReadonlyMap<Class, ReadonlyMap<string, string>>;
  /** Refuses a field that a class with declared fields does not declare. */
  readonly failOnUnknownField: boolean;
  /** Default: an undeclared field is kept. */
  readonly missingFieldHandler: MissingFieldHandler | undefined;
  /** Refuses JSON5. */
  readonly strictJson: boolean;
  /** Which of two equal keys in one object counts. Default: `last`. */
  readonly duplicateKeys: 'last' | 'first' | 'error';
  /** What bare integers become. Default: `auto`, a number up to ±(2^53−1) and a bigint beyond. */
  readonly integerType: 'auto' | 'number' | 'bigint';
  /** The encoding of byte input. Default: UTF-8, UTF-16 or UTF-32, detected. */
  readonly charset: string | undefined;
  /** Bytes in one document, after decompression. Default: 4 GiB. */
  readonly maxInputSize: number;
}

/** Write options for a document that other JSON tools will parse and write again. */
export interface JsonValueOptions extends WriteOptions {
  /** Keeps the wrapper around numbers that such tools would change. Only `createSerializer` sets it. */
  readonly isForJsonValue?: true;
}
