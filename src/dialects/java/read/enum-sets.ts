import { malformed, mismatch } from '../../../base/unplaced-error.js';
import { expectation, isConstraint, type TypeConstraint } from '../../../classes/type-constraint.js';
import { allocateWithEntries } from '../../../read/containers/collections.js';
import type { KeyRoles } from '../../../read/model/plans.js';
import type { Reader } from '../../../read/model/reader.js';

/** One of Java's enum sets. */
export function readEnumSet(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  element: TypeConstraint,
  expected: TypeConstraint | undefined,
): unknown {
  const { setPlan, arrayPlan } = reader.context;
  const plan = expected?.class === Array ? arrayPlan : setPlan;
  if (isConstraint(expected) && expected.class !== plan.class) throw mismatch(expected.description, new Set());
  if (roles.mapKeys >= 0 || roles.dataNames().length > 0) {
    throw malformed('an enum set with nothing but its items', {});
  }
  if (roles.items < 0) return plan.allocate();
  const inside = expected?.element?.enum === undefined ? expectation('object', 'a Set', { element }) : expected;
  return allocateWithEntries(reader, slot, roles, plan, inside);
}
