import { isBare } from '../base/optional-code.js';
import type { Type } from '../contracts/declared-types.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { ByteDecoder } from '../parse/charsets/decoder.js';
import { parsePlainNatively } from '../parse/native-json.js';
import { constraintOfRoot } from './document-reader.js';
import type { ReadContext } from './model/plans.js';
import { readInOnePass, suitsOnePass } from './one-pass/attempt.js';
import { isWarmForRecords, SHORTEST_RECORDS } from './one-pass/records.js';
import { readContextFor } from './plan/context.js';

/** More bytes are parsed a slice at a time, so that their text never exists whole. */
export const MOST_BYTES_AT_ONCE = 8 << 20;

/** The value of a whole text, if a fast path can read it; undefined for any other. */
export function readTextAtOnce(text: string, options: ReadOptions, rootType: Type | undefined): unknown {
  const context = readContextFor(options);
  if (!isBare()) return readByBestPath(text, context, rootType);
  return rootType === undefined ? readNatively(text, context) : undefined;
}

/** @optional */
function readByBestPath(text: string, context: ReadContext, rootType: Type | undefined): unknown {
  if (rootType !== undefined) return readInOnePass(text, context, constraintOfRoot(context, rootType));
  const isPassFirst = text.length >= SHORTEST_RECORDS && isWarmForRecords(text);
  let value = isPassFirst ? readInOnePass(text, context, undefined) : undefined;
  if (value === undefined) value = readNatively(text, context);
  return value !== undefined || isPassFirst ? value : readInOnePass(text, context, undefined);
}

function readNatively(text: string, { options, allowsNativeParse, hasPlainDates }: ReadContext): unknown {
  const prefix = options.plainJson ? undefined : options.metaPrefix;
  // Most documents with meta keys start with a type or an id, and a small message should not pay for a closer look.
  if (text.length > 3 && text[2] === prefix && (text[3] === 't' || text[3] === 'i')) return undefined;
  return allowsNativeParse ? parsePlainNatively(text, options, prefix, hasPlainDates) : undefined;
}

/** The value of a whole document in bytes. `JSON.parse` would put a repeated key elsewhere than a stream does. @optional */
export function readBytesAtOnce(bytes: Uint8Array, options: ReadOptions, rootType: Type | undefined): unknown {
  if (bytes.length > Math.min(MOST_BYTES_AT_ONCE, options.maxInputSize)) return undefined;
  const context = readContextFor(options);
  const text = suitsOnePass(context) ? textIfValid(bytes, options) : undefined;
  return text === undefined ? undefined : readInOnePass(text, context, constraintOfRoot(context, rootType));
}

function textIfValid(bytes: Uint8Array, { charset }: ReadOptions): string | undefined {
  try {
    const decoder = new ByteDecoder(charset);
    return decoder.write(bytes) + decoder.end();
  } catch {
    // The general reader says what is wrong, and where.
    return undefined;
  }
}
