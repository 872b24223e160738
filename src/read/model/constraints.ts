// The expectations that the reader has of its own accord, where no type is declared.
import { AS_WRITTEN, expectation, type TypeConstraint } from '../../classes/type-constraint.js';

/** An expectation that holds for a value and, alike, for all that is in it. */
export function atEveryLevel(constraint: TypeConstraint): TypeConstraint {
  return Object.assign(constraint, { key: constraint, element: constraint, keepsWrappers: true });
}

/** What a migration is given: values as written, whose types and `integerType` apply afterwards. */
export const FOR_MIGRATION = /* @__PURE__ */ atEveryLevel(/* @__PURE__ */ expectation('any', 'any value'));

/** What a built-in value is copied from. A reference anywhere in it would be copied once for each time it is used. */
export const PAYLOAD = /* @__PURE__ */ atEveryLevel(/* @__PURE__ */ expectation('any', 'a payload'));

/** A list that a built-in value copies, and whose members are objects of the graph. */
export const PAYLOAD_LIST = /* @__PURE__ */ expectation('any', 'a payload');

/** Whether a value is part of a payload, where the writer never puts a reference. */
export function isPayload(expected: TypeConstraint | undefined): boolean {
  return expected === PAYLOAD || expected === PAYLOAD_LIST;
}

/** Whether a value was written under a declaration that is not known here, in an old or an unknown class. */
export function lacksItsDeclaration(expected: TypeConstraint | undefined): boolean {
  return expected === AS_WRITTEN || expected === FOR_MIGRATION;
}
