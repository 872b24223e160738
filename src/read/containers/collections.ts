import { UnplacedError } from '../../base/unplaced-error.js';
import { AS_WRITTEN, type TypeConstraint } from '../../classes/type-constraint.js';
import { TrackingMap } from '../../collections/tracking-map.js';
import type { Class } from '../../contracts/class.js';
import { Cell } from '../model/deferred.js';
import { BARE, type Header } from '../model/header.js';
import type { ReadPlan } from '../plan/plan.js';
import type { Resolver } from '../run/graph-builder.js';
import { fillArray, fillSparse, readTypedArray } from './arrays.js';
import { listAt, repeatsScalar } from './lists.js';
import { fillKeyed, fillPairs, fillTwoLists, MapEntries, type MapMethods } from './maps.js';

/** The methods of a collection's built-in base. A subclass's own might rely on fields that are not set yet. */
type SetMethods = Pick<Set<unknown>, 'add'>;

/** Makes a collection, and fills it with the entries of the object or bare array at `slot`. */
export function allocateWithEntries(
  resolver: Resolver,
  slot: number,
  header: Header,
  plan: ReadPlan,
  expected: TypeConstraint | undefined,
): object {
  const { base } = plan;
  if (base.form === 'value') {
    return readTypedArray(resolver, listAt(resolver, slot, header, header.items), base, plan.class as Class);
  }
  const collection = plan.allocate();
  addEntries(resolver, slot, header, collection, plan, expected);
  return collection;
}

/** Fills a collection that exists already. */
export function addEntries(
  resolver: Resolver,
  slot: number,
  header: Header,
  collection: object,
  { base }: ReadPlan,
  expected: TypeConstraint | undefined,
): void {
  const methods = base.class?.prototype;
  const members = base.form === 'map' ? header.mapKeys : base.form === 'set' ? header.items : -1;
  if (expected === AS_WRITTEN && members >= 0 && repeatsScalar(resolver, listAt(resolver, slot, header, members))) {
    const problem = 'a collection in an old or unknown class has members that only their declared type tells apart';
    throw new UnplacedError(
      'DUPLICATE_KEY',
      problem,
      'Read it with the class that wrote it, and write it with showTypeInfoAlways().',
    );
  }
  if (base.form === 'map') {
    // Filling a TrackingMap is no use of its keys.
    const entries =
      collection instanceof TrackingMap
        ? new MapEntries(resolver, slot, collection.getWrappedMap(), collection.getWrappedMap())
        : new MapEntries(resolver, slot, collection, methods as MapMethods);
    const filler = header === BARE ? fillPairs : header.mapKeys >= 0 ? fillTwoLists : fillKeyed;
    resolver.fill(filler, slot, header, entries, header, expected);
  } else if (header.mapKeys >= 0) {
    resolver.fill(fillSparse, slot, header, collection as unknown[], header, expected?.element);
  } else {
    const list = listAt(resolver, slot, header, header.items);
    if (base.form === 'set') resolver.fill(fillSet, list, BARE, collection, methods as SetMethods, expected?.element);
    else resolver.fill(fillArray, list, BARE, collection as unknown[], undefined, expected?.element);
  }
}

function fillSet(
  resolver: Resolver,
  slot: number,
  set: object,
  { add }: SetMethods,
  element: TypeConstraint | undefined,
): void {
  const { tape } = resolver;
  // From the first member that does not exist yet, the rest wait with it.
  let waiting: unknown[] | undefined;
  for (let member = slot + 1; member < tape.ends[slot]; member = tape.ends[member]) {
    const value = resolver.read(member, element);
    if (waiting !== undefined) waiting.push(value);
    else if (value instanceof Cell) waiting = [value];
    else add.call(set, value);
  }
  if (waiting !== undefined) addWhenComplete(resolver, set, add, waiting);
}

function addWhenComplete(resolver: Resolver, set: object, add: SetMethods['add'], values: unknown[]): void {
  resolver.holes.collect(set, values, () => {
    for (const value of values) add.call(set, value);
  });
}
