import { Growable } from '../../base/memory/growable.js';
import { PagedList } from '../../base/memory/paged-list.js';
import { Pool } from '../../base/memory/pool.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Layout } from './model.js';

/** What a slot holds, and so what its payload is. */
// biome-ignore lint/suspicious/noConstEnum: inlined in the bundle, where a constant becomes a variable to load
export const enum SlotKind {
  /** The number itself. */
  Number,
  /** An index in {@link CONSTANTS}. */
  Constant,
  /** An index in `values`. */
  String,
  /** An index in `values`, of another primitive, a RawValue, a typed array, or a long array of scalars. */
  Value,
  /** The node of an object that is defined here. */
  Definition,
  /** The node of an object that is defined elsewhere. */
  Reference,
  /** The first slot of a list. The payload of the slot before that is its length. */
  List,
}

/** The values that need no place in `values`. */
export const CONSTANTS = [false, true, null] as const;
/** Stands for the parent of the root. */
export const NO_NODE = 2 ** 30 - 1;

const INITIAL_CAPACITY = 1 << 10;
const NOT_SHARED = 0;
const NO_ID_YET = 2 ** 30 - 1;

const POOL: Pool<Graph> = /* @__PURE__ */ new Pool(() => new Graph());

/**
 * A traced graph, laid flat so that it costs the collector nothing. Each object is a node, numbered in the order in
 * which it was met, and has a run of slots with one for each member of its layout. The root is in slot 0.
 */
export class Graph {
  /** By node. */
  readonly objects = new PagedList<object>();
  readonly layouts = new PagedList<Layout>();
  readonly values = new PagedList<unknown>();
  /** The ids that JsonObjects brought with them, by node. Present if the graph has any JsonObject. */
  keptIds: Map<number, number> | undefined = undefined;
  /** The same ids, which no other node can be given. */
  takenIds: Set<number> | undefined = undefined;
  /** The spellings of `@ref` that JsonObjects brought with them, by slot. */
  refKeys: Map<number, string> | undefined = undefined;
  /** The length that each list or run of bytes had which is left where it is. */
  lengthsInPlace: Map<object, number> | undefined = undefined;
  /** By node, a plain copy of each collection that a writer describes. A reader holds its entries to a declared type. */
  unwrittenEntries: Map<number, object> | undefined = undefined;
  /** By slot, the type that a custom type has come to for the value there. */
  readonly declared = new PagedList<TypeConstraint | undefined>();
  /** Whether any object is of a kind that is written again in place of a reference. */
  hasInlined = false;
  private lastId = 0;
  private slotCount = 0;
  private slotCapacity = INITIAL_CAPACITY;
  private readonly kinds = new Growable(new Uint8Array(INITIAL_CAPACITY));
  private readonly payloads = new Growable(new Float64Array(INITIAL_CAPACITY));
  private nodeCapacity = INITIAL_CAPACITY;
  private readonly starts = new Growable(new Uint32Array(INITIAL_CAPACITY));
  private readonly parents = new Growable(new Uint32Array(INITIAL_CAPACITY));
  private readonly ids = new Growable(new Uint32Array(INITIAL_CAPACITY));

  /** An empty graph. */
  static take(): Graph {
    return POOL.take();
  }

  /** Gives up the graph, which must not be used afterwards. */
  release(): void {
    this.objects.clear();
    this.layouts.clear();
    this.values.clear();
    this.declared.clear();
    this.keptIds = undefined;
    this.takenIds = undefined;
    this.refKeys = undefined;
    this.unwrittenEntries = undefined;
    this.lengthsInPlace = undefined;
    this.lastId = 0;
    this.hasInlined = false;
    this.slotCount = 0;
    if (this.slotCapacity > INITIAL_CAPACITY || this.nodeCapacity > INITIAL_CAPACITY) {
      for (const column of [this.kinds, this.payloads, this.starts, this.parents, this.ids]) column.reset();
      this.slotCapacity = INITIAL_CAPACITY;
      this.nodeCapacity = INITIAL_CAPACITY;
    }
    POOL.put(this);
  }

