// A factory may hand its own fields on to a subclass. Those are migrated and converted already.
import { isObject } from '../../base/properties.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { membersIn } from './contents.js';
import type { Conversions } from './conversions.js';

/** A value on a tape that is to be taken as it is, whatever its field declares. */
export class Finished {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** Whether an object is a factory's fields, or a copy of some of them, and not an object that is found in them. */
export function areOwnFields(value: Fields, fields: Fields, conversions: Conversions): boolean {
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
