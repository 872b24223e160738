import { hasHoles, indexesOf, isIndexKey, isObject } from '../../base/properties.js';
import { limitExceeded, UnplacedError } from '../../base/unplaced-error.js';
import { callBase, ITEMS, KEYS, VALUES } from '../../builtins/builtin.js';
import type { Class } from '../../contracts/class.js';
import { needsTwoArraysForJava, noJavaForm } from '../../dialects/java/write/forms.js';
import type { Entry } from '../model/entry.js';
import { Layout, member } from '../model/layout.js';
import { LayoutCache } from '../model/layout-cache.js';
import type { WritePlan } from '../plan/plan.js';
import type { Describer } from './describers.js';
import { writtenKey } from './fields.js';
import { composer, payloadMember, soleLayout } from './members.js';

const BYTES_FOR_A_HOLE = 'null,'.length;

/** Whether a collection's own fields are written beside its entries. Standard JSON has no place for them. */
function writesFields(plan: WritePlan): boolean {
  return !plan.isBuiltin && plan.context.options.dialect !== 'standard';
}

/** Lists a subclass's contents as its base type holds them, since that is where the reader will put them. */
function listThrough(plan: WritePlan, collection: object, method: 'keys' | 'values'): unknown[] {
  const presented = collection as Map<unknown, unknown>;
  return [
    ...(plan.isBuiltin
      ? presented[method]()
      : callBase<Iterable<unknown>>(plan.base.class as Class, method, collection)),
  ];
}

/** An array's content is the array itself, which the tracer leaves where it is unless it has objects to link. */
export function describeArray(plan: WritePlan): Describer {
  const { options } = plan.context;
  const dense = soleLayout(plan, ITEMS);
  const compose = composer(plan);
  const composeSparse = composer(plan, { tag: plan.tag ?? plan.context.tagNamed('Array'), keepsType: true });
  const fieldKeys = (array: object): string[] =>
    plan.isBuiltin ? [] : Object.keys(array).filter((key) => !isIndexKey(key));

  return (entry) => {
    const array = entry.object as unknown[];
    if (!Array.isArray(array)) {
      throw new UnplacedError('UNSUPPORTED_VALUE', 'cannot write an object that only poses as an array');
    }
    if (hasHoles(array)) {
      if (options.dialect === 'java') throw noJavaForm('a sparse array');
      if (options.dialect !== 'standard') {
        const indexes = indexesOf(array);
        const entries = { [KEYS]: indexes, [VALUES]: indexes.map((index) => array[index]) };
        return composeSparse(entry, { length: array.length }, fieldKeys(array), entries);
      }
      if (array.length * BYTES_FOR_A_HOLE > options.maxOutputSize) {
        throw limitExceeded('maxOutputSize', options.maxOutputSize);
      }
    }
    const items = plan.isBuiltin ? array : listThrough(plan, array, 'values');
    if (writesFields(plan)) return compose(entry, {}, fieldKeys(array), { [ITEMS]: items });
    entry.layout = dense;
    entry.content = items;
  };
}

/** A Set is its items, and a subclass its fields too. */
export function describeSet(plan: WritePlan): Describer {
  const { context } = plan;
  const layout = soleLayout(plan, ITEMS);
  const compose = composer(plan);
  return (entry) => {
    const set = entry.object as Set<unknown>;
    const members = plan.isBuiltin ? [...set] : listThrough(plan, set, 'values');
    const items = context.options.skipUnsupported ? members.filter((value) => context.supports(value)) : members;
    if (writesFields(plan)) return compose(entry, {}, Object.keys(set), { [ITEMS]: items });
    entry.layout = layout;
    entry.content = items;
  };
}

/** The layout of a Map as `@keys` and `@values`. */
export function twoArraysLayout(plan: WritePlan, tag = plan.tag): Layout {
  return new Layout(plan, [payloadMember(plan, KEYS), payloadMember(plan, VALUES)], { tag });
}

function entriesOf(plan: WritePlan, map: object): [keys: unknown[], values: unknown[]] {
  const { context } = plan;
  const keys = listThrough(plan, map, 'keys');
  const values = listThrough(plan, map, 'values');
  if (!context.options.skipUnsupported) return [keys, values];
  const isKept = (_: unknown, index: number): boolean =>
    context.supports(keys[index]) && context.supports(values[index]);
  return [keys.filter(isKept), values.filter(isKept)];
}

/** A Map is an object where its keys allow that, and otherwise two lists. */
export function describeMap(plan: WritePlan): Describer {
  const { dialect, forceMapOutputAsTwoArrays } = plan.context.options;
  const compose = composer(plan);
  const twoArrays = twoArraysLayout(plan);
  // The pairs are an array like any other, to which the Map's declared types do not apply.
  const pairs = soleLayout(plan, 'value');
  const keyed = new LayoutCache(
    (keys) =>
      new Layout(
        plan,
        keys.map((key) => member(writtenKey(plan, key), key, 'entry')),
      ),
  );
  const keepsItsPlace = (key: unknown): boolean => typeof key === 'string' && !isIndexKey(key);

  const describeStandard = (entry: Entry, keys: unknown[], values: unknown[]): void => {
    const texts = keys.some(isObject) ? [] : [...new Set(keys.map(String))];
    const isKeyed = texts.length === keys.length;
    entry.layout = isKeyed ? keyed.for(texts) : pairs;
    entry.content = isKeyed ? values : keys.map((key, index) => [key, values[index]]);
  };

  return (entry) => {
    const [keys, values] = entriesOf(plan, entry.object);
    if (dialect === 'standard') return describeStandard(entry, keys, values);
    if (writesFields(plan)) return compose(entry, {}, Object.keys(entry.object), { [KEYS]: keys, [VALUES]: values });
    const isKeyed =
      !forceMapOutputAsTwoArrays &&
      keys.every(keepsItsPlace) &&
      !(dialect === 'java' && needsTwoArraysForJava(keys as string[]));
    entry.layout = isKeyed ? keyed.for(keys as string[]) : twoArrays;
    entry.content = isKeyed ? values : [keys, values];
  };
}
