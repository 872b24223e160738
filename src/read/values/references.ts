import { UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import { ContentCheck } from '../../classes/content-check.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { DECIMAL, INTEGER, OBJECT } from '../../parse/tape.js';
import { Cell, settled } from '../model/deferred.js';
import { FOREIGN_KEYS } from '../model/header.js';
import { IdTable } from '../model/id-table.js';
import type { Resolver } from '../run/graph-builder.js';
import { fitReferent } from './convert.js';

/** Stands in the table for an id that was referred to before it was defined. */
class Forward extends Cell {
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

function duplicateId(id: number): UnplacedError {
  return new UnplacedError(
    'BAD_REFERENCE',
    `the id ${id} is defined twice`,
    'Each @id must be unique in its document.',
  );
}

function fitWhenSettled(resolver: Resolver, cell: Cell, slot: number, expected: TypeConstraint): Cell {
  return new Cell().follow(cell, (referent) => {
    resolver.slot = slot;
    return fitReferent(resolver, referent, expected);
  });
}

/** The `@id`s of one document and the `@ref`s to them. */
export class References {
  private readonly resolver: Resolver;
  private readonly values: IdTable<unknown>;
  private readonly forwards: Forward[] = [];
  /** References from fields that declare what the collection holds. */
  private readonly toCollections: { id: number; slot: number; expected: TypeConstraint }[] = [];
  private definitions: IdTable<number> | undefined = undefined;
  /** Definitions inside dropped fields, read after all because something refers to them. */
  private revived: Set<number> | undefined = undefined;

  constructor(resolver: Resolver) {
    this.resolver = resolver;
    this.values = new IdTable(resolver.tape.length);
  }

  /** The id under the key of that index, in the object at `slot`. */
  idAt(slot: number, index: number): number {
    const id = this.idIfValid(slot, index);
    if (id !== undefined) return id;
    const found = describeValue(this.resolver.peek(this.resolver.memberAt(slot, index)));
    throw new UnplacedError('BAD_REFERENCE', `expected an integer as an id but found ${found}`, FOREIGN_KEYS);
  }

  wasRevived(slot: number): boolean {
    return this.revived?.has(slot) === true;
  }

  define(id: number, value: unknown, slot: number): void {
    const known = this.values.get(id);
    if (known !== undefined && !(known instanceof Forward)) {
      this.resolver.slot = slot;
      throw duplicateId(id);
    }
    if (value === undefined) this.resolver.hasCells = true;
    // The table could not tell an undefined value from a missing one.
    this.values.set(id, value === undefined ? Object.assign(new Cell(), { isSettled: true }) : value);
    if (known === undefined) return;
    if (value instanceof Cell) known.follow(value);
    else known.settle(value);
  }

  /** The value of an id, or a cell for it, for the reference at `slot`. */
  follow(id: number, slot: number, expected: TypeConstraint | undefined): unknown {
    const { resolver } = this;
    let value = this.values.get(id);
    if (value === undefined) {
      resolver.hasCells = true;
      value = new Forward(id, slot, expected);
      this.values.set(id, value);
      this.forwards.push(value as Forward);
    }
    if (!isConstraint(expected)) return value;
    if (expected.key !== undefined || expected.element !== undefined) this.toCollections.push({ id, slot, expected });
    if (!(value instanceof Cell)) return fitReferent(resolver, value, expected);
    return fitWhenSettled(resolver, value, slot, expected);
  }

  /** Reads what the references that are still open point to. Those definitions were in fields that were dropped. */
  reviveMissing(): void {
    const { resolver } = this;
    for (const { id, from, expected } of this.forwards) {
      if (!(this.values.get(id) instanceof Forward)) continue;
      const slot = this.definitionOf(id);
      resolver.slot = from;
      if (slot === undefined) {
        throw new UnplacedError('BAD_REFERENCE', `no object has the id ${id} that is referred to`, FOREIGN_KEYS);
      }
      // The reference's declared type serves an untyped definition; a typed one is checked against it anyway.
      resolver.read(slot, resolver.headerAt(slot).type < 0 ? expected : undefined);
      this.revived ??= new Set();
      this.revived.add(slot);
      resolver.drain();
    }
  }

  /** Checks what the collections behind references hold, once they are complete. */
  checkContents(): void {
    const contents = new ContentCheck();
    for (const { id, slot, expected } of this.toCollections) {
      this.resolver.slot = slot;
      contents.check(settled(this.values.get(id)), expected);
    }
  }

  /** Passes the memory of the tables on, when the graph is complete. */
  release(): void {
    this.values.release();
    this.definitions?.release();
  }

  /** The slot that the object at `slot` refers to, if it is a reference. */
  targetOf(slot: number): number | undefined {
    const { ref } = this.resolver.headerAt(slot);
    const id = ref < 0 ? undefined : this.idIfValid(slot, ref);
    return id === undefined ? undefined : this.definitionOf(id);
  }

  private idIfValid(slot: number, index: number): number | undefined {
    const { kinds, payloads } = this.resolver.tape;
    const member = this.resolver.memberAt(slot, index);
    const isId = kinds[member] === INTEGER || (kinds[member] === DECIMAL && Number.isSafeInteger(payloads[member]));
    return isId ? payloads[member] + 0 : undefined;
  }

  private definitionOf(id: number): number | undefined {
    this.definitions ??= this.findDefinitions();
    return this.definitions.get(id);
  }

  private findDefinitions(): IdTable<number> {
    const { resolver } = this;
    const { kinds, length } = resolver.tape;
    const definitions = new IdTable<number>(length);
    for (let slot = 0; slot < length; slot++) {
      const index = kinds[slot] === OBJECT ? resolver.headerAt(slot).id : -1;
      const id = index < 0 ? undefined : this.idIfValid(slot, index);
      if (id === undefined) continue;
      if (definitions.get(id) !== undefined) {
        resolver.slot = slot;
        throw duplicateId(id);
      }
      definitions.set(id, slot);
    }
    return definitions;
  }
}
