import { limitExceeded } from '../base/unplaced-error.js';
import { refuseSurplus } from '../contracts/checks.js';
import type { ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { resolveReadOptions, resolveWriteOptions } from '../options/defaults.js';
import { ByteDecoder } from '../parse/charsets/decoder.js';
import { InputParser } from '../parse/input.js';
import { Reformatter } from '../parse/reformat.js';
import { ShapeTable } from '../parse/shape.js';
import { utf8Size } from '../parse/utf8.js';
import { textOrBytes } from './text-or-bytes.js';

/**
 * Re-indents a document and changes nothing else: keys, ids, number spellings and comments all stay.
 * It pretty-prints, unless write options are given that have `prettyPrint` off.
 */
export function formatJson(
  json: string | Uint8Array,
  readOptions?: ReadOptions | null,
  writeOptions?: WriteOptions | null,
  ...surplus: []
): string {
  refuseSurplus('formatJson()', surplus);
  const reading = resolveReadOptions(readOptions);
  const { prettyPrint, indentationSize, escapeHtml, maxOutputSize } = resolveWriteOptions(writeOptions);
  const source = textOrBytes(json);
  const parser = new InputParser({ ...reading, keepNumberText: false }, new ShapeTable());
  parser.write(source);
  parser.end().release();

  const decoder = new ByteDecoder(reading.charset);
  const text = typeof source === 'string' ? source : decoder.write(source) + decoder.end();
  const reformatter = new Reformatter(prettyPrint || !writeOptions ? indentationSize : 0, { escapeHtml });
  const formatted = reformatter.write(text) + reformatter.end();
  const isTooLarge = 3 * formatted.length > maxOutputSize && utf8Size(formatted) > maxOutputSize;
  if (isTooLarge) throw limitExceeded('maxOutputSize', maxOutputSize).withPlace({});
  return formatted;
}
