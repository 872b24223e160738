import type { ClassWriter } from './class-spec.js';
import type { CommonOptions } from './common-options.js';
import type { Class } from './declared-types.js';

/** Returns true to leave a field out. Asked once for each class and field; plain objects have the class `Object`. */
export type FieldFilter = (field: string, owner: Class) => boolean;

/** Names the method that gives a field's value, or returns undefined to read the field itself. */
export type AccessorFactory = (field: string, owner: Class) => string | undefined;

/** Returns true to rule out a method that an accessor factory or a non-standard getter names. */
export type MethodFilter = (method: string, owner: Class) => boolean;

/** The frozen settings that `WriteOptionsBuilder` builds. Flags are off unless their default is given. */
export interface WriteOptions extends CommonOptions {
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
