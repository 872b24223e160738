import { BigMap } from '../../base/memory/big-map.js';
import { isObject } from '../../base/properties.js';
import { mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { isJsonObject } from '../../builtins/json-object.js';
import { ContentCheck } from '../../classes/content-check.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType } from '../../classes/type-fit.js';
import { INTEGER, OBJECT } from '../../parse/tape.js';
import { isPayload } from '../model/constraints.js';
import { Deferred, settled } from '../model/deferred.js';
import { dialectOf, type ReadDialect } from '../model/dialect.js';
import { IdTable } from '../model/id-table.js';
import { customReadingOf, type Reader, type References } from '../model/reader.js';
import { asId, duplicateId, type Id, notAnId, referenceInPayload, undefinedId } from '../model/reference-rules.js';
import { convertScalar } from './scalars.js';

/** In characters, what references may stand for: in any document, for each of them, and as copies of what is defined. */
const FREE_TEXT = 1 << 22;
const FREE_TEXT_PER_REFERENCE = 256;
const FREE_COPIES = 16;

/** A JsonObject that is only an untyped list was meant for a migration to convert, and stands for nothing by itself. */
function isOfUnknownType(value: object): boolean {
  return isJsonObject(value) && (value.type !== undefined || value.items === undefined);
}

/** Stands in the table for an id that was referred to before it was defined. */
class Forward extends Deferred {
  readonly id: Id;
  /** The first reference, and what the first that declares a type expects. */
  readonly from: number;
  expected: TypeConstraint | undefined;
  /** How many references wait for it. */
  count = 0;

  constructor(id: Id, from: number, expected: TypeConstraint | undefined) {
    super();
    this.id = id;
    this.from = from;
    this.expected = expected;
  }
}

/** Keeps the value of each id, and the references that wait for one. */
export class ReferenceTable implements References {
  hasDefinitions = false;
  private readonly reader: Reader;
  private readonly values: IdTable<unknown>;
  private readonly dialect: ReadDialect;
  private readonly forwards: Forward[] = [];
  private readonly declaredForwards: Forward[] = [];
  /** References from fields that declare what the collection holds. */
  private readonly toCollections: { id: Id; slot: number; expected: TypeConstraint }[] = [];
  private definitions: IdTable<number> | undefined = undefined;
  /** Definitions inside dropped fields, read after all because something refers to them. */
  private revived: Set<number> | undefined = undefined;

  private reviving = -1;
  private slotsByValue: BigMap<unknown, number> | undefined = undefined;
  /** For each declaration, what the scalars with an id have been converted to. */
  private convertedScalars: Map<TypeConstraint, Map<Id, unknown>> | undefined = undefined;
  /** How many more characters references may stand for. */
  private textAllowance = FREE_TEXT;

  constructor(reader: Reader) {
    this.reader = reader;
    this.dialect = dialectOf(reader.options);
    this.values = new IdTable(reader.tape.length);
  }

  idAt(slot: number, index: number): Id {
    const id = this.idIfValid(slot, index);
    if (id !== undefined) return id;
    throw notAnId(this.reader.peek(this.reader.memberAt(slot, index)));
  }

  isReadOutOfTurn(slot: number, id: Id, lacksType: boolean): boolean {
    if (slot === this.reviving) return false;
    return this.revived?.has(slot) || (lacksType && this.dialect.awaitsDeclaration?.(this.reader, id) === true);
  }

  define(id: Id, value: unknown, slot: number): void {
    const known = this.values.get(id);
    this.hasDefinitions = true;
    if (this.slotsByValue !== undefined) this.noteSlot(value, slot);
    if (known !== undefined && !(known instanceof Forward)) {
      this.reader.slot = slot;
      throw duplicateId(id);
    }
    if (typeof value === 'string') this.textAllowance += FREE_COPIES * value.length;
    if (value === undefined) this.reader.hasDeferreds = true;
    // The table could not tell an undefined value from a missing one.
    this.values.set(id, value === undefined ? Object.assign(new Deferred(), { isSettled: true }) : value);
    if (known === undefined) return;
    this.chargeForText(value, known.count);
    known.become(value);
  }

  follow(id: Id, slot: number, expected: TypeConstraint | undefined): unknown {
    const { reader } = this;
    if (expected !== undefined && isPayload(expected) && !this.isMadeFrom(id, slot)) throw referenceInPayload();
    let value = this.values.get(id);
    if (value === undefined) {
      reader.hasDeferreds = true;
      value = new Forward(id, slot, isConstraint(expected) ? undefined : expected);
      this.values.set(id, value);
      this.forwards.push(value as Forward);
    }
    if (typeof value === 'string' || reader.isDeferred(value)) this.chargeForText(value, 1);
    if (expected === undefined) return value;
    if (
      reader.isDeferred(value) &&
      value instanceof Forward &&
      isConstraint(expected) &&
      !isConstraint(value.expected)
    ) {
      value.expected = expected;
      this.declaredForwards.push(value);
    }
    const custom = customReadingOf(expected);
    if (custom?.follow !== undefined) return custom.follow(reader, slot, value, expected);
    if (!isConstraint(expected)) return value;
    if (expected.kind === 'custom' || expected.key || expected.element) this.toCollections.push({ id, slot, expected });
    if (expected.kind === 'custom') return value;
    if (!(value instanceof Deferred)) return this.fitReferent(id, value, expected);
    return new Deferred().follow(value, (referent) => {
      reader.slot = slot;
      return this.fitReferent(id, referent, expected);
    });
  }

  /** @optional */
  definitionOf(value: object): number | undefined {
    if (!this.hasDefinitions) return undefined;
    if (this.slotsByValue === undefined) {
      this.slotsByValue = new BigMap();
      this.forEachDefinition((id, slot) => this.noteSlot(this.values.get(id), slot));
    }
    return this.slotsByValue.get(value);
  }

  /** Reads what the references that are still open point to. Those definitions were dropped or left waiting. */
  reviveMissing(): void {
    const { reader } = this;
    const { forwards, declaredForwards } = this;
    // What is read under a declared type may declare the types of the others.
    for (let next = 0, nextDeclared = 0; next < forwards.length; ) {
      const { id, from, expected } =
        nextDeclared < declaredForwards.length ? declaredForwards[nextDeclared++] : forwards[next++];
      if (!(this.values.get(id) instanceof Forward)) continue;
      const slot = this.slotOf(id);
      reader.slot = from;
      if (slot === undefined) throw undefinedId(id);
      // The reference's declared type serves an untyped definition; a typed one is checked against it anyway.
      this.reviving = slot;
      reader.read(slot, reader.rolesAt(slot).type < 0 ? expected : undefined);
      this.reviving = -1;
      this.revived ??= new Set();
      this.revived.add(slot);
      reader.drain();
    }
  }

  /** Checks what the collections behind references hold, once they are complete. */
  checkContents(): void {
    if (this.toCollections.length === 0) return;
    const contents = new ContentCheck();
    for (const { id, slot, expected } of this.toCollections) {
      this.reader.slot = slot;
      contents.check(settled(this.values.get(id)), expected);
    }
  }

  /** Lets go of the values, when the graph is complete. */
  release(): void {
    this.values.release();
  }

  targetOf(slot: number): number | undefined {
    const { ref } = this.reader.rolesAt(slot);
    const id = ref < 0 ? undefined : this.idIfValid(slot, ref);
    return id === undefined ? undefined : this.slotOf(id);
  }

  /** @optional */
  private noteSlot(value: unknown, slot: number): void {
    if (value instanceof Deferred) value.whenSettled((made) => this.noteSlot(made, slot));
    else if (this.slotsByValue?.get(value) === undefined) this.slotsByValue?.add(value, slot);
  }

  /** Whether a slot is part of what a value is still to be made from. A reference there is reported as the cycle it is. */
  private isMadeFrom(id: Id, slot: number): boolean {
    const definition = this.slotOf(id) ?? slot;
    return definition < slot && slot < this.reader.tape.ends[definition] && this.values.get(id) instanceof Deferred;
  }

  /** What a reference gives a declared field. An object is never converted, since it would lose its identity. */
  private fitReferent(id: Id, value: unknown, expected: TypeConstraint): unknown {
    if (isObject(value)) {
      if ((customReadingOf(expected)?.fits?.(value) ?? isOfType(value, expected)) || isOfUnknownType(value))
        return value;
      throw mismatch(expected.description, value, 'The object that is referred to here was read as another type.');
    }
    this.convertedScalars ??= new Map();
    const converted = this.convertedScalars.get(expected) ?? new Map<Id, unknown>();
    this.convertedScalars.set(expected, converted);
    if (!converted.has(id)) converted.set(id, convertScalar(this.reader, value, expected));
    return converted.get(id);
  }

  /** Whoever is given text may copy it, as a CaseInsensitiveSet does. Only foreign types give text an id. */
  private chargeForText(value: unknown, references: number): void {
    if (value instanceof Forward) value.count += references;
    else if (value instanceof Deferred) value.whenSettled((made) => this.chargeForText(made, references));
    else if (typeof value === 'string') this.textAllowance -= references * (value.length - FREE_TEXT_PER_REFERENCE);
    if (this.textAllowance >= 0) return;
    const problem = 'references stand for much more text than the document has';
    throw new UnplacedError('LIMIT_EXCEEDED', problem, 'Write the text in place of each reference.');
  }

  private idIfValid(slot: number, index: number): Id | undefined {
    const { tape } = this.reader;
    const member = index === 0 ? slot + 1 : this.reader.memberAt(slot, index);
    if (tape.kinds[member] === INTEGER && tape.payloads[member] >= 0) return tape.payloads[member];
    const value = this.reader.peek(member);
    return typeof value === 'string' ? this.dialect.idOfText?.(value) : asId(value);
  }

  private slotOf(id: Id): number | undefined {
    if (this.definitions === undefined) {
      const definitions = new IdTable<number>(this.reader.tape.length);
      this.forEachDefinition((defined, slot) => {
        if (definitions.get(defined) !== undefined) {
          this.reader.slot = slot;
          throw duplicateId(defined);
        }
        definitions.set(defined, slot);
      });
      this.definitions = definitions;
    }
    return this.definitions.get(id);
  }

  private forEachDefinition(visit: (id: Id, slot: number) => void): void {
    const { reader } = this;
    const { kinds, length } = reader.tape;
    for (let slot = 0; slot < length; slot++) {
      const index = kinds[slot] === OBJECT ? reader.rolesAt(slot).id : -1;
      const id = index < 0 ? undefined : this.idIfValid(slot, index);
      if (id !== undefined) visit(id, slot);
    }
  }
}
