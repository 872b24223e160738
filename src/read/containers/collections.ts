import { UnplacedError } from '../../base/unplaced-error.js';
import { ITEMS } from '../../builtins/builtin.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import { lacksItsDeclaration } from '../model/constraints.js';
import { Deferred } from '../model/deferred.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { KeyRoles, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { fillArray, fillSparse, plainArray, readTypedArray } from './arrays.js';
import { listAt, repeatsScalar } from './lists.js';
import { fillKeyed, fillPairs, fillTwoLists, MapEntries, type MapMethods } from './maps.js';

/** The methods of a collection's built-in base. A subclass's own might rely on fields that are not set yet. */
type SetMethods = Pick<Set<unknown>, 'add'>;

/** Makes a collection, and fills it with the entries of the object or bare array at `slot`. */
export function allocateWithEntries(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  plan: ReadPlan,
  expected: TypeConstraint | undefined,
  isOfOtherType = false,
): object {
  const { base } = plan;
  if (base.form === 'value') {
    // A list that another typed array wrote is in no foreign form.
    const type = isOfOtherType ? base : reader.context.formOf(base, [ITEMS]);
    return readTypedArray(reader, listAt(reader, slot, roles, roles.items), type, plan.class as Class);
  }
  if (plan === reader.context.arrayPlan && roles.mapKeys < 0 && reader.reconverter === undefined) {
    return plainArray(reader, listAt(reader, slot, roles, roles.items), expected?.element);
  }
  const collection = plan.allocate();
  addEntries(reader, slot, roles, collection, plan, expected);
  return collection;
}

function addEntries(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  collection: object,
  { base, baseClass }: ReadPlan,
  expected: TypeConstraint | undefined,
): void {
  const methods = baseClass?.prototype;
  const members = base.form === 'map' ? roles.mapKeys : base.form === 'set' ? roles.items : -1;
  if (lacksItsDeclaration(expected) && members >= 0 && repeatsScalar(reader, listAt(reader, slot, roles, members))) {
    const problem = 'a collection in an old or unknown class has members that only their declared type tells apart';
    throw new UnplacedError(
      'DUPLICATE_KEY',
      problem,
      'Read it with the class that wrote it, and write it with showTypeInfoAlways().',
    );
  }
  if (base.form === 'map') {
    const entries = new MapEntries(reader, slot, collection, methods as MapMethods);
    reader.noteSource(collection, slot);
    const filler = roles === BARE_ARRAY ? fillPairs : roles.mapKeys >= 0 ? fillTwoLists : fillKeyed;
    reader.fill(filler, slot, roles, entries, roles, expected);
  } else if (roles.mapKeys >= 0) {
    reader.fill(fillSparse, slot, roles, collection as unknown[], roles, expected?.element);
  } else {
    const list = listAt(reader, slot, roles, roles.items);
    if (base.form === 'set')
      reader.fill(fillSet, list, BARE_ARRAY, collection, methods as SetMethods, expected?.element);
    else reader.fill(fillArray, list, BARE_ARRAY, collection as unknown[], undefined, expected?.element);
  }
}

function fillSet(
  reader: Reader,
  slot: number,
  set: object,
  { add }: SetMethods,
  element: TypeConstraint | undefined,
): void {
  const { tape } = reader;
  // From the first member that does not exist yet, the rest wait with it.
  let waiting: unknown[] | undefined;
  for (let member = slot + 1; member < tape.ends[slot]; member = tape.ends[member]) {
    const value = reader.read(member, element);
    if (waiting !== undefined) waiting.push(value);
    else if (value instanceof Deferred) waiting = [value];
    else add.call(set, value);
  }
  if (waiting !== undefined) addWhenComplete(reader, set, add, waiting);
}

function addWhenComplete(reader: Reader, set: object, add: SetMethods['add'], values: unknown[]): void {
  reader.backPatches.collectEntries(set, values, () => {
    for (const value of values) add.call(set, value);
  });
}
