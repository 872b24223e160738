import { ContentCheck } from '../../classes/content-check.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { INTEGER, OBJECT } from '../../parse/tape.js';
import { Deferred, settled } from '../model/deferred.js';
import { IdTable } from '../model/id-table.js';
import type { Reader, References } from '../model/reader.js';
import { asId, duplicateId, notAnId, undefinedId } from '../model/reference-rules.js';
import { fitReferent } from './scalars.js';

/** Stands in the table for an id that was referred to before it was defined. */
class Forward extends Deferred {
  readonly id: number;
  /** The first reference, and what it expects. */
  readonly from: number;
  readonly expected: TypeConstraint | undefined;

  constructor(id: number, from: number, expected: TypeConstraint | undefined) {
    super();
    this.id = id;
    this.from = from;
    this.expected = expected;
  }
}

function fitWhenSettled(reader: Reader, deferred: Deferred, slot: number, expected: TypeConstraint): Deferred {
  return new Deferred().follow(deferred, (referent) => {
    reader.slot = slot;
    return fitReferent(reader, referent, expected);
  });
}

/** Keeps the value of each id, and the references that wait for one. */
export class ReferenceTable implements References {
  private readonly reader: Reader;
  private readonly values: IdTable<unknown>;
  private readonly forwards: Forward[] = [];
  /** References from fields that declare what the collection holds. */
  private readonly toCollections: { id: number; slot: number; expected: TypeConstraint }[] = [];
  private definitions: IdTable<number> | undefined = undefined;
  /** Definitions inside dropped fields, read after all because something refers to them. */
  private revived: Set<number> | undefined = undefined;

  constructor(reader: Reader) {
    this.reader = reader;
    this.values = new IdTable(reader.tape.length);
  }

  idAt(slot: number, index: number): number {
    const id = this.idIfValid(slot, index);
    if (id !== undefined) return id;
    throw notAnId(this.reader.peek(this.reader.memberAt(slot, index)));
  }

  wasRevived(slot: number): boolean {
    return this.revived?.has(slot) === true;
  }

  define(id: number, value: unknown, slot: number): void {
    const known = this.values.get(id);
    if (known !== undefined && !(known instanceof Forward)) {
      this.reader.slot = slot;
      throw duplicateId(id);
    }
    if (value === undefined) this.reader.hasDeferreds = true;
    // The table could not tell an undefined value from a missing one.
    this.values.set(id, value === undefined ? Object.assign(new Deferred(), { isSettled: true }) : value);
    if (known === undefined) return;
    if (value instanceof Deferred) known.follow(value);
    else known.settle(value);
  }

  follow(id: number, slot: number, expected: TypeConstraint | undefined): unknown {
    const { reader } = this;
    let value = this.values.get(id);
    if (value === undefined) {
      reader.hasDeferreds = true;
      value = new Forward(id, slot, expected);
      this.values.set(id, value);
      this.forwards.push(value as Forward);
    }
    if (!isConstraint(expected)) return value;
    if (expected.key !== undefined || expected.element !== undefined) this.toCollections.push({ id, slot, expected });
    if (!(value instanceof Deferred)) return fitReferent(reader, value, expected);
    return fitWhenSettled(reader, value, slot, expected);
  }

  /** Reads what the references that are still open point to. Those definitions were in fields that were dropped. */
  reviveMissing(): void {
    const { reader } = this;
    for (const { id, from, expected } of this.forwards) {
      if (!(this.values.get(id) instanceof Forward)) continue;
      const slot = this.definitionOf(id);
      reader.slot = from;
      if (slot === undefined) throw undefinedId(id);
      // The reference's declared type serves an untyped definition; a typed one is checked against it anyway.
      reader.read(slot, reader.rolesAt(slot).type < 0 ? expected : undefined);
      this.revived ??= new Set();
      this.revived.add(slot);
      reader.drain();
    }
  }

  /** Checks what the collections behind references hold, once they are complete. */
  checkContents(): void {
    const contents = new ContentCheck();
    for (const { id, slot, expected } of this.toCollections) {
      this.reader.slot = slot;
      contents.check(settled(this.values.get(id)), expected);
    }
  }

  /** Passes the memory of the tables on, when the graph is complete. */
  release(): void {
    this.values.release();
    this.definitions?.release();
  }

  targetOf(slot: number): number | undefined {
    const { ref } = this.reader.rolesAt(slot);
    const id = ref < 0 ? undefined : this.idIfValid(slot, ref);
    return id === undefined ? undefined : this.definitionOf(id);
  }

  private idIfValid(slot: number, index: number): number | undefined {
    const { kinds, payloads } = this.reader.tape;
    const member = this.reader.memberAt(slot, index);
    return kinds[member] === INTEGER ? payloads[member] + 0 : asId(this.reader.peek(member));
  }

  private definitionOf(id: number): number | undefined {
    this.definitions ??= this.findDefinitions();
    return this.definitions.get(id);
  }

  private findDefinitions(): IdTable<number> {
    const { reader } = this;
    const { kinds, length } = reader.tape;
    const definitions = new IdTable<number>(length);
    for (let slot = 0; slot < length; slot++) {
      const index = kinds[slot] === OBJECT ? reader.rolesAt(slot).id : -1;
      const id = index < 0 ? undefined : this.idIfValid(slot, index);
      if (id === undefined) continue;
      if (definitions.get(id) !== undefined) {
        reader.slot = slot;
        throw duplicateId(id);
      }
      definitions.set(id, slot);
    }
    return definitions;
  }
}