  /** Adds a node that is still to be laid out. */
  addNode(object: object, parent: number): number {
    const node = this.objects.push(object);
    if (node === this.nodeCapacity) {
      this.nodeCapacity *= 2;
      for (const column of [this.starts, this.parents, this.ids]) column.reserve(this.nodeCapacity);
    }
    this.parents.array[node] = parent;
    this.ids.array[node] = NOT_SHARED;
    return node;
  }

  /** Gives a node its layout and slots, and returns the first of those. Nodes are first laid out in their order. */
  layOut(node: number, layout: Layout): number {
    if (node === this.layouts.length) this.layouts.push(layout);
    else this.layouts.set(node, layout);
    const start = this.addSlots(layout.members.length);
    this.starts.array[node] = start;
    return start;
  }

  /** Adds slots that are still to be filled, and returns the first. */
  addSlots(count: number): number {
    const start = this.slotCount;
    this.slotCount += count;
    if (this.slotCount > this.slotCapacity) {
      this.slotCapacity = Math.max(this.slotCount, 2 * this.slotCapacity);
      for (const column of [this.kinds, this.payloads]) column.reserve(this.slotCapacity);
    }
    return start;
  }

  put(slot: number, kind: SlotKind, payload: number): void {
    this.kinds.array[slot] = kind;
    this.payloads.array[slot] = payload;
  }

  declare(slot: number, expected: TypeConstraint | undefined): void {
    while (this.declared.length <= slot) this.declared.push(undefined);
    this.declared.set(slot, expected);
  }

  putConstant(slot: number, value: boolean | null): void {
    this.put(slot, SlotKind.Constant, value === null ? 2 : value ? 1 : 0);
  }

  putValue(slot: number, value: unknown): void {
    this.put(slot, SlotKind.Value, this.values.push(value));
  }

  /** Puts a list that is still to be filled in a slot, and returns the slot of its first element. */
  putList(slot: number, length: number): number {
    const first = this.addSlots(length + 1) + 1;
    this.put(first - 1, SlotKind.Number, length);
    this.put(slot, SlotKind.List, first);
    return first;
  }

  putReference(slot: number, node: number): void {
    this.share(node);
    this.put(slot, SlotKind.Reference, node);
  }

  /** Copies what a run of slots holds. */
  copySlots(from: number, to: number, count: number): void {
    for (const { array } of [this.kinds, this.payloads]) array.copyWithin(to, from, from + count);
  }

  kindAt(slot: number): SlotKind {
    return this.kinds.array[slot];
  }

  numberAt(slot: number): number {
    return this.payloads.array[slot];
  }

  /** The payload of any slot but a number's. */
  indexAt(slot: number): number {
    return this.payloads.array[slot] >>> 0;
  }

  valueAt(slot: number): unknown {
    return this.values.at(this.indexAt(slot));
  }

  /** The length of the list that starts at a slot. */
  lengthOf(first: number): number {
    return this.indexAt(first - 1);
  }

  startOf(node: number): number {
    return this.starts.array[node];
  }

  /** The node in whose slots this one is defined. */
  parentOf(node: number): number {
    return this.parents.array[node];
  }

  /** Notes that a node is reached more than once. */
  share(node: number): void {
    this.ids.array[node] = NO_ID_YET;
  }

  isShared(node: number): boolean {
    return this.ids.array[node] !== NOT_SHARED;
  }

  /** The id of a shared node. Ids count up in the order in which the text first has them, be it in `@id` or in `@ref`. */
  idOf(node: number): number {
    const id = this.ids.array[node];
    return id === NO_ID_YET ? this.giveId(node) : id;
  }

  private giveId(node: number): number {
    const kept = this.keptIds?.get(node);
    if (kept !== undefined) return kept;
    do this.lastId++;
    while (this.takenIds?.has(this.lastId));
    this.ids.array[node] = this.lastId;
    return this.lastId;
  }
}
