import { formatPath } from '../../../base/path.js';
import { UnplacedError } from '../../../base/unplaced-error.js';
import type { TypeConstraint } from '../../../classes/type-constraint.js';
import { twoArraysLayout } from '../../../write/describe/collections.js';
import { type Graph, SlotKind } from '../../../write/model/graph.js';
import type { Layout } from '../../../write/model/model.js';
import { stepsTo } from '../../../write/trace/graph-path.js';
import { declarationOf } from './declaration.js';
import { javaNameOf } from './forms.js';
import { checkDistinct, checkHashable } from './hashing.js';
import { isOfBuiltin, named, namedAsDeclared } from './layouts.js';
import { noJavaForm } from './refusals.js';
import { isReference, isTextOrNumber, nodeAt, slotsOf } from './slots.js';

function placed(refusal: UnplacedError, graph: Graph, node: number, slot?: number): Error {
  return refusal.withPlace({ path: formatPath(stepsTo(graph, node, slot).concat(refusal.steps)) });
}

function isUntypedObject(layout: Layout): boolean {
  return layout.tag === undefined && layout.plan.base.form === 'object' && isOfBuiltin(layout);
}

/** In a plain object or a Map, 4.103 reads a `@ref` to a plain object as that one's `value`, unless it is typed as a map. */
function protectValueKey(graph: Graph, node: number): void {
  const layout = graph.layouts.at(node);
  const { plan, members } = layout;
  if (!isUntypedObject(layout) || !members.some(({ key }) => key === 'value')) return;
  const mapName = javaNameOf(plan.context, 'Map');
  if (mapName === undefined) throw noJavaForm('a shared object with the key "value"');
  if (members.length > 1) {
    graph.layouts.set(node, named(layout, mapName, true));
    return;
  }
  // 4.30 renames a map's only key if that is `value`.
  const valueSlot = graph.startOf(node);
  const lists = graph.layOut(node, named(twoArraysLayout(plan), mapName, true));
  graph.putValue(graph.putList(lists, 1), 'value');
  graph.copySlots(valueSlot, graph.putList(lists + 1, 1), 1);
}

function namesClass(expected: TypeConstraint | undefined): boolean {
  return (
    expected !== undefined &&
    (expected.foreign !== undefined || namesClass(expected.key) || namesClass(expected.element))
  );
}

/** A shared object has one class in Java, so a `javaType()` at any of its places must reach its definition. */
function settleClass(graph: Graph, owner: number, slot: number, expected: TypeConstraint | undefined): void {
  const node = nodeAt(graph, slot);
  if (node === undefined || expected === undefined || !namesClass(expected)) return;
  const layout = graph.layouts.at(node);
  const isException = layout.plan.base.name.endsWith('Error');
  const declaration = declarationOf(expected);
  if (declaration !== undefined && graph.isShared(node) && isOfBuiltin(layout) && !layout.plan.isInlined) {
    if (!layout.keepsType) graph.layouts.set(node, namedAsDeclared(layout, declaration));
    else if (layout.tag?.name !== declaration.name && !isException) {
      const what = `one object as both ${layout.tag?.name} and ${declaration.name}`;
      throw placed(noJavaForm(what, 'Give each place a copy of its own.'), graph, owner, slot);
    }
  }
  if (graph.kindAt(slot) !== SlotKind.Definition) return;
  for (const key of slotsOf(graph, node, 'keys')) settleClass(graph, node, key, expected.key);
  for (const item of slotsOf(graph, node, 'items')) settleClass(graph, node, item, expected.element);
}

function reviewNode(graph: Graph, node: number, hashable: Set<number>): void {
  const layout = graph.layouts.at(node);
  const { members, plan } = layout;
  const hasTwoLists = members[0]?.holds === 'keys' && !layout.isVerbatim;
  const isKeyed = hasTwoLists || plan.base.form === 'set';
  if (isKeyed && !slotsOf(graph, node, hasTwoLists ? 'keys' : 'items').every((slot) => isTextOrNumber(graph, slot))) {
    checkDistinct(graph, node, false);
    checkHashable(graph, node, hashable);
  }
  if (hasTwoLists) {
    for (const slot of [...slotsOf(graph, node, 'keys'), ...slotsOf(graph, node, 'items')]) {
      if (isReference(graph, slot)) protectValueKey(graph, graph.indexAt(slot));
    }
  }
  const start = graph.startOf(node);
  for (let index = 0; index < members.length; index++) {
    const { key, expected } = members[index];
    const slot = start + index;
    if (expected !== undefined) settleClass(graph, node, slot, expected);
    if (!isReference(graph, slot)) continue;
    if (members[index].holds === 'entry') protectValueKey(graph, graph.indexAt(slot));
    else if (key === 'cause' && plan.base.name.endsWith('Error') && graph.indexAt(slot) !== node) {
      const remedy = 'Version 4.103 would drop it. Give the error a copy of its cause, or leave the other place out.';
      throw noJavaForm('a cause that is also elsewhere in the graph', remedy).prefixed([key]);
    }
  }
}

/** Steers round, or refuses, what Java misreads only in view of the whole graph: what is shared, and what is equal. */
export function review(graph: Graph): void {
  const hashable = new Set<number>();
  for (let node = 0; node < graph.objects.length; node++) {
    try {
      reviewNode(graph, node, hashable);
    } catch (thrown) {
      throw thrown instanceof UnplacedError ? placed(thrown, graph, node) : thrown;
    }
  }
}
