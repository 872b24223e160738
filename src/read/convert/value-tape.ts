import type { PathStep } from '../../base/path.js';
import { isJsonObject } from '../../builtins/json-object.js';
import type { Shape } from '../../parse/shape.js';
import { ARRAY, OBJECT, Tape, VALUE } from '../../parse/tape.js';
import { NO_SOURCE } from '../model/reader.js';
import type { Contents } from './contents.js';
import type { Conversions } from './conversions.js';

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
  private readonly conversions: Conversions;
  private readonly rootSource: number;

  /** `rootSource` is the container of the document that the root came in. */
  constructor(conversions: Conversions, root: unknown, rootSource: number) {
    this.conversions = conversions;
    this.rootSource = rootSource;
    this.tape.add(VALUE, this.tape.store(this.normalized(root)));
  }

  /** The key that gives a laid out object its version. */
  get versionKey(): string {
    return `${this.conversions.document.options.metaPrefix}version`;
  }

  /** The container of the document that the value in a slot was read from. */
  sourceOf(slot: number): number {
    return this.containers[slot]?.source ?? this.rootSource;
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
  lay(origin: number, value: object, members: readonly unknown[], shape?: Shape): number {
    const { tape, containers } = this;
    const slot = shape === undefined ? tape.add(ARRAY, members.length) : tape.add(OBJECT, tape.store(shape));
    for (const member of members) tape.add(VALUE, tape.store(this.normalized(member)));
    tape.ends[slot] = tape.length;
    const own = this.conversions.numbers?.sources.get(value) ?? NO_SOURCE;
    const container = { slot, origin, value, source: own === NO_SOURCE ? this.sourceOf(origin) : own };
    while (containers.length < tape.length) containers.push(container);
    this.link(origin, slot);
    return slot;
  }

  /** Lays out an object's fields, and after them the one or two lists of a collection. */
  layObject(origin: number, value: object, fields: readonly [string, unknown][], lists: unknown[]): number {
    const form = lists.length === 0 ? undefined : lists.length === 2 ? 'map' : 'set';
    const shape = this.conversions.document.context.shapeOfValues(
      fields.map(([name]) => name),
      form,
    );
    return this.lay(origin, value, [...fields.map(([, member]) => member), ...lists], shape);
  }

  /** Lays an object out as ordinary JSON would have it. */
  layAsJson(origin: number, value: object, { fields, keys, items }: Contents, isForRecord: boolean): number {
    if (items === undefined) return this.layObject(origin, value, fields, []);
    if (isJsonObject(value)) return this.layObject(origin, value, fields, keys ? [keys, items] : [items]);
    if (keys === undefined) return this.lay(origin, value, items);
    if (Array.isArray(value)) return this.layObject(origin, value, [['length', value.length]], [keys, items]);
    if (isForRecord) return this.layObject(origin, value, [], [keys, items]);
    return this.lay(
      origin,
      value,
      keys.map((key, index) => [key, items[index]]),
    );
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

  /** A bigint that `integerType` made is a number to every declared type. Where there is none, it is made again. */
  private normalized(value: unknown): unknown {
    const isMade = typeof value === 'bigint' && this.conversions.document.options.integerType === 'bigint';
    return isMade && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  }
}
