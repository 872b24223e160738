import { ITEMS } from '../../builtins/builtin.js';
import { AS_WRITTEN, isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { plainArray } from '../containers/arrays.js';
import { allocateWithEntries } from '../containers/collections.js';
import { BARE, type Header } from '../model/header.js';
import type { FieldLayout } from '../plan/field-layout.js';
import type { ReadPlan } from '../plan/plan.js';
import type { Resolver } from '../run/graph-builder.js';
import { Assembly, liveLayout } from './assembly.js';
import { olderVersion } from './migration.js';

function collectValues(resolver: Resolver, slot: number, assembly: Assembly, { fields }: FieldLayout): void {
  let member = slot + 1;
  for (let index = 0; index < fields.length; index++) {
    if (fields[index].use !== 'skip') assembly.collect(index, resolver.read(member, fields[index].expected));
    member = resolver.tape.ends[member];
  }
}

/** Begins an assembly, and returns its instance or a cell for that. */
export function assemble(
  resolver: Resolver,
  slot: number,
  header: Header,
  layout: FieldLayout,
  expected: TypeConstraint | undefined,
  oldVersion: number | undefined,
): unknown {
  const { plan, valueType, hasEntries } = layout;
  const isBarePayload = header === BARE && !hasEntries;
  const keysRead = isBarePayload ? liveLayout(resolver, plan, [ITEMS], false) : layout;
  const assembly = new Assembly(resolver, slot, keysRead, oldVersion);
  if (plan.class === undefined && isConstraint(expected)) assembly.wanted = expected;
  const mustBuild = plan.factory !== undefined || (valueType !== undefined && !hasEntries);
  if (!mustBuild) {
    assembly.settle(hasEntries ? allocateWithEntries(resolver, slot, header, plan, expected) : plan.allocate());
  } else if (hasEntries) {
    assembly.entries = allocateWithEntries(resolver, slot, header, resolver.context.planOf(plan.base), expected);
  }

  if (header !== BARE) resolver.fill(collectValues, slot, header, assembly, layout);
  else if (isBarePayload) assembly.collect(0, plainArray(resolver, slot, AS_WRITTEN));
  if (resolver.isFlat(slot, header)) return assembly.completeAtOnce();
  resolver.assemblies.postponed.push(assembly);
  if (!mustBuild) return assembly.value;
  resolver.hasCells = true;
  return assembly;
}

/** Makes an instance from the scalar that its wrapper would have held. */
export function assembleFromScalar(resolver: Resolver, plan: ReadPlan, value: unknown): unknown {
  const oldVersion = olderVersion(plan, 1);
  const assembly = new Assembly(
    resolver,
    resolver.slot,
    liveLayout(resolver, plan, ['value'], oldVersion !== undefined),
    oldVersion,
  );
  const { expected } = assembly.layout.fields[0];
  const isConverted = isConstraint(expected) && expected.class !== plan.class;
  assembly.collect(0, isConverted ? resolver.session.convert(value, expected, resolver) : value);
  return assembly.completeAtOnce();
}
