import { Growable } from '../../base/memory/growable.js';
import { PagedList } from '../../base/memory/paged-list.js';
import { Pool } from '../../base/memory/pool.js';
import type { PathStep } from '../../base/path.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Layout } from '../model/model.js';

/** What a frame goes through, and so what its source is. */
// biome-ignore lint/suspicious/noConstEnum: inlined in the bundle, where a constant becomes a variable to load
export const enum FrameKind {
  /** Slots, with the layout that names them. */
  Members,
  /** Slots, with no source. */
  List,
  /** A long array of the user's, left where it is. */
  UserArray,
  /** A typed array. */
  TypedArray,
  /** Base64 that is too long for one string, in pieces. */
  Pieces,
  Text,
  Base64,
}

const NUMBERS_PER_FRAME = 5;
/** A bit that no {@link FrameKind} has. */
const HAS_EXPECTED = 1 << 4;
const INITIAL_FRAMES = 64;

const POOL: Pool<Frames> = /* @__PURE__ */ new Pool(() => new Frames());

/**
 * The values that the emitter has begun and not finished. The fields are those of the innermost. The others lie flat,
 * so that depth costs the collector nothing.
 */
export class Frames {
  size = 0;
  kind = FrameKind.List;
  source: unknown = undefined;
  firstSlot = 0;
  index = 0;
  length = 0;
  /** For members, the declared type of their object; for a list, that of each element. */
  expected: TypeConstraint | undefined = undefined;
  /** The wrappers to close after this value, whose one member it is. */
  wrappers = 0;
  private readonly outerNumbers = new Growable(new Uint32Array(NUMBERS_PER_FRAME * INITIAL_FRAMES));
  private readonly outerObjects = new PagedList<unknown>();

  /** An empty stack. */
  static take(): Frames {
    return POOL.take();
  }

  /** Gives up a stack that is empty again. */
  release(): void {
    this.outerNumbers.reset();
    this.outerObjects.clear();
    POOL.put(this);
  }

  push(
    kind: FrameKind,
    source: unknown,
    firstSlot: number,
    length: number,
    expected: TypeConstraint | undefined,
  ): void {
    if (this.size > 0) this.setAside();
    this.size++;
    this.kind = kind;
    this.source = source;
    this.firstSlot = firstSlot;
    this.index = 0;
    this.length = length;
    this.expected = expected;
    this.wrappers = 0;
  }

  pop(): void {
    if (--this.size > 0) this.bringBack();
    else {
      this.kind = FrameKind.List;
      this.source = undefined;
      this.expected = undefined;
    }
  }

  /** The step to the value that the innermost frame is at, if paths name it. */
  step(): PathStep | undefined {
    const { kind, source, index } = this;
    if (index === 0 || kind >= FrameKind.Pieces) return undefined;
    return kind === FrameKind.Members ? (source as Layout).members[index - 1].step : index - 1;
  }

  /** Empties the stack, and returns the steps from the root to the value that it was at. */
  unwind(): PathStep[] {
    const reversed: PathStep[] = [];
    for (; this.size > 0; this.pop()) {
      const step = this.step();
      if (step !== undefined) reversed.push(step);
    }
    return reversed.reverse();
  }

  private setAside(): void {
    const { source, expected } = this;
    const at = NUMBERS_PER_FRAME * (this.size - 1);
    const numbers = this.outerNumbers.reserve(at + NUMBERS_PER_FRAME);
    numbers[at] = expected === undefined ? this.kind : this.kind | HAS_EXPECTED;
    numbers[at + 1] = this.firstSlot;
    numbers[at + 2] = this.index;
    numbers[at + 3] = this.length;
    numbers[at + 4] = this.wrappers;
    if (this.kind !== FrameKind.List) this.outerObjects.push(source);
    if (expected !== undefined) this.outerObjects.push(expected);
  }

  private bringBack(): void {
    const at = NUMBERS_PER_FRAME * (this.size - 1);
    const numbers = this.outerNumbers.array;
    this.kind = numbers[at] & ~HAS_EXPECTED;
    this.firstSlot = numbers[at + 1];
    this.index = numbers[at + 2];
    this.length = numbers[at + 3];
    this.wrappers = numbers[at + 4];
    this.expected = numbers[at] & HAS_EXPECTED ? (this.outerObjects.pop() as TypeConstraint) : undefined;
    this.source = this.kind === FrameKind.List ? undefined : this.outerObjects.pop();
  }
}
