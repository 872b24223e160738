import type { MetaPrefix } from '../base/meta-keys.js';
import type { ClassRegistry } from '../classes/registry/registry.js';
import type { Class } from './declared-types.js';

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
  readonly registry: ClassRegistry;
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
