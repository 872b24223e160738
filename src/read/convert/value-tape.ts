import type { PathStep } from '../../base/path.js';
import type { Shape } from '../../parse/shape.js';
import { ARRAY, OBJECT, Tape, VALUE } from '../../parse/tape.js';

/** One container that is laid out. */
export interface LaidContainer {
  readonly slot: number;
  /** The slot that held it as a value. */
  readonly origin: number;
  /** The object that it stands for. The lists of a collection have that collection. */
  readonly value: object;
  /** The container of the document that it was read from, or else the nearest around it that was. */
  readonly source: number;
}

/** A tape of values that are read already. Each is one slot, until a conversion has its members laid out at the end. */
export class ValueTape {
  readonly tape = Tape.take();
  /** For each slot, the container that it is, or is a member of. */
  private readonly containers: (LaidContainer | undefined)[] = [undefined];
  private readonly expansions = new Map<number, number>();

  constructor(root: unknown) {
    this.tape.add(VALUE, this.tape.store(root));
  }

  containerOf(slot: number): LaidContainer | undefined {
    return this.containers[slot];
  }

  /** Where the object in a slot was laid out last, if it was. */
  expansionOf(slot: number): number | undefined {
    const laid = this.expansions.get(slot);
    return laid === undefined ? undefined : (this.expansionOf(laid) ?? laid);
  }

  /** Notes that a slot stands for what another does. */
  link(slot: number, target: number): void {
    this.expansions.set(slot, target);
  }

  /** Lays out the members of an object, or without a shape those of an array, and returns its slot. */
  lay(origin: number, value: object, source: number, members: readonly unknown[], shape?: Shape): number {
    const { tape, containers } = this;
    const slot = shape === undefined ? tape.add(ARRAY, members.length) : tape.add(OBJECT, tape.store(shape));
    for (const member of members) tape.add(VALUE, tape.store(member));
    tape.ends[slot] = tape.length;
    const container = { slot, origin, value, source };
    while (containers.length < tape.length) containers.push(container);
    this.link(origin, slot);
    return slot;
  }

  /** The key or the index of a member. */
  keyOf(slot: number): PathStep | undefined {
    const container = this.containers[slot]?.slot ?? slot;
    if (container === slot) return undefined;
    const index = slot - container - 1;
    return this.tape.kinds[container] === ARRAY ? index : this.tape.shapeAt(container).keys[index];
  }

  /** The steps from the root down to a slot. */
  stepsTo(slot: number): PathStep[] {
    const steps: PathStep[] = [];
    for (let at = slot; at > 0; at = (this.containers[at] as LaidContainer).origin) {
      const key = this.keyOf(at);
      if (key !== undefined && key !== '@items') steps.push(key);
    }
    return steps.reverse();
  }
}
