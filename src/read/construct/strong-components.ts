import { Growable } from '../../base/memory/growable.js';
import { Pool } from '../../base/memory/pool.js';
import { ARRAY, OBJECT } from '../../parse/tape.js';
import type { Reader } from '../model/reader.js';

const DONE = 2 ** 32 - 1;
/** For each container on the path: its slot, its next member, its own visit, and the height of `closed` then. */
const NUMBERS_PER_STEP = 4;

const MEMORY = /* @__PURE__ */ new Pool(() => ({
  lowest: new Growable(new Uint32Array(256)),
  path: new Growable(new Uint32Array(256)),
  closed: new Growable(new Uint32Array(256)),
}));

/** The container that a member stands for: itself, the definition that it refers to, or its expansion. */
export function containerAt(reader: Reader, member: number): number | undefined {
  const kind = reader.tape.kinds[member];
  if (reader.reconverter !== undefined) return reader.reconverter.expansionOf(member);
  if (kind === OBJECT) return reader.rolesAt(member).ref < 0 ? member : reader.references.targetOf(member);
  return kind === ARRAY ? member : undefined;
}

/**
 * Visits the strongly connected components of a tape's graph: the groups of containers that all lead to one another,
 * and each container outside a cycle by itself. A component comes after all that it leads to, and lists children
 * before their parents, from `start` to `end` in `slots`. This is Tarjan's algorithm on explicit stacks.
 *
 * A visit can have the components below another container visited at once, through `constructions.buildFrom`.
 */
export function forEachComponent(
  reader: Reader,
  visit: (slots: Uint32Array, start: number, end: number) => void,
): void {
  const { ends, length } = reader.tape;
  const memory = MEMORY.take();
  /** For each slot, 0 until it is reached, then the earliest visit that it is known to lead to, and at last DONE. */
  const lowest = memory.lowest.reserve(length).fill(0, 0, length);
  let top = -NUMBERS_PER_STEP;
  let closedCount = 0;
  let visits = 0;
  const enter = (slot: number): void => {
    top += NUMBERS_PER_STEP;
    const path = memory.path.reserve(top + NUMBERS_PER_STEP);
    lowest[slot] = ++visits;
    path[top] = slot;
    path[top + 1] = slot + 1;
    path[top + 2] = visits;
    path[top + 3] = closedCount;
  };

  const walkFrom = (root: number | undefined): void => {
    if (root === undefined || lowest[root] !== 0) return;
    // What a walk that is under way has reached is left to that one.
    const floor = top;
    const earlierVisits = visits;
    for (enter(root); top > floor; ) {
      const path = memory.path.array;
      const slot = path[top];
      const member = path[top + 1];
      if (member < ends[slot]) {
        const child = containerAt(reader, member);
        // After a descent this member comes up once more, and its lowest visit is taken over then.
        if (child !== undefined && lowest[child] === 0) enter(child);
        else {
          const reached = child === undefined ? DONE : lowest[child];
          if (reached < lowest[slot] && reached > earlierVisits) lowest[slot] = reached;
          path[top + 1] = ends[member];
        }
        continue;
      }
      const closed = memory.closed.reserve(closedCount + 1);
      closed[closedCount++] = slot;
      if (lowest[slot] === path[top + 2]) {
        const start = path[top + 3];
        for (let index = start; index < closedCount; index++) lowest[closed[index]] = DONE;
        visit(closed, start, closedCount);
        closedCount = start;
      }
      top -= NUMBERS_PER_STEP;
    }
  };

  reader.constructions.buildFrom = (slot) => walkFrom(containerAt(reader, slot));
  walkFrom(containerAt(reader, 0));
  reader.constructions.buildFrom = undefined;
  for (const each of Object.values(memory)) each.reset();
  MEMORY.put(memory);
}
