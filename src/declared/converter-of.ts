import { isObject, isPlainObject } from '../base/properties.js';
import { callUser, mismatch, UnplacedError } from '../base/unplaced-error.js';
import { ContentCheck } from '../classes/content-check.js';
import { expectedOf, keepingWrappers, type TypeConstraint } from '../classes/type-constraint.js';
import { isOfType } from '../classes/type-fit.js';
import { aFunction } from '../contracts/argument-checks.js';
import { isRecord, refuseSurplus, wrongValue } from '../contracts/checks.js';
import { type CustomType, checkedType, type Infer, type Type } from '../contracts/declared-types.js';
import type { Registry } from '../contracts/specs-and-options.js';
import { derive, incompleteInput } from '../read/construct/derivation.js';
import type { Reader } from '../read/model/reader.js';
import { WRITING } from './linker.js';
import { following } from './referents.js';
import { isSameData } from './same-data.js';
import type { SchemaType } from './schema-of.js';
import { isAbsent, rolesIn } from './slots.js';
import { readWithTags } from './tags.js';
import { codeOf, defineType, type TypeCode } from './type-code.js';

/** Turns a value into what stands for it in documents, and back. Neither is asked about `null` or `undefined`. */
export interface Converter<T, Wire, Written = Wire> {
  read(wire: Wire): T;
  write(value: T): Written;
}

type WrittenAs<W> = W extends SchemaType<unknown, infer Input> ? Input : Infer<W>;

/** What `write` returns is inferred as a constant, which keeps `[x, y]` a tuple and `'a'` a literal, but is read-only. */
type DeepReadonly<T> = T extends (...args: never) => unknown ? T : { readonly [Key in keyof T]: DeepReadonly<T[Key]> };

interface ConverterType {
  readonly wire: Type;
  readonly converter: Converter<unknown, unknown>;
}

/** Whether an object could be taken for a value of the wire type. */
function mayBeWire(value: object, wire: TypeConstraint | undefined): boolean {
  if (wire === undefined || (wire.kind === 'custom' && wire.class === undefined)) return true;
  if (wire.class === undefined) return isOfType(value, wire);
  return (
    isOfType(value, wire) || (wire.class === Array || wire.class === Set ? Array.isArray(value) : isPlainObject(value))
  );
}

/** The slot of the wire value in the wrapper that gives a converted object its id, if the slot holds that wrapper. */
function wrappedIn(reader: Reader, slot: number, expected: TypeConstraint): number | undefined {
  const roles = rolesIn(reader, slot);
  if (roles === undefined || roles.indexOf('value') < 0) return undefined;
  // A value that is read already has lost its id, but is expected to keep its wrappers for having had one.
  const isWrapper =
    reader.reconverter === undefined
      ? roles.id >= 0 && roles.keys.length === 2
      : expected.keepsWrappers && roles.keys.length === 1;
  return isWrapper ? reader.memberAt(slot, roles.indexOf('value')) : undefined;
}

function converterCode(type: ConverterType, registry: Registry): TypeCode {
  const { converter } = type;
  const wire = expectedOf(registry, type.wire);
  const description = `a value that is converted from ${wire?.description ?? 'any value'}`;
  const results = new WeakSet<object>();
  const run = (direction: 'read' | 'write', value: unknown): unknown => {
    if (value === null || value === undefined) return value;
    const culprit = `${direction}() of a converter`;
    const result = callUser(culprit, () => converter[direction](value));
    if (result !== undefined && !(result instanceof Promise)) return result;
    throw new UnplacedError('CALLBACK_FAILED', `expected ${culprit} to return a value at once`);
  };
  /** The converter's own values have no class to tell them by, but only they come back from it as they were. */
  const comesBack = (value: unknown): boolean => {
    try {
      return isSameData(value, run('read', run('write', value)), true);
    } catch {
      return false;
    }
  };
  const fits = (value: unknown): boolean =>
    isObject(value) && !mayBeWire(value, wire) && (results.has(value) || comesBack(value));

  const readTagged: NonNullable<TypeCode['readTagged']> = (reader, slot, expected, keys) => {
    if (isAbsent(reader, slot)) return reader.readContent(slot, undefined);
    const wrapped = wrappedIn(reader, slot, expected);
    const hasId = (rolesIn(reader, slot)?.id ?? -1) >= 0;
    const inner = wrapped === undefined ? undefined : rolesIn(reader, wrapped);
    // Only the engine's own way in sees to an id or a reference.
    const input =
      wrapped !== undefined && (inner === undefined || inner.id >= 0 || inner.ref >= 0 || inner.fault)
        ? reader.read(wrapped, wire)
        : readWithTags(reader, wrapped ?? slot, hasId && wrapped === undefined ? keepingWrappers(wire) : wire, keys);
    return derive(reader, slot, input, expected, (value) => {
      const result = run('read', value);
      if (isObject(result)) results.add(result);
      return result;
    });
  };

  return {
    type,
    description,
    converts: true,
    parts: () => [wire],
    fits,
    ...following((referent, reader) => {
      if (!isObject(referent)) return run('read', reader.session.convert(referent, wire, reader));
      if (fits(referent)) return referent;
      if (!mayBeWire(referent, wire) && reader.backPatches.gapsOf(referent) !== undefined) {
        throw incompleteInput(description);
      }
      const inner = codeOf(wire)?.fromReferent;
      // The object was written as if nothing were declared, so it is only checked.
      if (inner === undefined && wire !== undefined) new ContentCheck().check(referent, wire);
      return run('read', inner === undefined ? referent : inner(referent, reader));
    }),
    read: (reader, slot, expected) => readTagged(reader, slot, expected, []),
    readTagged,
    check(value, contents, isReferredTo) {
      if (contents.isReading && results.has(value as object)) return;
      if (isReferredTo ? fits(value) : comesBack(value)) return;
      const remedy =
        'It is also held where its type is declared otherwise. Declare it alike, or give each place a copy.';
      throw mismatch(description, value, remedy);
    },
    narrow(placed) {
      placed.value = run('write', placed.value);
      placed.expected = wire;
      placed.isWire = true;
    },
  };
}

const make = /* @__PURE__ */ defineType('converterOf', WRITING, converterCode);

/** Declares a value that documents hold as another type, such as a Date as seconds or a point as `[x, y]`. */
export function converterOf<W extends Type, T, const Written extends DeepReadonly<WrittenAs<W>> | WrittenAs<W> | null>(
  wire: W,
  converter: Converter<T, Infer<W>, Written>,
  ...surplus: []
): CustomType<T> {
  refuseSurplus('converterOf()', surplus);
  checkedType('converterOf()', wire);
  if (!isRecord(converter)) throw wrongValue('an object with read() and write()', 'converterOf()', converter);
  aFunction('read() of converterOf()', converter.read);
  aFunction('write() of converterOf()', converter.write);
  return make({ wire, converter: converter as Converter<unknown, unknown> });
}
