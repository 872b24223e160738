import type { PathStep } from '../../base/path.js';
import { hasHoles, indexesOf, isDenseArray, isObject, isPlainObject } from '../../base/properties.js';
import { mismatch } from '../../base/unplaced-error.js';
import { isJsonObject, type JsonObject } from '../../builtins/json-object.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType } from '../../classes/type-fit.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import type { Shape } from '../../parse/shape.js';
import { ARRAY, OBJECT, type Tape, VALUE } from '../../parse/tape.js';
import { migrate, olderVersion } from '../construct/migration.js';
import { addEntries } from '../containers/collections.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { Reader, ReadSession, ValueSource } from '../model/reader.js';

/** Whether a value needs no conversion, at any level that the declaration reaches. */
export function fitsThroughout(session: ReadSession, value: unknown, declared: TypeConstraint | undefined): boolean {
  if (!isConstraint(declared) || value === null || value === undefined) return true;
  if (!isObject(value)) {
    if (declared.enum === undefined) return declared.kind === typeof value;
    // Text may be one constant's name and another's value.
    return declared.enum.texts.has(value) && (declared.keepsWrappers || !declared.enum.constants.has(value as string));
  }
  if (isJsonObject(value)) return value.type !== undefined;
  if (!isOfType(value, declared)) return false;
  const { key, element } = session.expectationFor(value, declared);
  if (key === undefined && element === undefined) return true;
  const allFit = (members: Iterable<unknown>, each: TypeConstraint | undefined): boolean =>
    [...members].every((member) => fitsThroughout(session, member, each));
  if (value instanceof Map) return allFit(value.keys(), key) && allFit(value.values(), element);
  return allFit(value instanceof Set ? value : Object.values(value), element);
}

/**
 * Feeds values that are read already to a reader, for a migration or `resolver.convert`. A container goes on the tape
 * one level at a time, and only where a declared type asks for something else, so the rest keeps its identity.
 */
export class Reconverter implements ValueSource {
  private readonly tape: Tape;
  /** For each slot that held a container, the slot where that was laid out, and the reverse. */
  private readonly expansions = new Map<number, number>();
  private readonly origins = new Map<number, number>();
  private readonly converted = new Map<object, { expected: TypeConstraint; slot: number; result: unknown }>();

  constructor(tape: Tape, root: unknown) {
    this.tape = tape;
    tape.add(VALUE, tape.store(root));
  }

  expansionOf(slot: number): number | undefined {
    return this.expansions.get(slot);
  }

  convert(reader: Reader, origin: number, value: object, expected: TypeConstraint): unknown {
    if (fitsThroughout(reader.session, value, expected)) return value;
    const earlier = this.converted.get(value);
    if (
      earlier !== undefined &&
      earlier.expected.class === expected.class &&
      earlier.expected.element?.class === expected.element?.class
    ) {
      this.expansions.set(origin, earlier.slot);
      return earlier.result;
    }
    const slot = this.expand(reader, origin, value, expected);
    const keepsInstance =
      isOfType(value, expected) &&
      !isJsonObject(value) &&
      expected.class !== Object &&
      Object.getPrototypeOf(value) !== Array.prototype;
    const result = keepsInstance ? this.refill(reader, slot, value, expected) : reader.read(slot, expected);
    this.converted.set(value, { expected, slot, result });
    return result;
  }

  /** Lays out an array that is only syntax, such as a `[key, value]` pair, and returns its slot. */
  expandList(reader: Reader, origin: number): number {
    const list = reader.peek(origin);
    return isDenseArray(list) ? this.lay(origin, list) : origin;
  }

  /** The steps from the converted value down to a slot. */
  stepsTo(slot: number): PathStep[] {
    const steps: PathStep[] = [];
    for (let at = this.origins.get(slot) ?? slot; at > 0; ) {
      let container = at;
      while (!this.origins.has(container)) container--;
      const index = at - container - 1;
      steps.push(this.tape.kinds[container] === ARRAY ? index : this.tape.shapeAt(container).keys[index]);
      at = this.origins.get(container) as number;
    }
    return steps.reverse();
  }

  private expand(reader: Reader, origin: number, value: object, expected: TypeConstraint): number {
    if (isJsonObject(value)) return this.expandJsonObject(reader, origin, value, expected);
    if (Array.isArray(value) && hasHoles(value)) {
      const indexes = indexesOf(value);
      const members = [value.length, indexes, indexes.map((index) => value[index])];
      return this.lay(origin, members, reader.context.shapeOfValues(['length'], 'map'));
    }
    if (Array.isArray(value) || value instanceof Set || value instanceof Map) return this.lay(origin, [...value]);
    if (!isPlainObject(value)) throw mismatch(expected.description, value);
    const fields = upToDate(reader, value, expected);
    return this.lay(origin, Object.values(fields), reader.context.shapeOfValues(Object.keys(fields)));
  }

  /** A subclass of a collection, whose fields and entries were read without its class. */
  private expandJsonObject(reader: Reader, origin: number, object: JsonObject, expected: TypeConstraint): number {
    const fields = upToDate(reader, Object.fromEntries(object), expected);
    const lists = [object.mapKeys, object.items].filter((list) => list !== undefined);
    const shape = reader.context.shapeOfValues(Object.keys(fields), lists.length === 2 ? 'map' : 'set');
    return this.lay(origin, [...Object.values(fields), ...lists], shape);
  }

  /** A Set, a Map or a subclass of Array is of the right class already, and keeps its identity and its fields. */
  private refill(reader: Reader, slot: number, collection: object, expected: TypeConstraint): object {
    const plan = reader.context.planOf(collection.constructor);
    const roles = this.tape.kinds[slot] === ARRAY ? BARE_ARRAY : reader.rolesAt(slot);
    if (Array.isArray(collection)) collection.length = 0;
    else (collection as Set<unknown>).clear();
    addEntries(
      reader,
      slot,
      roles,
      collection,
      plan.base.form === 'value' ? reader.context.planOf(Map) : plan,
      expected,
    );
    return collection;
  }

  private lay(origin: number, members: readonly unknown[], shape?: Shape): number {
    const { tape } = this;
    const slot = shape === undefined ? tape.add(ARRAY, members.length) : tape.add(OBJECT, tape.store(shape));
    for (const member of members) tape.add(VALUE, tape.store(member));
    tape.ends[slot] = tape.length;
    this.expansions.set(origin, slot);
    this.origins.set(slot, origin);
    return slot;
  }
}

/** Migrating here, before the members are looked at, keeps a chain of old objects off the call stack. */
function upToDate({ context, options }: Reader, fields: Fields, expected: TypeConstraint): Fields {
  if (expected.class === undefined) return fields;
  const plan = context.planOf(expected.class);
  if (plan.info?.migrate === undefined) return fields;
  const versionKey = `${options.metaPrefix}version`;
  const { [versionKey]: version = 1, ...rest } = fields;
  const oldVersion = olderVersion(plan, version);
  return oldVersion === undefined ? fields : { ...migrate(plan, rest, oldVersion), [versionKey]: plan.info.version };
}
