import { numberText } from '../../base/numbers.js';
import { isObject } from '../../base/properties.js';
import { mismatch, UnplacedError } from '../../base/unplaced-error.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { ARRAY, DECIMAL, INTEGER, NULL, OBJECT, STRING, type Tape, TRUE, VALUE } from '../../parse/tape.js';
import { buildInOrder } from '../construct/build-order.js';
import type { Reconverter } from '../convert/reconverter.js';
import { WrittenNumbers } from '../convert/written-numbers.js';
import type { BackPatches } from '../model/back-patches.js';
import { Deferred, settled } from '../model/deferred.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import { PendingConstructions } from '../model/pending-constructions.js';
import type { KeyRoles, ReadContext } from '../model/plans.js';
import type { Filler, Reader, ReadSession } from '../model/reader.js';
import { readArray, readCustom, readDefinition, readObject } from '../values/dispatch.js';
import { ReferenceTable } from '../values/references.js';
import { convertKey, convertScalar } from '../values/scalars.js';
import { FillQueue } from './fill-queue.js';

/** What `typeof` gives for each kind of slot. Asking a string itself would cost a cache miss. */
const TYPES_OF_KINDS = ['number', 'number', '', 'boolean', 'boolean', 'string', ''];

/**
 * Turns a tape into objects. A container is made empty where it is met and filled from a queue, so nothing recurses.
 * The queue goes breadth first, as the writer's placement does, so few references come before their definitions.
 * Whatever involves the user's code is a construction, and runs when the rest is linked.
 */
export class GraphBuilder implements Reader {
  readonly session: ReadSession;
  readonly context: ReadContext;
  readonly options: ReadOptions;
  readonly tape: Tape;
  readonly reconverter: Reconverter | undefined;
  slot = 0;
  fieldSlot = -1;
  fieldName = '';
  hasDeferreds: boolean;
  /** Whether a scalar without a declared type is read as it is written. */
  private readonly keepsScalars: boolean;
  private readonly queue = new FillQueue();
  private constructionsIfAny: PendingConstructions | undefined = undefined;
  private referencesIfAny: ReferenceTable | undefined = undefined;
  /** Present for a document whose numbers may be looked up again. */
  readonly numbers: WrittenNumbers | undefined;

  constructor(session: ReadSession, context: ReadContext, tape: Tape, reconverter?: Reconverter) {
    this.session = session;
    this.context = context;
    this.options = context.options;
    this.tape = tape;
    this.reconverter = reconverter;
    this.numbers = context.tracksNumbers && reconverter === undefined ? new WrittenNumbers(this) : undefined;
    this.keepsScalars = reconverter === undefined && this.options.integerType === 'auto';
    // Values that are read already may lead to any that the document still waits for.
    this.hasDeferreds = reconverter !== undefined;
  }

  get constructions(): PendingConstructions {
    this.constructionsIfAny ??= new PendingConstructions();
    return this.constructionsIfAny;
  }

  get references(): ReferenceTable {
    this.referencesIfAny ??= new ReferenceTable(this);
    return this.referencesIfAny;
  }

  get backPatches(): BackPatches {
    return this.session.backPatches;
  }

  /** Reads all that the root leads to, as far as that goes without the user's code. */
  link(): void {
    this.drain();
    this.referencesIfAny?.reviveMissing();
    this.reconverter?.linkBackReferences();
  }

  /** Completes the graph once it is linked, and returns its root. */
  complete(root: unknown): unknown {
    if (this.constructionsIfAny?.postponed.length) buildInOrder(this);
    this.constructionsIfAny?.release();
    this.referencesIfAny?.checkContents();
    this.referencesIfAny?.release();
    const value = settled(root);
    if (value instanceof Deferred) throw new UnplacedError('CYCLE', 'the value is made from itself');
    return value;
  }

