import { findProperty } from '../../base/properties.js';
import { asUnplacedError, callUser } from '../../base/unplaced-error.js';
import { inheritedFrom } from '../../classes/lineage.js';
import { applyNaming } from '../../classes/naming.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import { expectedOf } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { dialectOf } from '../dialect.js';
import type { WritePlan } from '../model/model.js';
import { type Member, member } from '../model/model.js';
import { checkDistinct, checkNotHiding, checkNotPrivate, checkReadable } from './field-checks.js';

type Getter = (object: object) => unknown;

/** The fields that are written for an object, and how to read them. */
export interface FieldSelection {
  readonly members: Member[];
  /** Undefined if the fields are all the object's own, as they are. */
  readonly gather: ((object: object) => unknown[]) | undefined;
}

/** A data key as it is written. */
export function writtenKey({ context: { options } }: WritePlan, key: string): string {
  return dialectOf(options).dataKey(key, options);
}

/** Applies the class's spec and the options to an object's own keys, or to those that its custom writer gave. */
export function selectFields(
  plan: WritePlan,
  ownKeys: readonly string[],
  spell = (key: string): string => writtenKey(plan, key),
): FieldSelection {
  if (plan.keepsAllFields) return { members: ownKeys.map((key) => memberFor(plan, key, spell)), gather: undefined };
  const { options } = plan.context;
  const owner = plan.class as Class;
  const included = inheritedFrom(options.includedFields, plan.lineage).flatMap((fields) => [...fields]);
  const excluded = inheritedFrom(options.excludedFields, plan.lineage);
  const isWritten = (field: string): boolean =>
    !plan.info?.fields.get(field)?.ignore &&
    (included.length === 0 || included.includes(field)) &&
    !excluded.some((fields) => fields.has(field)) &&
    ![...options.fieldFilters].some(([name, filter]) =>
      callUser(`the field filter ${name}`, () => filter(field, owner)),
    );

  const isRecord = plan.writer !== undefined;
  const asked = isRecord ? [] : askedFields(plan, included).filter((field) => !ownKeys.includes(field));
  const fields = [...ownKeys, ...new Set(asked)].filter(isWritten);
  if (!isRecord) for (const field of fields) if (!asked.includes(field)) checkNotHiding(plan, field);
  if (!isRecord) for (const key of ownKeys) checkNotPrivate(plan, key);
  const members = fields.map((field) => memberFor(plan, field, spell));
  if (plan.info !== undefined) checkDistinct(members);
  if (plan.info !== undefined && options.showTypeInfo !== 'never') checkReadable(plan, members);

  const getters = fields.map((field) => (isRecord ? undefined : getterFor(plan, field)));
  if (asked.length === 0 && fields.length === ownKeys.length && !getters.some(Boolean)) {
    return { members, gather: undefined };
  }
  return { members, gather: (object) => fields.map((field, index) => readField(object, field, getters[index])) };
}

/** Reads a field, and names it if its getter throws. */
export function readField(object: object, field: string, getter?: Getter): unknown {
  try {
    return getter === undefined ? (object as Fields)[field] : getter(object);
  } catch (thrown) {
    throw asUnplacedError(thrown, 'reading the field').prefixed([field]);
  }
}

/** Fields that are no own properties, and are written because a spec or an option names them. */
function askedFields(plan: WritePlan, included: string[]): string[] {
  const { options } = plan.context;
  const inherited = (field: string): PropertyDescriptor | undefined =>
    findProperty(plan.lineage.prototypes[0] ?? null, field);
  const hasFactory = plan.class !== undefined && ownSpecOf(options.registry, plan.class)?.factory !== undefined;
  // A getter that nothing could take the value back from is derived from the state, and no part of it.
  const isState = (field: string): boolean => {
    const accessor = inherited(field);
    return accessor?.get !== undefined && (accessor.set !== undefined || hasFactory);
  };
  const declared = [...(plan.info?.fields ?? [])].filter(
    ([field, { access }]) => access !== undefined || isState(field) || getterFor(plan, field) !== undefined,
  );
  const named = inheritedFrom(options.nonStandardGetters, plan.lineage).flatMap((getters) => [...getters.keys()]);
  return [
    ...declared.map(([field]) => field),
    ...[...named, ...included].filter((field) => getterFor(plan, field) !== undefined),
    ...included.filter((field) => inherited(field)?.get !== undefined),
  ];
}

function memberFor(plan: WritePlan, field: string, spell: (key: string) => string): Member {
  if (plan.info === undefined) return member(spell(field), field, plan.base.form === 'object' ? 'entry' : 'field');
  const { registry, namingStrategy } = plan.context.options;
  const spec = plan.info.fields.get(field);
  const key = spec?.name ?? (namingStrategy === undefined ? field : applyNaming(namingStrategy, field));
  return member(spell(key), field, 'field', expectedOf(registry, spec?.type), spec?.required);
}

function getterFor(plan: WritePlan, field: string): Getter | undefined {
  const access = plan.info?.fields.get(field)?.access;
  const method = getterMethodFor(plan, field);
  if (method === undefined) return access && ((object) => access.get(object));
  return (object) => callUser(`${plan.name}.${method}()`, () => (object as Record<string, () => unknown>)[method]());
}

function getterMethodFor(plan: WritePlan, field: string): string | undefined {
  const { nonStandardGetters, accessorFactories, methodFilters } = plan.context.options;
  if (nonStandardGetters.size + accessorFactories.size === 0) return undefined;
  const owner = plan.class as Class;
  const isAllowed = (method: string | undefined): boolean =>
    method !== undefined &&
    ![...methodFilters].some(([name, filter]) => callUser(`the method filter ${name}`, () => filter(method, owner)));
  const exists = (method: string | undefined): boolean =>
    method !== undefined && typeof findProperty(owner.prototype as object, method)?.value === 'function';
  const named = inheritedFrom(nonStandardGetters, plan.lineage).map((getters) => getters.get(field));
  const derived = [...accessorFactories].map(([name, factory]) =>
    callUser(`the accessor factory ${name}`, () => factory(field, owner)),
  );
  return [...named, ...derived.filter(exists)].find(isAllowed);
}
