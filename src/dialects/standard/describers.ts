import { hasHoles, isObject } from '../../base/properties.js';
import { limitExceeded } from '../../base/unplaced-error.js';
import { ITEMS } from '../../builtins/builtin.js';
import { checkedArray, elementsOf } from '../../write/describe/arrays.js';
import { entriesOf, keyedLayouts, membersOf } from '../../write/describe/collections.js';
import { goesByBaseType } from '../../write/describe/describers.js';
import { wrapperLayout } from '../../write/describe/members.js';
import type { Describer, WritePlan } from '../../write/model/model.js';
import { preferToJson } from './to-json-method.js';

const BYTES_FOR_A_HOLE = 'null,'.length;

/** A collection is its entries alone, and an object's `toJSON` has the first word. */
export function describeAsStandard(plan: WritePlan, usual: Describer): Describer {
  if (!goesByBaseType(plan)) return usual;
  const describe = plan.refusal === undefined ? (describeCollection(plan) ?? usual) : usual;
  return !plan.isBuiltin || plan.base.form === 'object' ? preferToJson(plan, describe) : describe;
}

function describeCollection(plan: WritePlan): Describer | undefined {
  const { form, name } = plan.base;
  if (form === 'map' || name === 'TrackingMap') return describeMap(plan);
  if (form !== 'array' && form !== 'set') return undefined;
  const layout = wrapperLayout(plan, ITEMS);
  return (entry) => {
    entry.content = form === 'set' ? membersOf(plan, entry.object) : denseElementsOf(plan, checkedArray(entry.object));
    entry.layout = layout;
  };
}

function denseElementsOf(plan: WritePlan, array: unknown[]): unknown[] {
  const { maxOutputSize } = plan.context.options;
  if (array.length * BYTES_FOR_A_HOLE > maxOutputSize && hasHoles(array)) {
    throw limitExceeded('maxOutputSize', maxOutputSize);
  }
  return elementsOf(plan, array);
}

/** A Map is an object if its keys have distinct texts, and otherwise a list of pairs. */
function describeMap(plan: WritePlan): Describer {
  // The pairs are an array like any other, to which the Map's declared types do not apply.
  const pairs = wrapperLayout(plan, 'value');
  const keyed = keyedLayouts(plan);
  return (entry) => {
    const [keys, values] = entriesOf(plan, entry.object);
    const texts = keys.some(isObject) ? [] : [...new Set(keys.map(String))];
    const isKeyed = texts.length === keys.length;
    entry.layout = isKeyed ? keyed.for(texts) : pairs;
    entry.content = isKeyed ? values : keys.map((key, index) => [key, values[index]]);
  };
}
