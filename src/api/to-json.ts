import { refuseSurplus } from '../contracts/checks.js';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import { resolveWriteOptions } from '../options/defaults.js';
import { DocumentWriter } from '../write/document-writer.js';
import { stringifyPlainTree } from '../write/fast/plain-tree.js';
import { SmallTree } from '../write/fast/small-tree.js';
import { writeContextFor } from '../write/plan/context.js';

/** Writes any object graph as JSON text. */
export function toJson(value: unknown, writeOptions?: WriteOptions | null, ...surplus: []): string {
  if (surplus.length > 0) refuseSurplus('toJson()', surplus, 'To indent the text, use the option prettyPrint().');
  const options = resolveWriteOptions(writeOptions);
  const context = writeContextFor(options);
  const plain = stringifyPlainTree(value, context);
  if (plain !== undefined) return plain;
  const small = new SmallTree(context);
  return small.stringify(value) ?? new DocumentWriter(value, options, { described: small, isAtOnce: true }).toText();
}
