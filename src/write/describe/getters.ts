import { findProperty } from '../../base/properties.js';
import { callUser } from '../../base/unplaced-error.js';
import { inheritedFrom } from '../../classes/lineage.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import type { Class } from '../../contracts/class.js';
import type { WritePlan } from '../model/model.js';
import { includedFieldsOf } from './field-rules.js';

/** Reads one field of an object. */
export type Getter = (object: object) => unknown;

/** Fields that are no own properties, and are written because a spec or an option names them. @optional */
export function askedFields(plan: WritePlan): string[] {
  const included = includedFieldsOf(plan);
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

/** The accessor or the method that a decorator or an option gives a field. */
export function getterFor(plan: WritePlan, field: string): Getter | undefined {
  if (!plan.hasFieldRules) return undefined;
  const access = plan.info?.fields.get(field)?.access;
  const method = getterMethodFor(plan, field);
  if (method === undefined) return access && ((object) => access.get(object));
  return (object) => callUser(`${plan.name}.${method}()`, () => (object as Record<string, () => unknown>)[method]());
}

/** @optional */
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