  read(slot: number, expected: TypeConstraint | undefined): unknown {
    const kind = this.tape.kinds[slot];
    this.slot = slot;
    if (kind === OBJECT) return readObject(this, slot, expected);
    if (kind === ARRAY) return readArray(this, slot, expected);
    const isAsWritten =
      expected === undefined
        ? this.keepsScalars
        : expected.kind === TYPES_OF_KINDS[kind] && expected.custom === undefined;
    return isAsWritten ? this.peek(slot) : this.readConverted(slot, kind, expected);
  }

  /** @optional */
  readContent(slot: number, expected: TypeConstraint | undefined): unknown {
    if (this.tape.kinds[slot] !== OBJECT) return this.read(slot, expected);
    this.slot = slot;
    return readDefinition(this, slot, this.rolesAt(slot), expected);
  }

  /** @optional */
  textOfNumber(slot: number): string {
    if (this.reconverter !== undefined) return this.reconverter.textOfNumber(slot);
    const value = this.peek(slot);
    return this.tape.numberTexts?.get(slot) ?? (typeof value === 'number' ? numberText(value) : String(value));
  }

  peek(slot: number): unknown {
    const { tape } = this;
    const kind = tape.kinds[slot];
    if (kind === STRING || kind === VALUE) return tape.valueAt(slot);
    if (kind === INTEGER || kind === DECIMAL) return tape.numberAt(slot);
    if (kind === ARRAY || kind === OBJECT) return kind === ARRAY ? [] : {};
    return kind === NULL ? null : kind === TRUE;
  }

  /** Looking at an object that is only referred to costs a cache miss, which a document with nothing deferred is spared. */
  isDeferred(value: unknown): value is Deferred {
    return this.hasDeferreds && value instanceof Deferred;
  }

  rolesAt(slot: number): KeyRoles {
    const shape = this.tape.shapeAt(slot);
    return (shape.memo as KeyRoles | undefined) ?? this.context.rolesOf(shape);
  }

  memberAt(slot: number, index: number): number {
    const { ends } = this.tape;
    let member = slot + 1;
    for (let left = index; left > 0; left--) member = ends[member];
    return member;
  }

  isFlat(slot: number, roles: KeyRoles): boolean {
    const count = roles === BARE_ARRAY ? this.tape.payloads[slot] : roles.keys.length;
    return this.tape.ends[slot] === slot + 1 + count && this.reconverter === undefined;
  }

  fill<Target, How>(
    fill: Filler<Target, How>,
    slot: number,
    roles: KeyRoles,
    target: Target,
    how: How,
    expected?: TypeConstraint,
  ): void {
    if (this.numbers !== undefined) this.noteSource(target, slot);
    if (this.isFlat(slot, roles)) fill(this, slot, target, how, expected);
    else this.queue.add(fill, slot, target, how, expected);
  }

  noteSource(container: unknown, slot: number): void {
    const { sources } = this.numbers ?? {};
    if (sources !== undefined && sources.get(container) === undefined) sources.add(container, slot);
  }

  convertKey(key: string, expected: TypeConstraint | undefined): unknown {
    return convertKey(this, key, expected);
  }

  drain(): void {
    this.queue.run(this);
  }

  private readConverted(slot: number, kind: number, expected: TypeConstraint | undefined): unknown {
    if (this.reconverter !== undefined) return this.reconverter.read(slot, expected);
    const value = this.peek(slot);
    if (expected === undefined) return this.withIntegerType(value, kind);
    if (isObject(value)) return this.session.convert(value, expected, this);
    if (expected.custom !== undefined) return readCustom(this, slot, expected);
    // The spelling of 1.0 is gone, so it has no exact text.
    if (kind === DECIMAL && expected.kind === 'string') throw mismatch(expected.description, value);
    return convertScalar(this, value, expected);
  }

  /** @optional */
  private withIntegerType(value: unknown, kind: number): unknown {
    if (this.options.integerType === 'bigint') return kind === INTEGER ? BigInt(value as number) : value;
    return typeof value === 'bigint' ? Number(value) : value;
  }
}
