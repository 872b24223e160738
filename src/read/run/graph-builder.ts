import { isObject } from '../../base/properties.js';
import { mismatch, UnplacedError } from '../../base/unplaced-error.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { ARRAY, DECIMAL, INTEGER, NULL, OBJECT, type Tape, TRUE, VALUE } from '../../parse/tape.js';
import { Assemblies } from '../construct/assemblies.js';
import { buildInOrder } from '../construct/build-order.js';
import { Holes } from '../model/back-patches.js';
import { Cell, settled } from '../model/deferred.js';
import { BARE, type Header } from '../model/header.js';
import type { ReadContext } from '../plan/context.js';
import { convertScalar } from '../values/convert.js';
import { readArray, readObject } from '../values/dispatch.js';
import type { LiveSource } from '../values/reconvert.js';
import { References } from '../values/references.js';
import { type Filler, Jobs } from './fill-queue.js';
import type { Session } from './session.js';

/**
 * Turns a tape into objects. A container is made empty where it is met and filled from a queue, so nothing recurses.
 * The queue goes breadth first, as the writer's placement does, so few references come before their definitions.
 * Whatever involves the user's code is an assembly, and runs when the rest is linked.
 */
export class Resolver {
  readonly session: Session;
  readonly context: ReadContext;
  readonly options: ReadOptions;
  readonly tape: Tape;
  /** Present when the tape holds values that are read already, and are being converted. */
  readonly live: LiveSource | undefined;
  /** The slot being worked on, which is where an error is reported. */
  slot = 0;
  /** Whether any {@link Cell} has been made. */
  hasCells = false;
  private readonly jobs = new Jobs();
  private assembliesIfAny: Assemblies | undefined = undefined;
  private referencesIfAny: References | undefined = undefined;
  private holesIfAny: Holes | undefined = undefined;

  constructor(session: Session, tape: Tape, live?: LiveSource) {
    this.session = session;
    this.context = session.context;
    this.options = session.context.options;
    this.tape = tape;
    this.live = live;
  }

  get assemblies(): Assemblies {
    this.assembliesIfAny ??= new Assemblies();
    return this.assembliesIfAny;
  }

  get references(): References {
    this.referencesIfAny ??= new References(this);
    return this.referencesIfAny;
  }

  get holes(): Holes {
    this.holesIfAny ??= new Holes();
    return this.holesIfAny;
  }

  /** Completes the graph whose root has been begun, and returns that root. */
  complete(root: unknown): unknown {
    this.drain();
    this.referencesIfAny?.reviveMissing();
    if (this.assembliesIfAny?.postponed.length) buildInOrder(this);
    this.assembliesIfAny?.release();
    this.referencesIfAny?.checkContents();
    this.referencesIfAny?.release();
    const value = settled(root);
    if (value instanceof Cell) throw new UnplacedError('CYCLE', 'the value is made from itself');
    return value;
  }

  /** The value of a slot: a container that may be still to fill, or a {@link Cell} if it does not exist yet. */
  read(slot: number, expected: TypeConstraint | undefined): unknown {
    const kind = this.tape.kinds[slot];
    this.slot = slot;
    if (kind === OBJECT) return readObject(this, slot, expected);
    if (kind === ARRAY) return readArray(this, slot, expected);
    const value = this.peek(slot);
    if (expected === undefined) return this.options.integerType === 'auto' ? value : this.withIntegerType(value, kind);
    if (expected.kind === typeof value && expected.kind !== 'object' && expected.kind !== 'symbol') return value;
    // The spelling of 1.0 is gone, so it has no exact text.
    if (kind === DECIMAL && expected.kind === 'string') throw mismatch(expected.description, value);
    if (this.live !== undefined && isObject(value)) return this.live.convert(this, slot, value, expected);
    return convertScalar(this, value, expected);
  }

  /** A scalar as it is written; for a container, an empty one of its kind. */
  peek(slot: number): unknown {
    const { tape } = this;
    const kind = tape.kinds[slot];
    if (kind === VALUE) return tape.valueAt(slot);
    if (kind === INTEGER || kind === DECIMAL) {
      const number = tape.payloads[slot];
      // Tells the engine that this is a small integer, so that the field which takes it is not made a double.
      return (number | 0) === number && number !== 0 ? number | 0 : Object.is(number, 0) ? 0 : number;
    }
    if (kind === ARRAY || kind === OBJECT) return kind === ARRAY ? [] : {};
    return kind === NULL ? null : kind === TRUE;
  }

  /** Looking at an object that is only referred to costs a cache miss, which a document without cells is spared. */
  isCell(value: unknown): value is Cell {
    return this.hasCells && value instanceof Cell;
  }

  headerAt(slot: number): Header {
    return this.context.headerOf(this.tape.shapeAt(slot));
  }

  /** The slot of a container's member. */
  memberAt(slot: number, index: number): number {
    const { ends } = this.tape;
    let member = slot + 1;
    for (let left = index; left > 0; left--) member = ends[member];
    return member;
  }

  /** Whether a container has nothing nested in it, and so can be read at once without recursion. */
  isFlat(slot: number, header: Header): boolean {
    const count = header === BARE ? this.tape.payloads[slot] : header.keys.length;
    return this.tape.ends[slot] === slot + 1 + count && this.live === undefined;
  }

  /** Fills a container: now if it is flat, or else in its turn. */
  fill<Target, How>(
    fill: Filler<Target, How>,
    slot: number,
    header: Header,
    target: Target,
    how: How,
    expected?: TypeConstraint,
  ): void {
    if (this.isFlat(slot, header)) fill(this, slot, target, how, expected);
    else this.jobs.add(fill, slot, target, how, expected);
  }

  /** Works the queue off. */
  drain(): void {
    this.jobs.run(this);
  }

  private withIntegerType(value: unknown, kind: number): unknown {
    if (this.options.integerType === 'bigint') return kind === INTEGER ? BigInt(value as number) : value;
    return typeof value === 'bigint' && this.live === undefined ? Number(value) : value;
  }
}
