import { ITEMS, KEYS, VALUES } from '../../builtins/builtin.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { dialectOf } from '../dialect.js';
import { LayoutCache } from '../model/layout-cache.js';
import type { Entry, WritePlan } from '../model/model.js';
import { Layout, type LayoutTraits, type Member, member } from '../model/model.js';
import { checkDistinct } from './field-checks.js';
import { readField, selectFields } from './fields.js';

/** An object with more keys is a hash table, which has to sort them each time that they or its values are listed. */
const MOST_LISTED_AGAIN = 128;

/** A member that the library names, as opposed to a field of the user's. */
export function payloadMember({ context: { speller, options } }: WritePlan, key: string): Member {
  if (key === ITEMS) return member(speller.metaKey('items'), undefined, 'items');
  if (key === KEYS) return member(speller.metaKey('keys'), key, 'keys');
  if (key === VALUES) return member(speller.metaKey(dialectOf(options).valuesKey), key, 'items');
  return member(key, key === 'value' ? undefined : key, 'field');
}

/** The layout of a wrapper around one value or list. */
export function wrapperLayout(plan: WritePlan, key: string, keepsType = false): Layout {
  return new Layout(plan, [payloadMember(plan, key)], { form: 'wrapper', keepsType });
}

/** The values of an object's selected fields, in an array of their own. */
export function valuesOf(object: object, keys: readonly string[], gather: Layout['gather']): unknown[] {
  if (gather !== undefined) return gather(object);
  try {
    const values = keys.length <= MOST_LISTED_AGAIN && Object.values(object);
    // A getter can add or delete a property while the values are read.
    if (values && values.length === keys.length) return values;
  } catch {
    // Reading them one by one shows which getter throws.
  }
  return keys.map((key) => readField(object, key));
}

/** Describes an object as some of its own fields between two payloads. */
export type Composer = (entry: Entry, first: Fields, ownKeys: readonly string[], last: Fields) => void;

/** Makes the composer for a class. */
export function composer(plan: WritePlan, traits: LayoutTraits = {}): Composer {
  // The cache's keys are the two payloads' keys, joined, and then the object's own.
  const layouts = new LayoutCache(([firstKeys, lastKeys, ...ownKeys]) => {
    const membersOf = (keys: string): Member[] =>
      keys === '' ? [] : keys.split(',').map((key) => payloadMember(plan, key));
    const { members: fields, gather } = selectFields(plan, ownKeys);
    const members = [...membersOf(firstKeys), ...fields, ...membersOf(lastKeys)];
    checkDistinct(members);
    return new Layout(plan, members, { ...traits, gather });
  });
  return (entry, first, ownKeys, last) => {
    const layout = layouts.for([Object.keys(first).join(), Object.keys(last).join(), ...ownKeys]);
    const fields = layout.gather?.(entry.object) ?? ownKeys.map((key) => readField(entry.object, key));
    entry.layout = layout;
    entry.content = [...Object.values(first), ...fields, ...Object.values(last)];
  };
}
