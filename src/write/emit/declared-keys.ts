import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { EnumInfo } from '../../contracts/type-info.js';
import { twoArraysLayout } from '../describe/collections.js';
import { Layout, member } from '../model/layout.js';
import type { Graph } from '../trace/graph.js';

/**
 * The layout and first slot of a Map at a place that declares its keys. Keys that are declared as anything but strings
 * are values, to be checked and spelled like any other, which the trace could not know.
 */
export function withDeclaredKeys(graph: Graph, node: number, key: TypeConstraint): [Layout, number] {
  const layout = graph.layouts.at(node);
  const firstSlot = graph.startOf(node);
  const { members, plan } = layout;
  if (members[0]?.holds !== 'entry' || key.kind === 'string') return [layout, firstSlot];
  if (plan.context.options.dialect === 'standard') {
    return [key.enum === undefined ? layout : keyedByConstantNames(layout, key.enum), firstSlot];
  }
  const lists = graph.addSlots(2);
  const firstKey = graph.putList(lists, members.length);
  for (const [index, { step }] of members.entries()) graph.putValue(firstKey + index, step);
  graph.copySlots(firstSlot, graph.putList(lists + 1, members.length), members.length);
  return [twoArraysLayout(plan), lists];
}

/** Standard JSON has made text of the constants' values, where their names are wanted. */
function keyedByConstantNames({ plan, members }: Layout, { texts }: EnumInfo): Layout {
  const names = new Map([...texts].map(([constant, text]) => [String(constant), text]));
  return new Layout(
    plan,
    members.map(({ key, step }) => member(names.get(key) ?? key, step, 'entry')),
  );
}
