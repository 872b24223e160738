import { JsonIoError } from '../base/error.js';
import { describeValue } from '../base/wording.js';

/** Checks a document that is given whole. */
export function textOrBytes(source: unknown): string | Uint8Array {
  if (typeof source === 'string') return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  const remedy =
    'Await a promise, use readJson() for a stream, and give parsed data to convertValue(), which spares JSON.stringify(value).';
  throw new JsonIoError(
    'INVALID_ARGUMENT',
    `expected JSON as a string or a Uint8Array but found ${describeValue(source)}. ${remedy}`,
  );
}
