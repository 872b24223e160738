import { isObject } from '../base/properties.js';
import { mismatch, UnplacedError } from '../base/unplaced-error.js';
import { quote } from '../base/wording.js';
import { isJsonObject } from '../builtins/json-object.js';
import { lineageOf } from '../classes/lineage.js';
import { expectedOf, type TypeConstraint } from '../classes/type-constraint.js';
import { isOfType } from '../classes/type-fit.js';
import { aName } from '../contracts/argument-checks.js';
import { invalid, isClass, isRecord, refuseSurplus, wrongValue } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import { type CustomType, checkedType, type Infer, type Type } from '../contracts/declared-types.js';
import type { Fields, Registry } from '../contracts/specs-and-options.js';
import { memberNamed } from '../read/construct/derivation.js';
import type { Reader } from '../read/model/reader.js';
import { WRITING } from './linker.js';
import type { ObjectCode } from './object-of.js';
import { inside, isAbsent, keepIdentity, rolesIn, typeNameIn } from './slots.js';
import { readWithTags } from './tags.js';
import { codeOf, defineType, type TypeCode } from './type-code.js';

type Members = Readonly<Record<string, Type>>;

/** A plain object holds its tag, whether or not its shape says so. */
type InferMember<T, Key extends string, Tag> = T extends Class
  ? Infer<T>
  : Key extends keyof Infer<T>
    ? Infer<T>
    : Infer<T> & Record<Key, Tag>;

interface UnionType {
  readonly key: string;
  readonly members: Members;
}

/** The code of a type that a tag picks among others. */
interface UnionCode extends TypeCode {
  /** How many prototypes lie between an instance and the nearest member that is a class of it. -1 if there is none. */
  distanceOf(value: object): number;
}

const MOST_LISTED = 20;

function distanceTo(expected: TypeConstraint, value: object): number {
  const code = codeOf(expected) as Partial<UnionCode> | undefined;
  if (code !== undefined) return code.distanceOf?.(value) ?? -1;
  if (!isOfType(value, expected)) return -1;
  let distance = 0;
  for (let link = Object.getPrototypeOf(value); link !== null; link = Object.getPrototypeOf(link), distance++) {
    if (link === expected.class?.prototype) return distance;
  }
  // A class that was replaced is not among the prototypes.
  return distance;
}

