import { ITEMS } from '../../builtins/builtin.js';
import { AS_WRITTEN, isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { plainArray } from '../containers/arrays.js';
import { allocateWithEntries } from '../containers/collections.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { FieldLayout, KeyRoles, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { Construction, layoutOfValues } from './construction.js';
import { olderVersion } from './migration.js';

function collectValues(reader: Reader, slot: number, construction: Construction, { fields }: FieldLayout): void {
  let member = slot + 1;
  for (let index = 0; index < fields.length; index++) {
    if (fields[index].use !== 'skip') construction.collect(index, reader.read(member, fields[index].expected));
    member = reader.tape.ends[member];
  }
}

/** Begins a construction, and returns its instance or a {@link Deferred} for that. */
export function beginConstruction(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  layout: FieldLayout,
  expected: TypeConstraint | undefined,
  oldVersion: number | undefined,
): unknown {
  const { plan, valueType, hasEntries } = layout;
  const isBarePayload = roles === BARE_ARRAY && !hasEntries;
  const keysRead = isBarePayload ? layoutOfValues(reader, plan, [ITEMS], false) : layout;
  const construction = new Construction(reader, slot, keysRead, oldVersion);
  if (plan.class === undefined && isConstraint(expected)) construction.wanted = expected;
  const mustBuild = plan.factory !== undefined || (valueType !== undefined && !hasEntries);
  if (!mustBuild) {
    construction.settle(hasEntries ? allocateWithEntries(reader, slot, roles, plan, expected) : plan.allocate());
  } else if (hasEntries) {
    construction.entries = allocateWithEntries(reader, slot, roles, reader.context.planOf(plan.base), expected);
  }

  if (roles !== BARE_ARRAY) reader.fill(collectValues, slot, roles, construction, layout);
  else if (isBarePayload) construction.collect(0, plainArray(reader, slot, AS_WRITTEN));
  if (reader.isFlat(slot, roles)) return construction.completeAtOnce();
  reader.constructions.postponed.push(construction);
  if (!mustBuild) return construction.value;
  reader.hasDeferreds = true;
  return construction;
}

/** Makes an instance from the scalar that its wrapper would have held. */
export function constructFromScalar(reader: Reader, plan: ReadPlan, value: unknown): unknown {
  const oldVersion = olderVersion(plan, 1);
  const construction = new Construction(
    reader,
    reader.slot,
    layoutOfValues(reader, plan, ['value'], oldVersion !== undefined),
    oldVersion,
  );
  const { expected } = construction.layout.fields[0];
  const isConverted = isConstraint(expected) && expected.class !== plan.class;
  construction.collect(0, isConverted ? reader.session.convert(value, expected, reader) : value);
  return construction.completeAtOnce();
}
