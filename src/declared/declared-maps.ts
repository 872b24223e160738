import { isObject } from '../base/properties.js';
import { expectation, type TypeConstraint } from '../classes/type-constraint.js';
import { entriesOf, keyedLayouts, twoArraysLayout } from '../write/describe/collections.js';
import { dialectOf } from '../write/dialect.js';
import { type CustomWriting, type Entry, Layout, member, type WriteContext } from '../write/model/model.js';
import { tupleCode } from './tuple-code.js';
import { codeOf, type Placed } from './type-code.js';

function wireOf(key: unknown, expected: TypeConstraint | undefined, context: WriteContext): unknown {
  const placed: Placed = { value: key, expected, tags: [], isWire: false };
  for (
    let code = codeOf(expected);
    code !== undefined && (placed.value ?? null) !== null;
    code = codeOf(placed.expected)
  ) {
    code.narrow(placed, context);
  }
  return placed.value;
}

/** Gives a Map a form in which its declared types reach each key and each value. */
export function respellMap(entry: Entry, { key, element }: TypeConstraint, writing: CustomWriting): void {
  const { plan, members, form } = entry.layout;
  const { context } = plan;
  if (plan.writer !== undefined) return;
  if (dialectOf(context.options).hasMetaKeys) {
    const isAsText = key === undefined || (key.kind === 'string' && key.foreign === undefined);
    if (members[0]?.holds !== 'entry' || isAsText) return;
    entry.layout = twoArraysLayout(plan);
    entry.content = [members.map(({ step }) => step), entry.content];
    return;
  }
  if (form !== 'wrapper' && key?.kind !== 'custom') return;
  const [keys, values] = entriesOf(plan, entry.object);
  const wires = keys.map((each) => wireOf(each, key, context));
  const texts = wires.some(isObject) ? [] : [...new Set(wires.map(String))];
  if (texts.length === keys.length) {
    entry.layout = keyedLayouts(plan).for(texts);
    entry.content = values;
    return;
  }
  const pair = expectation('custom', 'a pair', { custom: Object.assign(tupleCode({}, [key, element]), writing) });
  const pairs = expectation('object', 'an array', { class: Array, element: pair });
  entry.layout = new Layout(plan, [member('value', undefined, 'field', pairs)], { form: 'wrapper' });
  entry.content = keys.map((each, index) => [each, values[index]]);
}
