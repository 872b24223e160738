import { keepShape } from '../base/memory/keep-shape.js';
import { isBare, wholeCopy } from '../base/optional-code.js';
import { isJsonObject, type JsonObject } from '../builtins/json-object.js';
import { refuseSurplus } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { Infer, Type } from '../contracts/declared-types.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { resolveReadOptions } from '../options/defaults.js';
import { optionsForCopy, optionsForOwnText } from '../options/derived.js';
import { readBytesAtOnce, readTextAtOnce } from '../read/at-once.js';
import { DocumentReader } from '../read/document-reader.js';

import { textOrBytes } from './text-or-bytes.js';
import { transfer } from './transfer.js';

/** Reads a document as a value of `rootType`. */
export function toObjects<T extends Type>(
  source: string | Uint8Array | JsonObject,
  readOptions: ReadOptions | null | undefined,
  rootType: T,
): Infer<T>;
/** Reads a document back into the graph that it was written from. */
export function toObjects<T = unknown>(
  source: string | Uint8Array | JsonObject,
  readOptions?: ReadOptions | null,
  rootType?: Class<T> | null,
): T;
export function toObjects(
  source: unknown,
  readOptions?: ReadOptions | null,
  rootType?: Type | null,
  ...surplus: []
): unknown {
  const other = wholeCopy();
  if (other !== undefined) return other.toObjects(source, readOptions, rootType, ...surplus);
  if (surplus.length > 0) refuseSurplus('toObjects()', surplus);
  const options = resolveReadOptions(readOptions);
  if (typeof source !== 'string' && isJsonObject(source)) return fromJsonObject(source, options, rootType ?? undefined);
  const input = textOrBytes(source);
  const readAtOnce = typeof input === 'string' ? readTextAtOnce : isBare() ? undefined : readBytesAtOnce;
  const value = readAtOnce?.(input as never, options, rootType ?? undefined);
  if (value !== undefined) return value;
  const reader = new DocumentReader(options, rootType ?? undefined);
  reader.write(input);
  const root = reader.end();
  keepShape(reader);
  return root;
}

/** @optional */
function fromJsonObject(source: JsonObject, options: ReadOptions, rootType: Type | undefined): unknown {
  const reader = new DocumentReader(optionsForOwnText(options), rootType);
  return transfer(source, optionsForCopy(options, undefined, false)[1], reader);
}
