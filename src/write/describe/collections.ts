import { hasHoles, indexesOf, isIndexKey } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { callBase, ITEMS, KEYS, VALUES } from '../../builtins/builtin.js';
import type { Class } from '../../contracts/class.js';
import { dialectOf } from '../dialect.js';
import { LayoutCache } from '../model/layout-cache.js';
import { type Describer, Layout, member, type WritePlan } from '../model/model.js';
import { writtenKey } from './fields.js';
import { composer, payloadMember, wrapperLayout } from './members.js';

/** Lists a subclass's contents as its base type holds them, since that is where the reader will put them. */
function listThrough(plan: WritePlan, collection: object, method: 'keys' | 'values'): unknown[] {
  const presented = collection as Map<unknown, unknown>;
  return [
    ...(plan.isBuiltin
      ? presented[method]()
      : callBase<Iterable<unknown>>(plan.base.class as Class, method, collection)),
  ];
}

/** Passes a real array. */
export function checkedArray(object: object): unknown[] {
  if (Array.isArray(object)) return object;
  throw new UnplacedError('UNSUPPORTED_VALUE', 'cannot write an object that only poses as an array');
}

/** The elements of an array. For a plain one, that is the array itself. */
export function elementsOf(plan: WritePlan, array: unknown[]): unknown[] {
  return plan.isBuiltin ? array : listThrough(plan, array, 'values');
}

/** The members of a Set that are written. */
export function membersOf(plan: WritePlan, set: object): unknown[] {
  const { context } = plan;
  const members = plan.isBuiltin ? [...(set as Set<unknown>)] : listThrough(plan, set, 'values');
  return context.options.skipUnsupported ? members.filter((value) => context.supports(value)) : members;
}

/** The entries of a Map that are written. */
export function entriesOf(plan: WritePlan, map: object): [keys: unknown[], values: unknown[]] {
  const { context } = plan;
  const keys = listThrough(plan, map, 'keys');
  const values = listThrough(plan, map, 'values');
  if (!context.options.skipUnsupported) return [keys, values];
  const isKept = (_: unknown, index: number): boolean =>
    context.supports(keys[index]) && context.supports(values[index]);
  return [keys.filter(isKept), values.filter(isKept)];
}

/** An array is its elements, and a subclass its fields too. */
export function describeArray(plan: WritePlan): Describer {
  const dense = wrapperLayout(plan, ITEMS);
  const compose = composer(plan);
  const composeSparse = composer(plan, { tag: plan.tag ?? plan.context.tagNamed('Array'), keepsType: true });
  const fieldKeys = (array: object): string[] =>
    plan.isBuiltin ? [] : Object.keys(array).filter((key) => !isIndexKey(key));

  return (entry) => {
    const array = checkedArray(entry.object);
    if (hasHoles(array)) {
      const indexes = indexesOf(array);
      const entries = { [KEYS]: indexes, [VALUES]: indexes.map((index) => array[index]) };
      return composeSparse(entry, { length: array.length }, fieldKeys(array), entries);
    }
    if (!plan.isBuiltin) return compose(entry, {}, fieldKeys(array), { [ITEMS]: elementsOf(plan, array) });
    entry.layout = dense;
    entry.content = array;
  };
}

/** A Set is its items, and a subclass its fields too. */
export function describeSet(plan: WritePlan): Describer {
  const layout = wrapperLayout(plan, ITEMS);
  const compose = composer(plan);
  return (entry) => {
    const items = membersOf(plan, entry.object);
    if (!plan.isBuiltin) return compose(entry, {}, Object.keys(entry.object), { [ITEMS]: items });
    entry.layout = layout;
    entry.content = items;
  };
}

/** The layout of a Map as `@keys` and `@values`. */
export function twoArraysLayout(plan: WritePlan, tag = plan.tag): Layout {
  return new Layout(plan, [payloadMember(plan, KEYS), payloadMember(plan, VALUES)], { tag });
}

/** The layouts of a Map as an object, by its keys. */
export function keyedLayouts(plan: WritePlan): LayoutCache {
  return new LayoutCache(
    (keys) =>
      new Layout(
        plan,
        keys.map((key) => member(writtenKey(plan, key), key, 'entry')),
      ),
  );
}

/** A Map is an object where its keys allow that, and otherwise two lists. */
export function describeMap(plan: WritePlan): Describer {
  const { options } = plan.context;
  const dialect = dialectOf(options);
  const compose = composer(plan);
  const twoArrays = twoArraysLayout(plan);
  const keyed = keyedLayouts(plan);
  const keepsItsPlace = (key: unknown): key is string => typeof key === 'string' && !isIndexKey(key);

  return (entry) => {
    const [keys, values] = entriesOf(plan, entry.object);
    if (!plan.isBuiltin) return compose(entry, {}, Object.keys(entry.object), { [KEYS]: keys, [VALUES]: values });
    const isKeyed = !options.forceMapOutputAsTwoArrays && keys.every(keepsItsPlace) && !dialect.needsTwoArrays(keys);
    entry.layout = isKeyed ? keyed.for(keys) : twoArrays;
    entry.content = isKeyed ? values : [keys, values];
  };
}
