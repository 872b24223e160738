import { keepShape } from '../base/memory/keep-shape.js';
import { wholeCopy } from '../base/optional-code.js';
import { expectedOf } from '../classes/type-constraint.js';
import { refuseSurplus, wrongValue } from '../contracts/checks.js';
import { isType, type Type } from '../contracts/declared-types.js';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import { resolveWriteOptions } from '../options/defaults.js';
import { DocumentWriter } from '../write/document-writer.js';
import { stringifyPlainTree } from '../write/fast/plain-tree.js';
import { SmallTree } from '../write/fast/small-tree.js';
import { Entry, Layout, member, type WriteContext } from '../write/model/model.js';
import { writeContextFor } from '../write/plan/context.js';

/** Whether the last value was a small graph with a shared object. */
let wasSharing = false;

/** Writes any object graph as JSON text. With a `rootType`, the value is written as a field of that type would be. */
export function toJson(
  value: unknown,
  writeOptions?: WriteOptions | null,
  rootType?: Type | null,
  ...surplus: []
): string {
  const other = wholeCopy();
  if (other !== undefined) return other.toJson(value, writeOptions, rootType, ...surplus);
  if (surplus.length > 0) refuseSurplus('toJson()', surplus);
  const options = resolveWriteOptions(writeOptions);
  const context = writeContextFor(options);
  if (rootType !== undefined && rootType !== null) return declaredRootWriter(value, context, rootType).toText();
  // Messages tend to be alike, and a look for a plain tree is wasted on one that shares an object.
  const plain = wasSharing ? undefined : stringifyPlainTree(value, context);
  if (plain !== undefined) return plain;
  const small = new SmallTree(context);
  const text =
    small.stringify(value) ??
    (wasSharing ? stringifyPlainTree(value, context) : undefined) ??
    new DocumentWriter(value, options, { described: small, isAtOnce: true }).toText();
  wasSharing = small.hasIds;
  keepShape(small);
  return text;
}

/** The value goes in a holder that has one declared field, and no braces. */
function declaredRootWriter(value: unknown, context: WriteContext, rootType: Type): DocumentWriter {
  const { options } = context;
  if (!isType(rootType)) {
    throw wrongValue(
      'a type',
      'the rootType of toJson()',
      rootType,
      'To indent the text, use the option prettyPrint().',
    );
  }
  const holder = new Entry({});
  const field = member('value', undefined, 'field', expectedOf(options.registry, rootType));
  holder.layout = new Layout(context.planOf(holder.object), [field], { form: 'wrapper' });
  holder.content = value;
  return new DocumentWriter(holder.object, options, {
    described: { entryAt: (node) => (node === 0 ? holder : undefined) },
  });
}
