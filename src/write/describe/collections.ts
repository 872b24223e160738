import { isIndexKey } from '../../base/properties.js';
import { callBase, ITEMS, KEYS, VALUES } from '../../builtins/builtin.js';
import type { Class } from '../../contracts/class.js';
import { dialectOf } from '../dialect.js';
import { LayoutCache } from '../model/layout-cache.js';
import { type Describer, Layout, member, type WritePlan } from '../model/model.js';
import { fieldLister } from './field-rules.js';
import { writtenKey } from './fields.js';
import { composer, payloadMember, wrapperLayout } from './members.js';
import { firstHiddenKey, hiddenState } from './shells.js';

/** Lists a subclass's contents as its base type holds them, since that is where the reader will put them. */
export function listThrough(plan: WritePlan, collection: object, method: 'keys' | 'values'): unknown[] {
  const presented = collection as Map<unknown, unknown>;
  if (plan.isBuiltin) return [...presented[method]()];
  const held = [...callBase<Iterable<unknown>>(plan.base.class as Class, method, collection)];
  if (held.length > 0 || plan.base.form === 'array' || !(presented.size > 0)) return held;
  // The entries live elsewhere, and come back only if that is in the fields.
  if (!dialectOf(plan.context.options).hasMetaKeys) return [...presented[method]()];
  const hasFields = fieldLister(plan)(collection).length > 0;
  if (hasFields && firstHiddenKey(plan, collection) === undefined) return held;
  const remedy = `Write a copy made with new ${plan.base.name}(), or with current() for a draft of Immer`;
  throw hiddenState(plan, `entries that its ${plan.base.name} does not hold`, remedy);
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

/** A Set is its items, and a subclass its fields too. */
export function describeSet(plan: WritePlan): Describer {
  const layout = wrapperLayout(plan, ITEMS);
  const compose = composer(plan);
  const fieldsOf = fieldLister(plan);
  return (entry) => {
    const items = membersOf(plan, entry.object);
    if (!plan.isBuiltin) return compose(entry, {}, fieldsOf(entry.object), { [ITEMS]: items });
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
  const fieldsOf = fieldLister(plan);
  const twoArrays = twoArraysLayout(plan);
  const keyed = keyedLayouts(plan);
  const keepsItsPlace = (key: unknown): key is string => typeof key === 'string' && !isIndexKey(key);

  return (entry) => {
    const [keys, values] = entriesOf(plan, entry.object);
    if (!plan.isBuiltin) return compose(entry, {}, fieldsOf(entry.object), { [KEYS]: keys, [VALUES]: values });
    const isKeyed = !options.forceMapOutputAsTwoArrays && keys.every(keepsItsPlace) && !dialect.needsTwoArrays(keys);
    entry.layout = isKeyed ? keyed.for(keys) : twoArrays;
    entry.content = isKeyed ? values : [keys, values];
  };
}
