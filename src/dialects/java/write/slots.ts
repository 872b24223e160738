import { type Graph, SlotKind } from '../../../write/model/graph.js';

/** The slots of a collection's keys, or of its values. A list of scalars that the trace left where it is has none. */
export function slotsOf(graph: Graph, node: number, part: 'keys' | 'items'): number[] {
  const start = graph.startOf(node);
  const { members } = graph.layouts.at(node);
  const slots: number[] = [];
  for (let index = 0; index < members.length; index++) {
    const { holds } = members[index];
    if (holds === 'entry' && part === 'items') slots.push(start + index);
    else if (holds === part && graph.kindAt(start + index) === SlotKind.List) {
      const first = graph.indexAt(start + index);
      for (let slot = first; slot < first + graph.lengthOf(first); slot++) slots.push(slot);
    }
  }
  return slots;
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

/** Whether a slot has a string or a number, which Java tells apart just as JavaScript does. */
export function isTextOrNumber(graph: Graph, slot: number): boolean {
  const kind = graph.kindAt(slot);
  return kind === SlotKind.String || kind === SlotKind.Number;
}
