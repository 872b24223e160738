import { UnplacedError } from '../../base/unplaced-error.js';
import { ownFactoryOf } from '../describe/shells.js';
import { type Graph, SlotKind } from '../model/graph.js';
import type { Layout } from '../model/model.js';

/** A field that closes a cycle in which each object's factory needs the next object. */
export interface FactoryCycle {
  readonly node: number;
  readonly slot: number;
  readonly refusal: UnplacedError;
}

/** The indexes of the members that the factory in a class's spec cannot do without. */
function neededIn({ plan, members, isVerbatim }: Layout): number[] {
  const factory = isVerbatim ? undefined : ownFactoryOf(plan);
  const needs = (typeof factory === 'object' && factory.needs) || [];
  return [...members.keys()].filter((index) => needs.includes(members[index].step as string));
}

function cycleAt(graph: Graph, node: number, slot: number): FactoryCycle {
  const problem = `the factory of ${graph.layouts.at(node).plan.name} needs an object whose own factory needs it in turn`;
  const remedy = "Leave one of these fields out of its factory's `needs`, so that it can be set afterwards.";
  return { node, slot, refusal: new UnplacedError('CYCLE', problem, remedy) };
}

/** The cycles that a reader with the same class specs could not build. */
export function* factoryCyclesIn(graph: Graph): Generator<FactoryCycle> {
  const neededBy = new Map<Layout, number[]>();
  const neededSlots = (node: number): number[] => {
    const layout = graph.layouts.at(node);
    if (!neededBy.has(layout)) neededBy.set(layout, neededIn(layout));
    return (neededBy.get(layout) as number[]).map((index) => graph.startOf(node) + index);
  };
  const isOnPath = new Map<number, boolean>();
  for (let start = 0; start < graph.objects.length; start++) {
    // Every cycle has an object that is reached twice.
    if (!graph.isShared(start) || isOnPath.has(start)) continue;
    const path = [{ node: start, slots: neededSlots(start) }];
    if (path[0].slots.length === 0) continue;
    while (path.length > 0) {
      const { node, slots } = path[path.length - 1];
      const slot = slots.pop();
      isOnPath.set(node, slot !== undefined);
      if (slot === undefined) path.pop();
      else if (graph.kindAt(slot) === SlotKind.Definition || graph.kindAt(slot) === SlotKind.Reference) {
        const next = graph.indexAt(slot);
        if (isOnPath.get(next)) yield cycleAt(graph, node, slot);
        else if (!isOnPath.has(next)) path.push({ node: next, slots: neededSlots(next) });
      }
    }
  }
}
