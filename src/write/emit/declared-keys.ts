import type { TypeConstraint } from '../../classes/type-constraint.js';
import { twoArraysLayout } from '../describe/collections.js';
import { dialectOf } from '../dialect.js';
import type { Graph } from '../model/graph.js';
import type { Layout } from '../model/model.js';

/**
 * The layout and first slot of a Map at a place that declares its keys. Keys that are declared as anything but strings
 * are values, to be checked and spelled like any other, which the trace could not know.
 * @optional
 */
export function withDeclaredKeys(graph: Graph, node: number, key: TypeConstraint): [Layout, number] {
  const layout = graph.layouts.at(node);
  const firstSlot = graph.startOf(node);
  const { members, plan } = layout;
  const isAsText = key.kind === 'any' || (key.kind === 'string' && key.foreign === undefined);
  if (members[0]?.holds !== 'entry' || isAsText) return [layout, firstSlot];
  const keyed = dialectOf(plan.context.options).layoutForDeclaredKeys(layout, key);
  if (keyed !== undefined) return [keyed, firstSlot];
  const lists = graph.addSlots(2);
  const firstKey = graph.putList(lists, members.length);
  for (const [index, { step }] of members.entries()) graph.putValue(firstKey + index, step);
  graph.copySlots(firstSlot, graph.putList(lists + 1, members.length), members.length);
  return [twoArraysLayout(plan), lists];
}
