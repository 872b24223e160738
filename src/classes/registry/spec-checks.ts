import { quote } from '../../base/wording.js';
import { aBoolean, aFunction, aName, aString, type Check, listOf, passing } from '../../contracts/argument-checks.js';
import { invalid, isRecord, wrongValue } from '../../contracts/checks.js';
import { checkedType } from '../../contracts/declared-types.js';
import type { ClassSpec, EnumSpec, FieldSpec, RegisterOptions } from '../../contracts/specs-and-options.js';

type Checks<Spec> = Readonly<Record<keyof Spec, Check>>;

/** A factory may be an instance of a class with state of its own, so it is kept as it is. */
function aFactory(place: string, value: unknown): unknown {
  if (typeof value === 'function') return value;
  if (!isRecord(value)) throw wrongValue('a function or an object with newInstance()', place, value);
  aFunction(`newInstance of ${place}`, value.newInstance);
  if (value.populate !== undefined) aFunction(`populate of ${place}`, value.populate);
  if (value.exactNumbers !== undefined) aBoolean(`exactNumbers of ${place}`, value.exactNumbers);
  if (value.needs !== undefined) listOf(aString)(`needs of ${place}`, value.needs);
  return value;
}

function textsByName(place: string, value: unknown): unknown {
  if (!isRecord(value)) throw wrongValue('an object', place, value);
  return Object.fromEntries(Object.entries(value).map(([key, text]) => [key, aString(`${key} of ${place}`, text)]));
}

/** A frozen copy without the settings that are `undefined`, so that it can be laid over another. */
export function checkedSpec<Spec>(place: string, spec: unknown, checks: Checks<Spec>): Spec {
  if (!isRecord(spec)) throw wrongValue('an object', place, spec);
  const known = Object.keys(checks) as (keyof Spec & string)[];
  const unknown = Object.keys(spec).find((key) => !Object.hasOwn(checks, key));
  if (unknown !== undefined) {
    throw invalid(`found the unknown setting ${quote(unknown)} in ${place}. Use one of ${known.join(', ')}.`);
  }
  const given = known.filter((key) => spec[key] !== undefined);
  return Object.freeze(
    Object.fromEntries(given.map((key) => [key, checks[key](`${key} in ${place}`, spec[key])])),
  ) as Spec;
}

/** Checks each setting of a class spec by itself, and gives a copy. */
export function checkedClassSpec(owner: string, spec: unknown): ClassSpec<unknown> {
  return checkedSpec<ClassSpec<unknown>>(`the spec of ${owner}`, spec ?? {}, {
    name: aName,
    formerNames: listOf(aName),
    fields: passing('a function such as () => ({ hired: Date })', (value) => typeof value === 'function'),
    construct: aBoolean,
    privateState: passing("'reset'", (value) => value === 'reset'),
    writer: aFunction,
    factory: aFactory,
    version: passing('a positive integer', (value) => Number.isSafeInteger(value) && (value as number) > 0),
    migrate: aFunction,
    afterRead: aFunction,
    replace: aBoolean,
  });
}

/** Refuses settings that would have no effect without another. */
export function checkComplete(owner: string, spec: ClassSpec<unknown>): void {
  if (spec.privateState !== undefined && !spec.construct) {
    throw invalid(
      `the spec of ${owner} has privateState without construct. Add construct: true, since only the constructor can make #private fields.`,
    );
  }
  if (spec.migrate !== undefined && spec.version === undefined) {
    throw invalid(`the spec of ${owner} has migrate without version. Add the version that migrate leads to.`);
  }
}

/** Checks the spec of one field, and gives a copy. */
export function checkedFieldSpec(field: string, spec: unknown): FieldSpec {
  const place = `the spec of ${field}`;
  const checked = checkedSpec<FieldSpec>(place, spec, {
    type: checkedType,
    name: aString,
    alternateNames: listOf(aString),
    required: aBoolean,
    nullable: aBoolean,
    ignore: aBoolean,
    enumerable: aBoolean,
    symbol: passing('a symbol', (value) => typeof value === 'symbol'),
  });
  // A type that is there but undefined is a class that has not been loaded.
  if (Object.hasOwn(spec as object, 'type')) checkedType(`type in ${place}`, checked.type);
  if (checked.required && checked.ignore) throw invalid(`${field} is both required and ignored. Choose one.`);
  return checked;
}

/** Checks each setting of an enum spec by itself, and gives a copy. */
export function checkedEnumSpec(owner: string, spec: unknown): EnumSpec {
  const checks = {
    name: aName,
    names: textsByName,
    writeAs: passing("'name' or 'value'", (value) => value === 'name' || value === 'value'),
    fallback: aString,
    replace: aBoolean,
  };
  return checkedSpec<EnumSpec>(`the spec of ${owner}`, spec ?? {}, checks);
}

/** Checks the options of a call that registers several classes. */
export function checkedRegisterOptions(call: string, options: unknown): RegisterOptions {
  return checkedSpec<RegisterOptions>(`the options of ${call}`, options ?? {}, { prefix: aString, replace: aBoolean });
}
