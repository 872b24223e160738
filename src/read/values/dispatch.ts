import { malformed, mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { withArticle } from '../../base/wording.js';
import { ITEMS } from '../../builtins/builtin.js';
import {
  AS_WRITTEN,
  expectation,
  isConstraint,
  keepingWrappers,
  type TypeConstraint,
} from '../../classes/type-constraint.js';
import { lineageFits } from '../../classes/type-fit.js';
import { javaTypeWithKeys } from '../../dialects/java/read/types.js';
import { plainArray } from '../containers/arrays.js';
import { hasEqualKeys } from '../containers/lists.js';
import { BARE, FOREIGN_KEYS, type Header } from '../model/header.js';
import type { Binding } from '../plan/context.js';
import type { ReadPlan } from '../plan/plan.js';
import type { Resolver } from '../run/graph-builder.js';
import { readConstant, readEnumValue } from './enums.js';
import { raise, readInstance } from './instances.js';
import { nativeArray, readJsonObject } from './json-objects.js';

/** Reads a JSON object: a reference, or the definition of a value. */
export function readObject(resolver: Resolver, slot: number, expected: TypeConstraint | undefined): unknown {
  const header = resolver.headerAt(slot);
  if (header.fault !== undefined) raise(resolver, slot, header.fault);
  if (header.ref < 0 && header.id < 0) return readDefinition(resolver, slot, header, expected);
  const { references } = resolver;
  if (header.ref >= 0) return references.follow(references.idAt(slot, 0), slot, expected);
  const id = references.idAt(slot, header.id);
  if (references.wasRevived(slot)) return references.follow(id, slot, expected);
  const value = readDefinition(resolver, slot, header, keepingWrappers(expected));
  references.define(id, value, slot);
  if (expected === AS_WRITTEN) resolver.session.noteSpelledOut(value);
  return value;
}

/** Reads a JSON array. */
export function readArray(resolver: Resolver, slot: number, expected: TypeConstraint | undefined): unknown {
  if (resolver.options.returnAsNativeJsonObjects) return nativeArray(resolver, slot);
  if (expected === undefined && resolver.context.arrayPlan.factory === undefined) {
    return plainArray(resolver, slot, undefined);
  }
  if (expected?.kind === 'string' && resolver.tape.payloads[slot] === 1) {
    // Java writes a char[] as one string in an array.
    const text = resolver.peek(slot + 1);
    if (typeof text === 'string') return text;
  }
  return readUntyped(resolver, slot, BARE, expected);
}

function readDefinition(
  resolver: Resolver,
  slot: number,
  header: Header,
  expected: TypeConstraint | undefined,
): unknown {
  if (resolver.options.returnAsNativeJsonObjects) return readJsonObject(resolver, slot, header);
  const nameIndex = header.enum < 0 ? header.type : header.enum;
  if (nameIndex < 0) return readUntyped(resolver, slot, header, expected);
  const name = resolver.peek(resolver.memberAt(slot, nameIndex));
  if (name === header.lastName && !resolver.session.isCopy) {
    // Next time it is likely to be this very string, which takes no comparing.
    header.lastName = name;
    return readNamed(resolver, slot, header, header.lastBinding as Binding, expected);
  }
  if (typeof name !== 'string') throw malformed('a type name', name, FOREIGN_KEYS);
  const binding = resolver.session.bindingNamed(name, expected, header);
  return binding === undefined
    ? readJsonObject(resolver, slot, header, AS_WRITTEN)
    : readNamed(resolver, slot, header, binding, expected);
}

function readUntyped(resolver: Resolver, slot: number, header: Header, expected: TypeConstraint | undefined): unknown {
  const { context } = resolver;
  if (expected?.kind === 'named') {
    const binding = resolver.session.bindingNamed(expected.description, undefined);
    if (binding !== undefined) return readNamed(resolver, slot, header, binding, undefined);
    return header === BARE ? plainArray(resolver, slot, undefined) : readJsonObject(resolver, slot, header);
  }
  if (!isConstraint(expected)) {
    const isList = header === BARE || header.items >= 0;
    // In an old or unknown class, a subclass of a collection may have lost its type to a declaration.
    if (isList && expected !== undefined && (header.dataNames().length > 0 || hasEqualKeys(resolver, slot, header))) {
      return readJsonObject(resolver, slot, header, expected);
    }
    const plan = header.mapKeys >= 0 ? context.mapPlan : isList ? context.arrayPlan : context.objectPlan;
    return readInstance(resolver, slot, header, plan, expected);
  }
  if (expected.enum !== undefined && header !== BARE) return readConstant(resolver, slot, header, expected);
  const plan = expected.class === undefined ? undefined : context.planOf(expected.class);
  // Java writes a few of its values as untyped objects where a field declares them.
  const javaType = plan === undefined || plan === context.datePlan ? javaTypeWithKeys(header.dataNames()) : undefined;
  if (javaType !== undefined) return readInstance(resolver, slot, header, context.planOf(javaType), expected);
  if (plan === undefined || !suitsSyntax(plan, header)) {
    throw mismatch(expected.description, header.items >= 0 ? [] : resolver.peek(slot));
  }
  return readInstance(resolver, slot, header, plan, expected);
}

/** Whether an untyped array or object could be a value of this type at all. */
function suitsSyntax({ base, factory }: ReadPlan, header: Header): boolean {
  const isList = header === BARE || header.items >= 0;
  if (base.form === 'object') return !isList;
  if (base.form === 'value') return !isList || base.element !== undefined || base.needs.includes(ITEMS);
  return isList || base.form === 'map' || factory !== undefined;
}

/** Whether a document's type says only that this is a list, or a map, and leaves the rest to the declaration. */
function isInterchangeable(named: ReadPlan, declared: ReadPlan): boolean {
  const family = ({ base }: ReadPlan): string | undefined => {
    if (base.form === 'value') return base.element === undefined ? undefined : 'list';
    return base.form === 'array' || base.form === 'set' ? 'list' : 'map';
  };
  const isGeneric = named.info === undefined && named.base.form !== 'object' && family(named) !== undefined;
  return (
    isGeneric && family(named) === family(declared) && (declared.base.form !== 'object' || declared.info === undefined)
  );
}

function readNamed(
  resolver: Resolver,
  slot: number,
  header: Header,
  binding: Binding,
  expected: TypeConstraint | undefined,
): unknown {
  const { plan, javaPlan } = binding;
  if (plan === undefined || header.enum >= 0) return readEnumValue(resolver, slot, header, binding, expected);
  if (javaPlan !== undefined && isInJavaForm(javaPlan, header)) {
    const wanted = expectation('object', withArticle(plan.name), { class: plan.class });
    return readInstance(resolver, slot, header, javaPlan, wanted);
  }
  if (header === BARE && !suitsSyntax(plan, header)) throw mismatch(withArticle(plan.name), []);
  if (!isConstraint(expected)) return readInstance(resolver, slot, header, plan, binding.expected ?? expected);
  // What a type without a class comes to is converted once it is known.
  if (plan.class === undefined) return readInstance(resolver, slot, header, plan, expected);
  const inside = expected.element === undefined ? (binding.expected ?? expected) : expected;
  if (expected.class !== undefined) {
    const fits = plan.class === expected.class || lineageFits(plan.lineage, expected.class);
    if (fits) return readInstance(resolver, slot, header, plan, inside);
    const declared = resolver.context.planOf(expected.class);
    const hasPayload = plan.base.form === 'value' && header.items < 0;
    if (isInterchangeable(plan, declared) && !hasPayload) return readInstance(resolver, slot, header, declared, inside);
  }
  throw new UnplacedError('TYPE_MISMATCH', `expected ${expected.description} but found ${withArticle(plan.name)}`);
}

/** Whether an object has Java's own keys for a value, and not the `value` that a factory would look for. */
function isInJavaForm({ base }: ReadPlan, header: Header): boolean {
  const keys = header.dataNames();
  if (base.form !== 'value' || keys.length === 0 || keys.includes('value')) return false;
  const { needs, dropped = [] } = base.variantFor?.(keys) ?? base;
  return keys.every((key) => needs.includes(key) || dropped.includes(key));
}
