import { asUnplacedError } from '../../base/unplaced-error.js';
import { OWN_CLASS_TYPE } from '../../classes/added-types.js';
import { applyNaming } from '../../classes/naming.js';
import { expectedOf } from '../../classes/type-constraint.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { dialectOf } from '../dialect.js';
import { type Member, member, type WritePlan } from '../model/model.js';
import { NamedValue, SKIPPED } from '../model/stand-ins.js';
import { checkDistinct, checkNotPrivate, checkReadable, checkRespelling, hidingFault } from './field-checks.js';
import { keepsField } from './field-rules.js';
import { askedFields, type Getter, getterFor } from './getters.js';

/** The fields that are written for an object, and how to read them. */
export interface FieldSelection {
  readonly members: Member[];
  /** Undefined if the fields are all those that were given, as they are. */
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
  const isRecord = plan.writer !== undefined;
  const asked = isRecord || !plan.hasFieldRules ? [] : askedFields(plan).filter((field) => !ownKeys.includes(field));
  const fields = [...ownKeys, ...new Set(asked)].filter((field) => keepsField(plan, field));
  const isPayload = (field: string): boolean => !isRecord && isPayloadKey(plan, field, ownKeys);
  const getters = fields.map((field) => {
    if (isRecord) return undefined;
    return asked.includes(field) || isPayload(field) ? getterFor(plan, field) : ownGetterFor(plan, field);
  });
  if (!isRecord && plan.hasFieldRules) for (const key of ownKeys) checkNotPrivate(plan, key);
  const members = fields.map((field) =>
    isPayload(field) ? member(field, field, 'field') : memberFor(plan, field, spell),
  );
  if (plan.info !== undefined) checkDistinct(members);
  if (plan.info !== undefined && plan.hasFieldRules && plan.context.options.showTypeInfo !== 'never') {
    checkReadable(plan, members);
    for (const field of fields) if (!isPayload(field)) checkRespelling(plan, field);
  }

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

/** Whether a key is one that the base type spells, as an Error does its `message`, and no declaration takes over. */
function isPayloadKey({ base, info }: WritePlan, key: string, keys: readonly string[]): boolean {
  if (base.form !== 'value' || base.keysOf === undefined) return false;
  if (base.needs.includes(key)) return true;
  return !info?.fields.has(key) && (base.late?.includes(key) || keys.indexOf(key) < keys.indexOf('message'));
}

function ownGetterFor(plan: WritePlan, field: string): Getter | undefined {
  const { context, info } = plan;
  const getter = getterFor(plan, field);
  const key = info?.fields.get(field)?.symbol ?? field;
  const read = getter ?? ((object: object): unknown => Reflect.get(object, key));
  const fault = hidingFault(plan, field);
  if (fault !== undefined) {
    if (!context.options.skipUnsupported) throw fault;
    // A bound method hides the one that it was bound from, but is left out.
    return (object) => {
      if (context.supports(read(object))) throw fault;
      return SKIPPED;
    };
  }
  if (field !== 'constructor' || info === undefined) return key === field ? getter : read;
  const ownClass = context.hasOwnForms ? new NamedValue(plan.class, OWN_CLASS_TYPE) : SKIPPED;
  return (object) => {
    const value = read(object);
    return value === plan.class ? ownClass : value;
  };
}

/** The member for a field, with the key and the type that its class declares. */
export function memberFor(plan: WritePlan, field: string, spell: (key: string) => string): Member {
  if (plan.info === undefined) return member(spell(field), field, plan.base.form === 'object' ? 'entry' : 'field');
  const { registry, namingStrategy } = plan.context.options;
  const spec = plan.info.fields.get(field);
  const key = spec?.name ?? (namingStrategy === undefined ? field : applyNaming(namingStrategy, field));
  return member(spell(key), field, 'field', expectedOf(registry, spec?.type), spec);
}
