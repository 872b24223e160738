import { assign, defineData } from '../../base/properties.js';
import { isTime } from '../../builtins/types/date.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { INTEGER } from '../../parse/tape.js';
import { beginConstruction } from '../construct/begin-construction.js';
import { versionToMigrate } from '../construct/migration.js';
import { allocateWithEntries } from '../containers/collections.js';
import type { Fault, FieldLayout, KeyRoles, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';

/** Throws the fault of an object, at the key that is to blame. */
export function raise(reader: Reader, slot: number, { refusal, index }: Fault): never {
  reader.slot = index === undefined ? slot : reader.memberAt(slot, index);
  throw refusal;
}

/** Reads an object or a bare array as an instance of a type. */
export function readInstance(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  plan: ReadPlan,
  expected: TypeConstraint | undefined,
): unknown {
  const oldVersion = plan.info === undefined ? undefined : versionToMigrate(reader, slot, roles, plan);
  const layout = plan.layoutFor(roles, oldVersion !== undefined);
  if (layout.fault !== undefined) raise(reader, slot, layout.fault);
  if (!layout.isDirect) {
    return readPlainDate(reader, slot, layout) ?? beginConstruction(reader, slot, roles, layout, expected, oldVersion);
  }
  const instance = layout.hasEntries ? allocateWithEntries(reader, slot, roles, plan, expected) : plan.allocate();
  if (layout.hasFields) {
    reader.fill(fillFields, slot, roles, instance, layout, plan.info === undefined ? expected?.element : undefined);
  }
  if (plan.info !== undefined) reader.session.afterRead(plan, instance, slot, reader);
  return instance;
}

/** The commonest payload by far, without the general machinery. */
function readPlainDate(reader: Reader, slot: number, { plan, fields }: FieldLayout): Date | undefined {
  const { datePlan, allows } = reader.context;
  if (plan !== datePlan || !allows.plainDate || fields.at(-1)?.use !== 'needed') {
    return undefined;
  }
  const { kinds, payloads } = reader.tape;
  const member = reader.memberAt(slot, fields.length - 1);
  return kinds[member] === INTEGER && isTime(payloads[member]) ? new Date(payloads[member]) : undefined;
}

function fillFields(
  reader: Reader,
  slot: number,
  instance: object,
  { fields }: FieldLayout,
  element: TypeConstraint | undefined,
): void {
  let member = slot + 1;
  for (let index = 0; index < fields.length; index++) {
    const { use, name, expected } = fields[index];
    if (use !== 'skip') {
      const value = reader.read(member, expected ?? element);
      if (reader.isDeferred(value)) reader.backPatches.keep(instance, name, value);
      else if (use === 'assign') assign(instance, name, value);
      else defineData(instance, name, value);
    }
    member = reader.tape.ends[member];
  }
}
