import { assign, defineData } from '../../base/properties.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { checkNullable } from '../../classes/type-fit.js';
import type { FieldSpec } from '../../contracts/specs-and-options.js';
import { beginConstruction, plainValueOf } from '../construct/begin-construction.js';
import { versionToMigrate } from '../construct/migration.js';
import { areOwnEntries } from '../construct/staged-entries.js';
import { allocateWithEntries } from '../containers/collections.js';
import { FOR_MIGRATION } from '../model/constraints.js';
import { BARE_ARRAY, keyRolesOf } from '../model/key-roles.js';
import type { Fault, Field, FieldLayout, KeyRoles, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { readField } from '../model/reader.js';
import { keepIndexesSparse } from '../model/sparse-indexes.js';

const NO_KEYS = /* @__PURE__ */ keyRolesOf([], 'last');

/** Throws the fault of an object, at the key that is to blame. */
export function raise(reader: Reader, slot: number, { refusal, index }: Fault): never {
  reader.slot = index === undefined ? slot : reader.memberAt(slot, index);
  throw refusal;
}

/** Reads an object or a bare array as an instance of a type. With `isOfOtherType`, it names another kind of list or map. */
export function readInstance(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  plan: ReadPlan,
  expected: TypeConstraint | undefined,
  isOfOtherType = false,
): unknown {
  const oldVersion = plan.info === undefined ? undefined : versionToMigrate(reader, slot, roles, plan);
  if (oldVersion !== undefined && reader.reconverter !== undefined && roles !== BARE_ARRAY) {
    // Migrating here, before the members are looked at, keeps a chain of old objects off the call stack.
    const current = reader.reconverter.migrate(slot, roles, plan, oldVersion);
    return readInstance(reader, current, reader.rolesAt(current), plan, expected, isOfOtherType);
  }
  // The keys of an ordinary Map are its entries, and make no difference to its layout.
  const isKeyedMap = plan === reader.context.mapPlan && roles.items < 0 && plan.factory === undefined;
  const layout = plan.layoutFor(isKeyedMap ? NO_KEYS : roles, oldVersion !== undefined);
  if (layout.fault !== undefined) raise(reader, slot, layout.fault);
  // What a type without a class comes to may have to be converted.
  if (layout.isPlainValue && (expected === undefined || plan.class !== undefined) && reader.isFlat(slot, roles)) {
    const { length } = layout.fields;
    const payload = layout.hasFields ? { value: reader.read(slot + length, layout.fields[length - 1].expected) } : {};
    reader.slot = slot;
    return plainValueOf(reader, layout, payload);
  }
  if (!layout.isDirect || (plan.hasOwnAdder && !areOwnEntries(reader, roles, isOfOtherType))) {
    return beginConstruction(reader, slot, roles, layout, expected, oldVersion, isOfOtherType);
  }
  const { hasEntries } = layout;
  const instance = hasEntries
    ? allocateWithEntries(reader, slot, roles, plan, expected, isOfOtherType)
    : plan.allocate();
  if (layout.hasFields) {
    if (layout.hasSparseIndexes) keepIndexesSparse(instance);
    const element = plan.info === undefined && !hasEntries ? expected?.element : undefined;
    reader.fill(fillFields, slot, roles, instance, layout, element);
  }
  if (plan.info !== undefined) reader.session.afterRead(plan, instance, slot, reader);
  return instance;
}

/** Reads the members of an object into the fields of its instance. */
export function fillFields(
  reader: Reader,
  slot: number,
  instance: object,
  { fields }: FieldLayout,
  element: TypeConstraint | undefined,
): void {
  let member = slot + 1;
  for (let index = 0; index < fields.length; index++) {
    const { use, name, expected, notNull, set } = fields[index];
    if (use !== 'skip') {
      const value =
        set === undefined
          ? reader.read(member, expected ?? element)
          : readField(reader, member, name, expected ?? element);
      if (notNull !== undefined) refuseNull(reader, member, notNull, value);
      if (set !== undefined) setWhenMade(reader, instance, set, value);
      else if (reader.isDeferred(value)) reader.backPatches.keep(instance, name, value, element === FOR_MIGRATION);
      else if (use === 'assign') assign(instance, name, value);
      else defineData(instance, name, value);
    }
    member = reader.tape.ends[member];
  }
}

function setWhenMade(reader: Reader, instance: object, set: NonNullable<Field['set']>, value: unknown): void {
  // The key keeps its place in the order meanwhile.
  set(instance, reader.isDeferred(value) ? undefined : value);
  if (reader.isDeferred(value)) reader.backPatches.await(instance, value, (made) => set(instance, made));
}

/** @optional */
function refuseNull(reader: Reader, slot: number, spec: FieldSpec, value: unknown): void {
  const check = (made: unknown): void => {
    const before = reader.slot;
    reader.slot = slot;
    checkNullable(spec, made);
    reader.slot = before;
  };
  if (reader.isDeferred(value)) value.whenSettled(check);
  else check(value);
}
