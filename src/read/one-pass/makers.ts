import { assign, defineData } from '../../base/properties.js';
import { ITEMS, type ValueType } from '../../builtins/builtin.js';
import { allocateTypedArray } from '../../builtins/types/binary.js';
import { isTime } from '../../builtins/types/date.js';
import { propertySetterFor } from '../../classes/own-properties.js';
import type { Class } from '../../contracts/class.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { giveUp } from '../../parse/scan/cursor.js';
import type { FieldLayout, ReadPlan } from '../model/plans.js';
import { areSparseIndexes, keepIndexesSparse } from '../model/sparse-indexes.js';
import { closeHolder, dropScalars, type Fill, stack, stackSize, takeArray, takeInto } from './values.js';

/**
 * Makes an object of the members from `start` on, and takes them off the stack. `names` are its data keys, and `begun`
 * is the instance if that exists already.
 */
export type Maker = (start: number, names: readonly string[], begun?: object) => unknown;

const fillSet: Fill<Set<unknown>> = (set, members, start, count) => {
  for (let index = 0; index < count; index++) set.add(members[start + index]);
};

const fillKeyedMap: Fill<Map<unknown, unknown>> = (map, members, start, count, names) => {
  for (let index = 0; index < count; index++) map.set(names[index], members[start + index]);
  if (map.size < count) giveUp();
};

const fillMapOfTwoLists: Fill<Map<unknown, unknown>> = (map, members, start, count) => {
  for (let key = start; key < start + count / 2; key++) map.set(members[key], members[key + count / 2]);
};

export const makeSet: Maker = (start, names) => takeInto(start, new Set(), fillSet, names);
export const makeKeyedMap: Maker = (start, names) => takeInto(start, new Map(), fillKeyedMap, names);
const makeMapOfTwoLists: Maker = (start, names) => takeInto(start, new Map(), fillMapOfTwoLists, names);

/** A plain object whose keys will not come again, and so are not worth a layout. */
export const makeDictionary: Maker = (start, names, begun = {}) => {
  const dictionary = (areSparseIndexes(names) ? keepIndexesSparse(begun) : begun) as Fields;
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    if (propertySetterFor(name, undefined, undefined) !== undefined) giveUp();
    if (!(name in dictionary)) dictionary[name] = stack[start + index];
    else if (Object.hasOwn(dictionary, name)) giveUp();
    else defineData(dictionary, name, stack[start + index]);
  }
  closeHolder(start, dictionary, names);
  return dictionary;
};

function instanceMaker({ fields, hasSparseIndexes }: FieldLayout, allocate: () => object): Maker {
  const stored = fields.filter(({ use }) => use !== 'skip');
  if (!hasSparseIndexes && stored.every(({ use, notNull }) => use === 'assign' && notNull === undefined)) {
    return (start, names, instance = allocate()) => {
      for (let index = 0; index < names.length; index++) assign(instance, names[index], stack[start + index]);
      closeHolder(start, instance, names);
      return instance;
    };
  }
  return (start, names, instance = allocate()) => {
    if (hasSparseIndexes) keepIndexesSparse(instance);
    for (let index = 0; index < names.length; index++) {
      const value = stack[start + index];
      if (stored[index].notNull !== undefined && (value === null || value === undefined)) giveUp();
      (stored[index].use === 'assign' ? assign : defineData)(instance, names[index], value);
    }
    closeHolder(start, instance, names);
    return instance;
  };
}

function valueMaker({ context, class: target }: ReadPlan, type: ValueType): Maker {
  return (start, names) => {
    // A literal is made far faster than a key is added.
    const isValueFirst = names.length > 0 && names[0] === 'value';
    const payload: Fields = isValueFirst ? { value: stack[start] } : {};
    for (let index = isValueFirst ? 1 : 0; index < names.length; index++) payload[names[index]] = stack[start + index];
    dropScalars(start);
    return type.create(payload, target as Class, context.options);
  };
}

/** Dates are many, and their milliseconds need no payload. */
function dateMaker(makeAny: Maker): Maker {
  return (start, names) => {
    const time = stack[start];
    if (!isTime(time)) return makeAny(start, names);
    dropScalars(start);
    return new Date(time);
  };
}

function typedArrayMaker({ context, class: target }: ReadPlan, base: ValueType): Maker {
  const type = context.formOf(base, [ITEMS]);
  const element = type.element ?? giveUp();
  return (start) => {
    const array = allocateTypedArray(type, stackSize - start, target as Class);
    for (let index = start; index < stackSize; index++) array[index - start] = element(stack[index], context.options);
    dropScalars(start);
    return array;
  };
}

/** The maker for a layout whose keys have each been accepted, and of which `fieldCount` are fields. */
export function makerFor(layout: FieldLayout, fieldCount: number, allocate: () => object): Maker {
  const { plan, roles, fields, hasEntries } = layout;
  const { base } = plan;
  const isWhole = fields.filter(({ use }) => use !== 'skip').length === fieldCount;
  if ((layout.fault ?? roles.fault ?? roles.superseded) !== undefined) giveUp();
  if (base.form === 'map') return roles.mapKeys < 0 ? makeKeyedMap : makeMapOfTwoLists;
  if (!isWhole || hasEntries !== roles.items >= 0) giveUp();
  if (base.form === 'object') return instanceMaker(layout, allocate);
  if (base.form !== 'value') return !hasEntries ? giveUp() : base.form === 'set' ? makeSet : takeArray;
  if (hasEntries) return typedArrayMaker(plan, base);
  const maker = layout.valueType === base ? valueMaker(plan, base) : giveUp();
  return plan === plan.context.datePlan && fieldCount === 1 ? dateMaker(maker) : maker;
}
