import { quote } from '../base/wording.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { ReadOptionsBuilder } from '../options/read-options-builder.js';

/** The command was called in a way that makes no sense. */
export class UsageError extends Error {}

/** What the help says of an option. One without a `value` is a switch. */
export interface Option {
  readonly name: string;
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
  /** For an option that says how to read a document: passes it on to the library. */
  readonly apply?: (builder: ReadOptionsBuilder, text: string) => unknown;
}

/** The options that were given, by name. A switch has the empty string. */
export type Given = ReadonlyMap<string, string>;

const SIZE_UNITS: Record<string, number> = { '': 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 };

/** The number that an option's text spells. */
export function wholeNumber(name: string, text: string, least: number, most = Number.MAX_SAFE_INTEGER): number {
  const number = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (number >= least && number <= most) return number;
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new UsageError(`expected a whole number ${range} for --${name} but found ${quote(text)}`);
}

/** An option's text, which has to be one of a few. */
export function oneOf<T extends string>(name: string, text: string, choices: readonly T[]): T {
  if (choices.includes(text as T)) return text as T;
  throw new UsageError(`expected ${choices.join(' or ')} for --${name} but found ${quote(text)}`);
}

function byteCount(name: string, text: string): number {
  const [, digits, unit] = /^(\d+)([kmgt]?)$/i.exec(text) ?? [];
  const bytes = Number(digits) * SIZE_UNITS[unit?.toLowerCase()];
  if (Number.isSafeInteger(bytes) && bytes > 0) return bytes;
  throw new UsageError(`expected a size such as 1000, 500M or 8G for --${name} but found ${quote(text)}`);
}

function limit(name: string, setter: 'maxDepth' | 'maxObjectCount' | 'maxNumberLength', help: string): Option {
  return { name, value: '<n>', help, apply: (builder, text) => builder[setter](wholeNumber(name, text, 1)) };
}

/** How to read the text of a document. Every command has these. */
export const TEXT_OPTIONS: readonly Option[] = [
  { name: 'lines', help: 'Read a document from each line (NDJSON)' },
  { name: 'strict', help: 'Refuse JSON5 (comments, bare keys and so on)', apply: (builder) => builder.strictJson() },
  {
    name: 'charset',
    value: '<label>',
    help: 'The encoding (default: UTF-8, -16 or -32)',
    apply: (builder, label) => builder.charset(label),
  },
  limit('max-depth', 'maxDepth', 'Levels of nesting (default: 2000000)'),
  limit('max-object-count', 'maxObjectCount', 'Objects and arrays (default: 100000000)'),
  limit('max-number-length', 'maxNumberLength', 'Characters in a number (default: 100000)'),
  {
    name: 'max-input-size',
    value: '<size>',
    help: 'Bytes after decompression (default: 4G)',
    apply: (builder, text) => builder.maxInputSize(byteCount('max-input-size', text)),
  },
];

/** How to read the keys of a document, for the commands that follow references. */
export const KEY_OPTIONS: readonly Option[] = [
  {
    name: 'meta-prefix',
    value: '<@|$>',
    help: 'What meta keys start with (default: @)',
    apply: (builder, text) => builder.metaPrefix(oneOf('meta-prefix', text, ['@', '$'])),
  },
  { name: 'plain', help: 'Take meta keys as data, as for JSON-LD', apply: (builder) => builder.plainJson() },
  {
    name: 'duplicate-keys',
    value: '<rule>',
    help: 'last, first or error (default: last)',
    apply: (builder, text) => builder.duplicateKeys(oneOf('duplicate-keys', text, ['last', 'first', 'error'])),
  },
];

/** The library's options for those that were given. The user's classes are never there, so no type is unknown. */
export function readOptionsFrom(options: readonly Option[], given: Given): ReadOptions {
  const builder = new ReadOptionsBuilder().failOnUnknownType(false);
  // A "Duration" or a "Vector" may just as well be a class of the user's.
  if (!given.has('java')) builder.removeAliasTypeNamesMatching('*');
  for (const { name, apply } of options) {
    const text = given.get(name);
    if (text !== undefined) apply?.(builder, text);
  }
  return builder.build();
}
