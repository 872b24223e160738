import type { PathStep } from '../base/path.js';
import { OBJECT, type Tape } from './tape.js';

/** The keys, as the document spells them, and the indexes that lead from the root to a slot. None if it is outside. */
export function pathTo(tape: Tape, slot: number): PathStep[] {
  const { kinds, ends } = tape;
  const steps: PathStep[] = [];
  if (slot >= ends[0]) return steps;
  for (let container = 0; container < slot; ) {
    let member = container + 1;
    let index = 0;
    for (; ends[member] <= slot; index++) member = ends[member];
    steps.push(kinds[container] === OBJECT ? tape.shapeAt(container).keys[index] : index);
    container = member;
  }
  return steps;
}
