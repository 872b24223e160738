import { callUser, UnplacedError } from '../../base/unplaced-error.js';
import { quote } from '../../base/wording.js';
import { inheritedFrom } from '../../classes/lineage.js';
import { isTag } from '../../classes/own-properties.js';
import type { Class } from '../../contracts/class.js';
import type { WritePlan } from '../model/model.js';

/** The fields that the options include by name. @optional */
export function includedFieldsOf({ context, lineage }: WritePlan): string[] {
  return inheritedFrom(context.options.includedFields, lineage).flatMap((fields) => [...fields]);
}

/** Whether the options let a field be written. @optional */
export function optionsKeepField({ context: { options }, lineage, class: owner }: WritePlan, field: string): boolean {
  const included = inheritedFrom(options.includedFields, lineage);
  return (
    (included.length === 0 || included.some((fields) => fields.has(field))) &&
    !inheritedFrom(options.excludedFields, lineage).some((fields) => fields.has(field)) &&
    ![...options.fieldFilters].some(([name, filter]) =>
      callUser(`the field filter ${name}`, () => filter(field, owner as Class)),
    )
  );
}

/** Whether the class's spec and the options let a field be written. Every route to the text asks this. */
export function keepsField(plan: WritePlan, field: string): boolean {
  return !plan.hasFieldRules || (!plan.info?.fields.get(field)?.ignore && optionsKeepField(plan, field));
}

/** Whether a spec or an option asks for a field by its name. */
export function namesField(plan: WritePlan, field: string): boolean {
  return plan.hasFieldRules && (plan.info?.fields.has(field) === true || includedFieldsOf(plan).includes(field));
}

/** Makes the function that lists an object's fields: its enumerable keys, and the hidden ones that are asked for. */
export function fieldLister(plan: WritePlan): (object: object) => string[] {
  return plan.hasFieldRules ? listerOfNamedFields(plan) : Object.keys;
}

/** @optional */
function listerOfNamedFields(plan: WritePlan): (object: object) => string[] {
  const declared = [...(plan.info?.fields ?? [])];
  const symbols = declared.flatMap(([field, { symbol }]) => (symbol === undefined ? [] : [{ field, symbol }]));
  const named = new Set([...declared.map(([field]) => field), ...includedFieldsOf(plan)]);
  if (named.size === 0) return Object.keys;
  return (object) => {
    let keys = Object.keys(object);
    const all = Object.getOwnPropertyNames(object);
    if (all.length !== keys.length) {
      const enumerable = new Set(keys);
      if (Array.isArray(object)) all.splice(all.indexOf('length'), 1);
      keys = all.filter((key) => enumerable.has(key) || named.has(key));
    }
    for (const { field, symbol } of symbols) {
      if (keys.includes(field)) {
        const problem = `${plan.name} has a property ${quote(field)}, which is also the name declared for a symbol`;
        throw new UnplacedError('FIELD_CONFLICT', problem, 'Declare the symbol under another name.');
      }
      if (Object.hasOwn(object, symbol)) keys.push(field);
    }
    return keys;
  };
}

/** Whether the user has said what becomes of a property: that it is a field, or that it is left out. */
export function isAccountedFor(plan: WritePlan, key: string | symbol): boolean {
  const isDeclared = [...(plan.info?.fields ?? [])].some(([field, { symbol }]) => key === (symbol ?? field));
  return isDeclared || isTag(plan.lineage.prototypes[0], key) || !keepsField(plan, String(key));
}
