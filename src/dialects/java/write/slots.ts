import { type Graph, SlotKind } from '../../../write/model/graph.js';

/** The slots of a collection's keys, or of its values. A list of scalars that the trace left where it is has none. */
export function slotsOf(graph: Graph, node: number, part: 'keys' | 'items'): number[] {
  const start = graph.startOf(node);
  return graph.layouts.at(node).members.flatMap(({ holds }, index) => {
    if (holds === 'entry') return part === 'items' ? start + index : [];
    if (holds !== part || graph.kindAt(start + index) !== SlotKind.List) return [];
    const first = graph.indexAt(start + index);
    return Array.from({ length: graph.lengthOf(first) }, (_, position) => first + position);
  });
}

/** The node of the object in a slot, if it holds one. */
export function nodeAt(graph: Graph, slot: number): number | undefined {
  const kind = graph.kindAt(slot);
  return kind === SlotKind.Definition || kind === SlotKind.Reference ? graph.indexAt(slot) : undefined;
}

/** Whether a slot is written as a `@ref`. */
export function isReference(graph: Graph, slot: number): boolean {
  return graph.kindAt(slot) === SlotKind.Reference && !graph.layouts.at(graph.indexAt(slot)).plan.isInlined;
}
