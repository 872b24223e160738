import { assign, defineData } from '../../base/properties.js';
import { isTime } from '../../builtins/types/date.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { INTEGER } from '../../parse/tape.js';
import { assemble } from '../construct/assemble.js';
import { versionToMigrate } from '../construct/migration.js';
import { allocateWithEntries } from '../containers/collections.js';
import type { Fault, Header } from '../model/header.js';
import type { FieldLayout } from '../plan/field-layout.js';
import type { ReadPlan } from '../plan/plan.js';
import type { Resolver } from '../run/graph-builder.js';

/** Throws the fault of an object, at the key that is to blame. */
export function raise(resolver: Resolver, slot: number, { refusal, index }: Fault): never {
  resolver.slot = index === undefined ? slot : resolver.memberAt(slot, index);
  throw refusal;
}

/** Reads an object or a bare array as an instance of a type. */
export function readInstance(
  resolver: Resolver,
  slot: number,
  header: Header,
  plan: ReadPlan,
  expected: TypeConstraint | undefined,
): unknown {
  const oldVersion = plan.info === undefined ? undefined : versionToMigrate(resolver, slot, header, plan);
  const layout = plan.layoutFor(header, oldVersion !== undefined);
  if (layout.fault !== undefined) raise(resolver, slot, layout.fault);
  if (!layout.isDirect) {
    return readPlainDate(resolver, slot, layout) ?? assemble(resolver, slot, header, layout, expected, oldVersion);
  }
  const instance = layout.hasEntries ? allocateWithEntries(resolver, slot, header, plan, expected) : plan.allocate();
  if (layout.hasFields) {
    resolver.fill(fillFields, slot, header, instance, layout, plan.info === undefined ? expected?.element : undefined);
  }
  if (plan.info !== undefined) resolver.session.afterRead(plan, instance, slot, resolver);
  return instance;
}

/** The commonest payload by far, without the general machinery. */
function readPlainDate(resolver: Resolver, slot: number, { plan, fields, valueType }: FieldLayout): Date | undefined {
  if (plan !== resolver.context.datePlan || valueType === undefined || fields.at(-1)?.use !== 'needed') {
    return undefined;
  }
  const { kinds, payloads } = resolver.tape;
  const member = resolver.memberAt(slot, fields.length - 1);
  return kinds[member] === INTEGER && isTime(payloads[member]) ? new Date(payloads[member]) : undefined;
}

function fillFields(
  resolver: Resolver,
  slot: number,
  instance: object,
  { fields }: FieldLayout,
  element: TypeConstraint | undefined,
): void {
  let member = slot + 1;
  for (let index = 0; index < fields.length; index++) {
    const { use, name, expected } = fields[index];
    if (use !== 'skip') {
      const value = resolver.read(member, expected ?? element);
      if (resolver.isCell(value)) resolver.holes.keep(instance, name, value);
      else if (use === 'assign') assign(instance, name, value);
      else defineData(instance, name, value);
    }
    member = resolver.tape.ends[member];
  }
}
