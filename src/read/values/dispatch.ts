import { malformed, mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { butFound, quote, withArticle } from '../../base/wording.js';
import type { ValueType } from '../../builtins/builtin.js';
import { ITEMS } from '../../builtins/builtin.js';
import {
  AS_WRITTEN,
  expectation,
  isConstraint,
  keepingWrappers,
  type TypeConstraint,
} from '../../classes/type-constraint.js';
import { lineageFits } from '../../classes/type-fit.js';
import { plainArray } from '../containers/arrays.js';
import { hasEqualKeys } from '../containers/lists.js';
import { recordOfTwoLists } from '../containers/maps.js';
import { FOR_MIGRATION, lacksItsDeclaration } from '../model/constraints.js';
import { dialectOf, type SelfReadBinding } from '../model/dialect.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { Binding, KeyRoles, ReadPlan } from '../model/plans.js';
import { customReadingOf, type Reader } from '../model/reader.js';
import { PLAIN_JSON_HINT } from '../model/reference-rules.js';
import { readConstant, readEnumValue } from './enums.js';
import { fillFields, raise, readInstance } from './instances.js';
import { nativeArray, readJsonObject } from './json-objects.js';

/** Reads a JSON object: a reference, or the definition of a value. */
export function readObject(reader: Reader, slot: number, expected: TypeConstraint | undefined): unknown {
  const roles = reader.rolesAt(slot);
  if (roles.fault !== undefined) raise(reader, slot, roles.fault);
  if (roles.ref < 0 && roles.id < 0) return readDefinition(reader, slot, roles, expected);
  const { references } = reader;
  if (roles.ref >= 0) return references.follow(references.idAt(slot, 0), slot, expected);
  const id = references.idAt(slot, roles.id);
  if (references.isReadOutOfTurn(slot, id, expected === undefined && roles.type < 0))
    return references.follow(id, slot, expected);
  // What is shared is not a migration's alone, so `integerType` cannot wait until that has run.
  const isFinal = expected === FOR_MIGRATION && reader.options.integerType !== 'auto';
  const value = readDefinition(reader, slot, roles, isFinal ? undefined : keepingWrappers(expected));
  references.define(id, value, slot);
  return value;
}

/** Reads a JSON array. */
export function readArray(reader: Reader, slot: number, expected: TypeConstraint | undefined): unknown {
  if (reader.options.returnAsNativeJsonObjects) return nativeArray(reader, slot);
  if (expected?.custom !== undefined) return readCustom(reader, slot, expected);
  const isPlain =
    expected === undefined ||
    (expected.class === Array && reader.reconverter === undefined && reader.options.deniedTypes.size === 0);
  if (isPlain && reader.context.arrayPlan.factory === undefined) return plainArray(reader, slot, expected?.element);
  const text =
    expected?.kind === 'string' ? dialectOf(reader.options).textInArray?.(reader, slot, expected) : undefined;
  return text ?? readUntyped(reader, slot, BARE_ARRAY, expected);
}

/** Hands a slot to the code that its declared type brings. @optional */
export function readCustom(reader: Reader, slot: number, expected: TypeConstraint): unknown {
  return customReadingOf(expected)?.read(reader, slot, expected);
}

/** Reads an object that is no reference, without regard to its `@id`. */
export function readDefinition(
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  expected: TypeConstraint | undefined,
): unknown {
  if (reader.options.returnAsNativeJsonObjects) return readJsonObject(reader, slot, roles);
  if (expected?.custom !== undefined) return readCustom(reader, slot, expected);
  const nameIndex = roles.enum < 0 ? roles.type : roles.enum;
  const name = nameIndex < 0 ? undefined : reader.peek(reader.memberAt(slot, nameIndex));
  const known = nameIndex >= 0 && name === roles.lastName && !reader.session.isCopy ? roles.lastBinding : undefined;
  // Next time it is likely to be this very string, which takes no comparing.
  if (known !== undefined) roles.lastName = name;
  // Most objects are of the same type as the last one with their keys, and then there is nothing to decide.
  const layout = roles.lastLayout;
  if (layout?.isOrdinary) {
    const { plan } = layout;
    const namesNoOther =
      nameIndex < 0
        ? expected !== undefined || plan === reader.context.objectPlan
        : known?.plan === plan && known.expected === undefined;
    // A record or a declared shape expects the class Object, which says nothing of its plan.
    if (namesNoOther && (expected === undefined || (expected.class === plan.class && expected.class !== Object))) {
      const instance = plan.allocate();
      reader.fill(fillFields, slot, roles, instance, layout);
      return instance;
    }
  }
  if (nameIndex < 0) return readUntyped(reader, slot, roles, expected);
  if (known !== undefined) return readNamed(reader, slot, roles, known, expected);
  const typeName = reader.context.typeNameOf(name);
  if (typeName === undefined) throw malformed('a type name', name, PLAIN_JSON_HINT);
  const binding = reader.session.bindingNamed(typeName, expected, roles);
  if (roles.lastName === typeName) roles.lastName = name;
  return binding === undefined
    ? readJsonObject(reader, slot, roles, AS_WRITTEN)
    : readNamed(reader, slot, roles, binding, expected);
}

function readUntyped(reader: Reader, slot: number, roles: KeyRoles, expected: TypeConstraint | undefined): unknown {
  const { context } = reader;
  if (expected?.kind === 'named') {
    const binding = reader.session.bindingNamed(context.typeNameOf(expected.description) as string, undefined);
    if (binding !== undefined) return readNamed(reader, slot, roles, binding, undefined);
    return roles === BARE_ARRAY ? plainArray(reader, slot, undefined) : readJsonObject(reader, slot, roles);
  }
  if (!isConstraint(expected)) {
    const isList = roles === BARE_ARRAY || roles.items >= 0;
    // In an old or unknown class, a subclass of a collection may have lost its type to a declaration.
    if (
      isList &&
      lacksItsDeclaration(expected) &&
      (roles.dataNames().length > 0 || hasEqualKeys(reader, slot, roles))
    ) {
      return readJsonObject(reader, slot, roles, expected);
    }
    const plan = roles.mapKeys >= 0 ? context.mapPlan : isList ? context.arrayPlan : context.objectPlan;
    return readInstance(reader, slot, roles, plan, expected);
  }
  if (expected.enum !== undefined && roles !== BARE_ARRAY) return readConstant(reader, slot, roles, expected);
  if (expected.class === Object && roles.mapKeys >= 0) return recordOfTwoLists(reader, slot, roles, expected);
  const plan = expected.class === undefined ? undefined : context.planOf(expected.class);
  // A few foreign values are written as untyped objects where a field declares them.
  const foreignType =
    plan === undefined || plan === context.datePlan
      ? context.names.foreignTypes.typeWithKeys(roles.dataNames())
      : undefined;
  if (foreignType !== undefined) return readInstance(reader, slot, roles, context.planOf(foreignType), expected);
  if (plan === undefined || !suitsSyntax(plan, roles)) {
    throw mismatch(expected.description, roles.items >= 0 ? [] : reader.peek(slot));
  }
  return readInstance(reader, slot, roles, plan, expected);
}

/** Whether an untyped array or object could be a value of this type at all. */
function suitsSyntax({ base, factory }: ReadPlan, roles: KeyRoles): boolean {
  const isList = roles === BARE_ARRAY || roles.items >= 0;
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
  reader: Reader,
  slot: number,
  roles: KeyRoles,
  binding: Binding | SelfReadBinding,
  expected: TypeConstraint | undefined,
): unknown {
  const { plan, foreignPlan } = binding;
  if (plan === undefined && 'read' in binding) return binding.read(reader, slot, roles, expected);
  if (plan === undefined || roles.enum >= 0) return readEnumValue(reader, slot, roles, binding, expected);
  if (foreignPlan !== undefined && isInForeignForm(foreignPlan, roles)) {
    const wanted = expectation('object', withArticle(plan.name), { class: plan.class });
    return readInstance(reader, slot, roles, foreignPlan, wanted);
  }
  const { fieldNames } = plan.base as ValueType;
  // What a migration is given has its class only afterwards.
  const isOutOfPlace =
    fieldNames && expected !== FOR_MIGRATION && !(slot === reader.fieldSlot && fieldNames.test(reader.fieldName));
  if (isOutOfPlace) {
    if (expected === AS_WRITTEN) return readJsonObject(reader, slot, roles, expected);
    throw new UnplacedError(
      'MALFORMED_DOCUMENT',
      `found the type ${quote(plan.name)} outside the field that it stands for`,
    );
  }
  if (roles === BARE_ARRAY && !suitsSyntax(plan, roles)) throw mismatch(withArticle(plan.name), []);
  if (!isConstraint(expected)) return readInstance(reader, slot, roles, plan, binding.expected ?? expected);
  // What a type without a class comes to is converted once it is known.
  if (plan.class === undefined) return readInstance(reader, slot, roles, plan, expected);
  const inside = (expected.element ?? expected.key) === undefined ? (binding.expected ?? expected) : expected;
  if (expected.class !== undefined) {
    const fits = plan.class === expected.class || lineageFits(plan.lineage, expected.class);
    if (fits) return readInstance(reader, slot, roles, plan, inside);
    const declared = reader.context.planOf(expected.class);
    const hasPayload = plan.base.form === 'value' && roles.items < 0;
    if (isInterchangeable(plan, declared) && !hasPayload) {
      if (expected.class === Object && roles.mapKeys >= 0) return recordOfTwoLists(reader, slot, roles, inside);
      return readInstance(reader, slot, roles, declared, inside, true);
    }
  }
  throw new UnplacedError('TYPE_MISMATCH', butFound(expected.description, withArticle(plan.name)));
}

/** Whether an object has a foreign type's own keys, and not the `value` that a factory would look for. @optional */
function isInForeignForm({ base, context }: ReadPlan, roles: KeyRoles): boolean {
  const keys = roles.dataNames();
  if (base.form !== 'value' || keys.length === 0 || keys.includes('value')) return false;
  const { needs, dropped = [] } = context.formOf(base, keys);
  return keys.every((key) => needs.includes(key) || dropped.includes(key));
}
