import { UnplacedError } from '../../base/unplaced-error.js';
import { expectation, expectedConstant, type TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType, lineageFits } from '../../classes/type-fit.js';
import { type Graph, SlotKind } from '../model/graph.js';
import { misfit } from './scalars.js';

/**
 * The refusal of a constant that is an object like any other to one of the places that hold its collection.
 * @optional
 */
export function constantOutsideDeclaration(): UnplacedError {
  return new UnplacedError(
    'TYPE_MISMATCH',
    'cannot write the constant of an enum in a collection that is also held where that enum is not declared',
    'Declare the type of the collection at each place, or give each a copy.',
  );
}

/** Whether an object is exactly of its declared type, as opposed to a subtype. Any other object is refused. */
export function isExactFit(graph: Graph, node: number, expected: TypeConstraint): boolean {
  const layout = graph.layouts.at(node);
  const { plan } = layout;
  const { class: declared } = expected;
  if (declared === plan.class) return plan.base.name !== 'null-prototype';
  if (layout.isVerbatim || expected.kind === 'any') return false;
  const object = graph.objects.at(node);
  if (plan.enum !== undefined && expected.enum !== undefined && isOfType(object, expected)) return true;
  if (expected.enum?.texts.has(object)) throw constantOutsideDeclaration();
  if (declared === undefined || !lineageFits(plan.lineage, declared)) throw misfit(expected, object);
  return false;
}

/** What `omitRootTypeInfo` declares the root to be: whatever it is. @optional */
export function impliedRootType(graph: Graph): TypeConstraint | undefined {
  const root = graph.kindAt(0);
  if (root !== SlotKind.Definition) {
    const kind = root === SlotKind.Number ? 'number' : root === SlotKind.Value ? typeof graph.valueAt(0) : undefined;
    return kind === 'number' || kind === 'bigint' || kind === 'symbol' ? expectation(kind, kind) : undefined;
  }
  const { plan } = graph.layouts.at(0);
  // A reader cannot declare a boxed primitive.
  if (plan.base.name === 'boxed' && plan.isBuiltin) return undefined;
  return plan.enum === undefined
    ? expectation('object', plan.name, { class: plan.class })
    : expectedConstant(plan.enum);
}
