import type { PathStep } from '../../base/path.js';
import { type Graph, NO_NODE, SlotKind } from '../model/graph.js';

/** The steps from the root to the place where a node is defined, and on to one of its slots if that is given. */
export function stepsTo(graph: Graph, node: number, slot: number | undefined): PathStep[] {
  if (node === NO_NODE) return [];
  const reversed = slot === undefined ? [] : stepsWithin(graph, node, (each) => each === slot).reverse();
  for (let child = node; graph.parentOf(child) !== NO_NODE; child = graph.parentOf(child)) {
    const definesChild = (each: number): boolean =>
      graph.kindAt(each) === SlotKind.Definition && graph.indexAt(each) === child;
    reversed.push(...stepsWithin(graph, graph.parentOf(child), definesChild).reverse());
  }
  return reversed.reverse();
}

/** Slots are filled in the order in which this tries them, so it comes to none that is still empty. */
function stepsWithin(graph: Graph, node: number, isWanted: (slot: number) => boolean): PathStep[] {
  for (const [index, { step }] of graph.layouts.at(node).members.entries()) {
    const slot = graph.startOf(node) + index;
    const steps = step === undefined ? [] : [step];
    if (isWanted(slot)) return steps;
    if (graph.kindAt(slot) !== SlotKind.List) continue;
    const first = graph.indexAt(slot);
    for (let position = 0; position < graph.lengthOf(first); position++) {
      if (isWanted(first + position)) return [...steps, position];
    }
  }
  return [];
}