function unionCode(type: UnionType, registry: Registry): UnionCode {
  const { key } = type;
  const members = new Map(
    Object.entries(type.members).map(([text, member]) => [text, expectedOf(registry, member) as TypeConstraint]),
  );
  const textsOf = new Map(
    Object.entries(type.members).map(([text, member]) => [
      text,
      Object.keys(type.members).filter((other) => type.members[other] === member),
    ]),
  );
  const listed =
    [...members.keys()].slice(0, MOST_LISTED).map(quote).join(', ') + (members.size > MOST_LISTED ? ', …' : '');
  const description = `an object whose ${quote(key)} is one of ${listed}`;
  const textOf = (tag: unknown): string | undefined => (isObject(tag) || tag === undefined ? undefined : String(tag));

  /** The tag of the nearest class of an instance. Of several, its own field picks one. */
  const tagByClass = (value: object): string | undefined => {
    let best: [text: string, distance: number] | undefined;
    for (const [text, member] of members) {
      const distance = distanceTo(member, value);
      if (distance >= 0 && (best === undefined || distance < best[1])) best = [text, distance];
    }
    return best?.[0];
  };
  const tagByField = (value: Fields): string | undefined =>
    [...members].find(([text, member]) => {
      const code = codeOf(member) as Partial<ObjectCode> | undefined;
      return code !== undefined && textOf(value[code.fieldWithKey?.(key) ?? key]) === text;
    })?.[0];
  const tagOf = (value: unknown): string => {
    const text = isObject(value) ? (tagByClass(value) ?? tagByField(value as Fields)) : undefined;
    if (text === undefined) throw mismatch(description, value, 'Correct the value, or add its type to the union.');
    return text;
  };

  /** The member for an object without a tag, which can only be one that names its class. */
  const memberByName = (reader: Reader, slot: number, expected: TypeConstraint): TypeConstraint => {
    const name = typeNameIn(reader, slot);
    const binding = typeof name === 'string' ? reader.session.bindingNamed(name, expected) : undefined;
    if (typeof name === 'string' && binding === undefined) return [...members.values()][0];
    const prototype = binding?.plan?.class?.prototype as object | undefined;
    const text = prototype && tagByClass(Object.create(prototype));
    if (text !== undefined) return members.get(text) as TypeConstraint;
    throw new UnplacedError(
      'MISSING_FIELD',
      `expected an object to have the tag ${quote(key)}`,
      `Give it one of ${listed}.`,
    );
  };

  const code: UnionCode = {
    type,
    description,
    converts: [...members.values()].some((member) => codeOf(member)?.converts),
    parts: () => [...members.values()],
    distanceOf(value) {
      const text = tagByClass(value);
      return text === undefined ? -1 : distanceTo(members.get(text) as TypeConstraint, value);
    },
    fits: (value) => isObject(value) && (isJsonObject(value) ? value.type !== undefined : code.distanceOf(value) >= 0),
    read: (reader, slot, expected) => code.readTagged?.(reader, slot, expected, []),
    readTagged(reader, slot, expected, outerKeys) {
      if (isAbsent(reader, slot)) return reader.readContent(slot, undefined);
      const roles = rolesIn(reader, slot);
      if (roles === undefined) throw mismatch(description, reader.peek(slot));
      const tagSlot = memberNamed(reader, slot, key);
      const wrapped = code.converts && tagSlot === undefined ? memberNamed(reader, slot, 'value') : undefined;
      const at = wrapped === undefined ? tagSlot : memberNamed(reader, wrapped, key);
      const member =
        at === undefined ? memberByName(reader, slot, expected) : members.get(textOf(reader.peek(at)) as string);
      if (member === undefined) {
        reader.slot = at as number;
        throw mismatch(`one of the tags ${listed}`, reader.peek(at as number));
      }
      const keys = at === undefined ? outerKeys : [...outerKeys, key];
      return keepIdentity(reader, readWithTags(reader, slot, inside(expected, member), keys), expected);
    },
    check: (value, contents) => contents.add(value, members.get(tagOf(value)), []),
    narrow(placed) {
      const text = tagOf(placed.value);
      const member = members.get(text);
      // An instance with no field for the tag gets the first that its class has.
      const texts = textsOf.get(text) as string[];
      placed.tags.push({ key, texts: [text, ...texts.filter((other) => other !== text)] });
      placed.expected = member;
    },
  };
  return code;
}

const make = /* @__PURE__ */ defineType('unionOf', WRITING, unionCode);

function checkedMember(text: string, value: unknown): Type {
  const place = `the member ${quote(text)} of unionOf()`;
  const type = checkedType(place, value);
  const { base, prototypes } = lineageOf(isClass(type) ? (type.prototype as object) : null);
  const hasFields = isClass(type)
    ? prototypes.length > 0 && (base.form === 'object' || (base.form === 'value' && base.hasFields))
    : type.kind === 'custom' && ['objectOf', 'unionOf', 'converterOf', 'schemaOf'].includes(type.madeBy);
  if (hasFields) return type;
  throw invalid(`${place} has no place for a tag. Use a class of your own, or objectOf().`);
}

/** Declares an object of one of several types, which the tag under `key` picks. The tag is written in place of `@type`. */
export function unionOf<Key extends string, M extends Members>(
  key: Key,
  members: M,
  ...surplus: []
): CustomType<{ [Tag in keyof M]: InferMember<M[Tag], Key, Tag> }[keyof M]> {
  refuseSurplus('unionOf()', surplus);
  aName('the key of unionOf()', key);
  if (!isRecord(members) || Object.keys(members).length === 0) {
    throw wrongValue('an object of types by their tags, such as { cat: Cat },', 'unionOf()', members);
  }
  const checked = Object.entries(members).map(([text, member]) => [text, checkedMember(text, member)]);
  return make({ key, members: Object.fromEntries(checked) });
}
