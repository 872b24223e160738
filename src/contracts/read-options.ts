import type { ClassFactory } from './class-spec.js';
import type { CommonOptions } from './common-options.js';
import type { Class } from './declared-types.js';

/** Is told of a field that the instance's class does not declare, in place of that field being kept. */
export type MissingFieldHandler = (instance: object, field: string, value: unknown) => void;

/** The frozen settings that `ReadOptionsBuilder` builds. Flags are off unless their default is given. */
export interface ReadOptions extends CommonOptions {
  /** Reads the document as `JsonObject`s, which needs no classes. */
  readonly returnAsNativeJsonObjects: boolean;
  /** Meta keys are data. */
  readonly plainJson: boolean;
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
