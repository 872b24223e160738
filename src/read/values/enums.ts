import { isObject } from '../../base/properties.js';
import { malformed, mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { butFound, quote } from '../../base/wording.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType } from '../../classes/type-fit.js';
import type { EnumInfo } from '../../contracts/type-info.js';
import { dialectOf } from '../model/dialect.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { Binding, KeyRoles } from '../model/plans.js';
import type { Reader } from '../model/reader.js';

const MOST_LISTED = 8;

/** The constant that a scalar stands for: by its text, or by its value as ordinary JSON may have it. @optional */
export function constantFor(value: unknown, expected: TypeConstraint, prefersValue: boolean): unknown {
  const { constants, texts, writesValues, fallback } = expected.enum as EnumInfo;
  const isValue = texts.has(value);
  if (isValue && prefersValue) return value;
  const text = typeof value === 'number' && !isValue ? String(value) : value;
  if (constants.has(text as string)) return constants.get(text as string);
  if (isValue) return value;
  // As the key of an object, a number has become text.
  if (writesValues && String(Number(value)) === value && texts.has(Number(value))) return Number(value);
  if (fallback !== undefined && typeof text === 'string') return fallback.constant;
  const listed = [...constants.keys()].slice(0, MOST_LISTED).map(quote).join(', ');
  const more = constants.size > MOST_LISTED ? ', …' : '';
  throw mismatch(expected.description, value, `Use one of ${listed}${more}, or give registerEnum() a fallback.`);
}

/** A constant in its object form. Its other fields are the enum's own, and are dropped. @optional */
export function readConstant(reader: Reader, slot: number, roles: KeyRoles, expected: TypeConstraint): unknown {
  const nameIndex = roles.indexOf('name');
  const index = nameIndex < 0 ? roles.indexOf('value') : nameIndex;
  if (index < 0) throw mismatch(expected.description, {}, 'A constant in object form has its text under "name".');
  const name = reader.peek(reader.memberAt(slot, index));
  if (typeof name !== 'string') throw malformed('the name of a constant', name);
  return constantFor(name, expected, false);
}

/** Reads an object whose type is an enum: one constant, or a set of them. */
export function readEnumValue(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  binding: Binding,
  expected: TypeConstraint | undefined,
): unknown {
  const constant = binding.expected;
  if (constant?.enum === undefined) {
    throw new UnplacedError(
      'TYPE_MISMATCH',
      `expected an enum but found the type ${quote(binding.plan?.name ?? '')}`,
      'Register it with registerEnum().',
    );
  }
  return readOfEnum(reader, slot, roles, constant, expected);
}

/** @optional */
function readOfEnum(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  constant: TypeConstraint,
  expected: TypeConstraint | undefined,
): unknown {
  if (roles === BARE_ARRAY || roles.enum >= 0 || roles.items >= 0) {
    const { readEnumSet } = dialectOf(reader.options);
    if (roles === BARE_ARRAY || readEnumSet === undefined) throw mismatch(constant.description, []);
    return readEnumSet(reader, slot, roles, constant, expected);
  }
  const value = readConstant(reader, slot, roles, constant);
  const isWanted =
    !isConstraint(expected) ||
    expected.enum?.source === (constant.enum as EnumInfo).source ||
    (isObject(value) && isOfType(value, expected));
  if (isWanted) return value;
  throw new UnplacedError('TYPE_MISMATCH', butFound(expected.description, constant.description));
}
