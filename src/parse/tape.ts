import { Growable } from '../base/memory/growable.js';
import { PagedList } from '../base/memory/paged-list.js';
import { Pool } from '../base/memory/pool.js';
import { UnplacedError } from '../base/unplaced-error.js';
import { LineTable, type Position } from './line-table.js';
import type { Recurring, Shape } from './shape.js';

/** A number written without a fraction or an exponent, within ±(2^53−1). See `numberAt`. */
export const INTEGER = 0;
/** Any other number but a larger integer. */
export const DECIMAL = 1;
export const NULL = 2;
export const TRUE = 3;
export const FALSE = 4;
/** A string in the text. See `valueAt`. */
export const STRING = 5;
/** A bigint for a larger integer, or any value that the tape's reader adds. See `valueAt`. */
export const VALUE = 6;
/** Its payload is its length, and its elements follow it. */
export const ARRAY = 7;
/** Its members' values follow it. See `shapeAt`. */
export const OBJECT = 8;

const INITIAL_SLOTS = 1 << 10;
/** Up to this size a tape grows eightfold. Memory that is never written costs nothing, and each copy does. */
const MOST_SLOTS_IN_LEAPS = 1 << 19;

const POOL: Pool<Tape> = /* @__PURE__ */ new Pool(() => new Tape());

let useCount = 0;

/**
 * A JSON tree laid flat: one slot for each value in the order of the text, the root in slot 0. The first member
 * of the container in slot `s` is in `s + 1`, and the next member after `m` is in `ends[m]`.
 */
export class Tape {
  private readonly columns = {
    kinds: new Growable(new Uint8Array(INITIAL_SLOTS)),
    payloads: new Growable(new Int32Array(INITIAL_SLOTS)),
    ends: new Growable(new Int32Array(INITIAL_SLOTS)),
    starts: new Growable(new Uint16Array(INITIAL_SLOTS)),
  };
  length = 0;
  /** How many slots the typed arrays are sure to have room for. */
  capacity = INITIAL_SLOTS;
  kinds = this.columns.kinds.array;
  payloads = this.columns.payloads.array;
  /** For each slot, the first slot that is not part of its value. */
  ends = this.columns.ends.array;
  /** With `keepNumberText`: by slot, the text of each number that `String(value)` spells differently. */
  numberTexts: Map<number, string> | undefined = undefined;
  /** For each slot that came from text, the index of its first character in its chunk. */
  starts = this.columns.starts.array;
  /** How many slots came from text. */
  parsedLength = 0;
  readonly lines = new LineTable();
  /** What the payloads of values and objects are indexes in. */
  private readonly values = new PagedList<unknown>();
  /** The numbers that are not their own payloads. */
  private readonly numbers = new Growable(new Float64Array(INITIAL_SLOTS));
  private numberCount = 0;
  /** Tells this document from all others, on this tape or another. */
  private use = 0;

  /** Appends a slot without members, and returns it. A container's `ends` entry is set when it closes. */
  add(kind: number, payload: number): number {
    const slot = this.length++;
    if (slot === this.capacity) this.grow();
    this.kinds[slot] = kind;
    this.payloads[slot] = payload;
    this.ends[slot] = slot + 1;
    return slot;
  }

  /** Keeps a value, and returns the payload that stands for it. */
  store(value: unknown): number {
    return this.values.push(value);
  }

  /** Like {@link store}, but one entry serves every time that the value comes. */
  storeOnce(value: Recurring): number {
    return value.storedIn === this.use ? value.payload : this.storeFirst(value);
  }

  /** The payload that stands for a number: itself for a natural one that fits, and otherwise a negative one. */
  storeNumber(value: number): number {
    if (value > 0 ? value === (value | 0) : Object.is(value, 0)) return value | 0;
    this.numbers.reserve(this.numberCount + 1)[this.numberCount] = value;
    return ~this.numberCount++;
  }

  numberAt(slot: number): number {
    const payload = this.payloads[slot];
    if (payload >= 0) return payload;
    const number = this.numbers.array[~payload];
    // Tells the engine that this is a small integer, so that the field which takes it is not made a double.
    return number < 0 && (number | 0) === number ? number | 0 : number;
  }

  valueAt(slot: number): unknown {
    return this.values.at(this.payloads[slot]);
  }

  shapeAt(slot: number): Shape {
    return this.values.at(this.payloads[slot]) as Shape;
  }

  /** Where a slot's value starts in the text, or undefined for a slot that came from no text. */
  positionOf(slot: number): Position | undefined {
    return slot >= 0 && slot < this.parsedLength ? this.lines.positionOf(slot, this.starts[slot]) : undefined;
  }

  /** An empty tape. */
  static take(): Tape {
    const tape = POOL.take();
    tape.use = ++useCount;
    return tape;
  }

  /** Gives up the tape, which must not be used afterwards. */
  release(): void {
    this.length = 0;
    this.parsedLength = 0;
    this.numberCount = 0;
    this.numberTexts = undefined;
    this.numbers.reset();
    this.values.clear();
    this.lines.clear();
    if (this.capacity > INITIAL_SLOTS) {
      for (const column of Object.values(this.columns)) column.reset();
      this.resize(INITIAL_SLOTS);
    }
    POOL.put(this);
  }

  /** Makes room for more slots, which replaces the typed arrays. */
  grow(): void {
    try {
      this.resize((this.capacity < MOST_SLOTS_IN_LEAPS ? 8 : 2) * this.capacity);
    } catch (cause) {
      const problem = `there is no memory for more than ${this.capacity} values`;
      throw new UnplacedError('LIMIT_EXCEEDED', problem, 'Split the document into smaller ones.', cause);
    }
  }

  private storeFirst(value: Recurring): number {
    value.storedIn = this.use;
    value.payload = this.store(value);
    return value.payload;
  }

  private resize(capacity: number): void {
    const { kinds, payloads, ends, starts } = this.columns;
    this.kinds = kinds.reserve(capacity);
    this.payloads = payloads.reserve(capacity);
    this.ends = ends.reserve(capacity);
    this.starts = starts.reserve(capacity);
    this.capacity = capacity;
  }
}
