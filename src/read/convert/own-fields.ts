// A factory may hand its own fields on to a subclass. Those are migrated and converted already.
import { isObject } from '../../base/properties.js';
import { descendsFrom } from '../../classes/lineage.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import type { ReadPlan } from '../model/plans.js';
import type { ConversionRequest } from '../model/reader.js';
import { membersIn } from './contents.js';
import { type Conversions, isSameType } from './conversions.js';

/** A value on a tape that is to be taken as it is, whatever its field declares. */
export class Finished {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** Whether an object is a factory's fields, or a copy of some of them, and not an object that is found in them. */
function areOwnFields(value: Fields, fields: Fields, conversions: Conversions): boolean {
  if (value === fields) return true;
  const common = Object.keys(value).filter((name) => Object.hasOwn(fields, name));
  if (common.length === 0 || !common.every((name) => Object.is(value[name], fields[name]))) return false;
  const found = new Set<unknown>(Object.values(fields));
  for (const each of found) {
    if (each === value) return false;
    const isContainer = isObject(each) && conversions.containerPlanOf(each) !== undefined;
    for (const member of isContainer ? membersIn(conversions.contentsOf(each)) : []) found.add(member);
  }
  return true;
}

/** Whether a factory is having its own fields converted to a subclass. They are then of its class's version. */
export function areHandedOn(
  conversions: Conversions,
  { factory }: ConversionRequest,
  value: object,
  target: ReadPlan,
): boolean {
  if (factory?.plan.info === undefined || target === factory.plan) return false;
  return (
    descendsFrom(target.lineage, factory.plan.class as Class) &&
    areOwnFields(value as Fields, factory.fields, conversions)
  );
}

/** The fields of `value`. If a factory hands them on, those that have the subclass's types already are finished. */
export function keepingConverted(
  conversions: Conversions,
  request: ConversionRequest,
  value: object,
  fields: [string, unknown][],
  target: ReadPlan,
): [string, unknown][] {
  const { factory } = request;
  if (factory === undefined || !areHandedOn(conversions, request, value, target)) return fields;
  const declaredIn = ({ info, context }: ReadPlan, name: string): TypeConstraint | undefined => {
    const type = info?.fields.get(name)?.type;
    return type && context.expectedOf(type);
  };
  return fields.map(([name, member]) => {
    const declared = declaredIn(factory.plan, name);
    const isConverted = declared && member === factory.fields[name] && isSameType(declared, declaredIn(target, name));
    return [name, isConverted ? new Finished(member) : member];
  });
}
