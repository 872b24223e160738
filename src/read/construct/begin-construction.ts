import { numberText } from '../../base/numbers.js';
import { ITEMS, type ValueType } from '../../builtins/builtin.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { plainArray } from '../containers/arrays.js';
import { allocateWithEntries } from '../containers/collections.js';
import { isPayload, PAYLOAD } from '../model/constraints.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { FieldLayout, KeyRoles, ReadPlan } from '../model/plans.js';
import { NO_SOURCE, type Reader, readField } from '../model/reader.js';
import { isNumeric } from '../plan/exact-numbers.js';
import { Construction } from './construction.js';
import { layoutOfValues, olderVersion } from './migration.js';
import { areOwnEntries } from './staged-entries.js';

function collectValues(
  reader: Reader,
  slot: number,
  construction: Construction,
  { fields }: FieldLayout,
  forced: TypeConstraint | undefined,
): void {
  let member = slot + 1;
  for (let index = 0; index < fields.length; index++) {
    const { use, name, expected } = fields[index];
    if (use !== 'skip') construction.collect(index, readField(reader, member, name, forced ?? expected));
    member = reader.tape.ends[member];
  }
}

/**
 * Begins a construction, and returns its instance or a {@link Deferred} for that. `isOfOtherType` says that the
 * document names another type of collection than the one that is made.
 */
export function beginConstruction(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  layout: FieldLayout,
  expected: TypeConstraint | undefined,
  oldVersion: number | undefined,
  isOfOtherType: boolean,
): unknown {
  const { plan, valueType, hasEntries } = layout;
  const isBarePayload = roles === BARE_ARRAY && !hasEntries;
  const keysRead = isBarePayload ? layoutOfValues(reader, plan, [ITEMS], false) : layout;
  const construction = new Construction(reader, slot, keysRead, oldVersion, expected);
  const mustBuild = plan.factory !== undefined || (valueType !== undefined && !hasEntries);
  const areOwn = hasEntries && areOwnEntries(reader, roles, isOfOtherType);
  const isStaged = hasEntries && (mustBuild || (plan.hasOwnAdder && !areOwn));
  const holder = isStaged ? reader.context.planOf(plan.base) : plan;
  const entries = hasEntries ? allocateWithEntries(reader, slot, roles, holder, expected, isOfOtherType) : undefined;
  if (isStaged) construction.staged = { entries: entries as object, areOwn };
  if (!mustBuild) construction.settle(entries === undefined || isStaged ? plan.allocate() : entries);

  // A type without a class may come to the very value in it.
  const forced = plan.class === undefined && isPayload(expected) ? expected : undefined;
  if (roles !== BARE_ARRAY) reader.fill(collectValues, slot, roles, construction, layout, forced);
  else if (isBarePayload) construction.collect(0, plainArray(reader, slot, PAYLOAD));
  if (reader.isFlat(slot, roles)) return construction.completeAtOnce();
  reader.constructions.postponed.push(construction);
  if (!mustBuild) return construction.value;
  reader.hasDeferreds = true;
  return construction;
}

/** A Date, a bigint or the like needs no construction, since none of the user's code makes it. */
export function plainValueOf(reader: Reader, { plan, valueType }: FieldLayout, payload: Fields): unknown {
  const made = (valueType as ValueType).create(payload, plan.class as Class, reader.options);
  if (plan.class === undefined) reader.noteSource(made, NO_SOURCE);
  return made;
}

/** Makes an instance from the scalar that its wrapper would have held. */
export function constructFromScalar(reader: Reader, plan: ReadPlan, value: unknown): unknown {
  const oldVersion = olderVersion(plan, 1);
  const layout = plan.layoutFor(reader.context.loneValue, oldVersion !== undefined);
  if (layout.fault !== undefined) throw layout.fault.refusal;
  if (layout.isPlainValue && layout.hasFields) return plainValueOf(reader, layout, { value });
  const construction = new Construction(reader, reader.slot, layout, oldVersion);
  const { expected } = layout.fields[0];
  const isConverted = isConstraint(expected) && expected.class !== plan.class;
  const isExact = plan.factory?.exactNumbers && isNumeric(value);
  const given = isExact ? textOf(reader, value) : value;
  construction.collect(0, isConverted ? reader.session.convert(given, expected, reader) : given);
  return construction.completeAtOnce();
}

/** A number may also come from a wrapper or through a reference. @optional */
function textOf(reader: Reader, number: number | bigint): string {
  if (Object.is(reader.peek(reader.slot), number)) return reader.textOfNumber(reader.slot);
  return typeof number === 'number' ? numberText(number) : String(number);
}
