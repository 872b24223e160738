import { malformed, mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { quote } from '../../base/wording.js';
import { expectation, isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import type { EnumInfo } from '../../contracts/type-info.js';
import { allocateWithEntries } from '../containers/collections.js';
import type { Header } from '../model/header.js';
import { BARE } from '../model/header.js';
import type { Binding } from '../plan/context.js';
import type { Resolver } from '../run/graph-builder.js';

const MOST_LISTED = 8;

/** The constant that a scalar stands for: by its text, or by its value as ordinary JSON may have it. */
export function constantFor(value: unknown, expected: TypeConstraint, prefersValue: boolean): unknown {
  const { constants, texts, fallback } = expected.enum as EnumInfo;
  const isValue = texts.has(value);
  if (isValue && prefersValue) return value;
  const text = typeof value === 'number' && !isValue ? String(value) : value;
  if (constants.has(text as string)) return constants.get(text as string);
  if (isValue) return value;
  if (fallback !== undefined && typeof text === 'string') return fallback.constant;
  const listed = [...constants.keys()].slice(0, MOST_LISTED).map(quote).join(', ');
  const more = constants.size > MOST_LISTED ? ', …' : '';
  throw mismatch(expected.description, value, `Use one of ${listed}${more}, or give registerEnum() a fallback.`);
}

/** A constant in its object form. Its other fields are the enum's own, and are dropped. */
export function readConstant(resolver: Resolver, slot: number, header: Header, expected: TypeConstraint): unknown {
  const nameIndex = header.indexOf('name');
  const index = nameIndex < 0 ? header.indexOf('value') : nameIndex;
  if (index < 0) throw mismatch(expected.description, {}, 'A constant in object form has its text under "name".');
  const name = resolver.peek(resolver.memberAt(slot, index));
  if (typeof name !== 'string') throw malformed('the name of a constant', name);
  return constantFor(name, expected, false);
}

/** One of Java's enum sets. */
export function readEnumSet(
  resolver: Resolver,
  slot: number,
  header: Header,
  element: TypeConstraint,
  expected: TypeConstraint | undefined,
): unknown {
  const { setPlan, arrayPlan } = resolver.context;
  const plan = expected?.class === Array ? arrayPlan : setPlan;
  if (isConstraint(expected) && expected.class !== plan.class) throw mismatch(expected.description, new Set());
  if (header.mapKeys >= 0 || header.dataNames().length > 0) {
    throw malformed('an enum set with nothing but its items', {});
  }
  if (header.items < 0) return plan.allocate();
  const inside = expected?.element?.enum === undefined ? expectation('object', 'a Set', { element }) : expected;
  return allocateWithEntries(resolver, slot, header, plan, inside);
}

/** Reads an object whose type is an enum: one constant, or a set of them. */
export function readEnumValue(
  resolver: Resolver,
  slot: number,
  header: Header,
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
  if (header === BARE) throw mismatch(constant.description, []);
  if (header.enum >= 0 || header.items >= 0) return readEnumSet(resolver, slot, header, constant, expected);
  const value = readConstant(resolver, slot, header, constant);
  const isWanted =
    !isConstraint(expected) || expected.enum?.source === constant.enum.source || isInstance(value, expected.class);
  if (isWanted) return value;
  throw new UnplacedError('TYPE_MISMATCH', `expected ${expected.description} but found ${constant.description}`);
}

function isInstance(value: unknown, type: Class | undefined): boolean {
  return type !== undefined && type !== Object && value instanceof type;
}
