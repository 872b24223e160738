import type { JsonIoError } from '../../base/error.js';
import type { ReadOptions, WriteOptions } from '../../contracts/specs-and-options.js';
import { resolveReadOptions, resolveWriteOptions } from '../../options/defaults.js';
import { invalidArgument } from '../../stream/failures.js';
import type { FilePath } from '../paths.js';

/** The settings of a `GraphCache`. */
export interface GraphCacheOptions {
  /** The folder of the entries, created when the first is stored. Other files may share it. */
  readonly directory: FilePath;
  /** Milliseconds from when an entry is stored until it expires. Default: never. */
  readonly ttl?: number | undefined;
  /** Bytes that the cache's files may take together. The least recently used entries go first. Default: no limit. */
  readonly maxBytes?: number | undefined;
  /** An entry stored under another version is a miss. Change it when the cached data changes its meaning. */
  readonly version?: string | number | undefined;
  /** Stores entries as gzip. Entries of either kind are always read. Default: false. */
  readonly compress?: boolean | undefined;
  /** For reading entries. */
  readonly readOptions?: ReadOptions | null | undefined;
  /** For writing entries. */
  readonly writeOptions?: WriteOptions | null | undefined;
  /** Is told of each failure that the cache gets over, such as a damaged entry. Default: a process warning. */
  readonly onError?: ((error: JsonIoError, key: string | undefined) => void) | undefined;
}

const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0;

const RULES: Record<keyof GraphCacheOptions, readonly [expected: string, isValid: (value: unknown) => boolean]> = {
  directory: ['a path or a file: URL', (value) => typeof value === 'string' || typeof value === 'object'],
  ttl: ['a positive number of milliseconds', isPositive],
  maxBytes: ['a positive number', isPositive],
  version: ['a string or a number', (value) => typeof value === 'string' || Number.isFinite(value)],
  compress: ['true or false', (value) => typeof value === 'boolean'],
  readOptions: ['read options', (value) => Boolean(resolveReadOptions(value as ReadOptions))],
  writeOptions: ['write options', (value) => Boolean(resolveWriteOptions(value as WriteOptions))],
  onError: ['a function', (value) => typeof value === 'function'],
};

/** Refuses settings of the wrong kind, and misspelled ones, which would otherwise be ignored. */
export function checkOptions(options: GraphCacheOptions): void {
  if (typeof options !== 'object' || options?.directory === undefined) {
    throw invalidArgument('options with a directory', options, 'Write new GraphCache({ directory }).');
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) throw invalidArgument(`one of the options ${Object.keys(RULES).join(', ')}`, name);
    const [expected, isValid] = RULES[name as keyof GraphCacheOptions];
    if (value !== undefined && !isValid(value)) throw invalidArgument(`${name} to be ${expected}`, value);
  }
}
