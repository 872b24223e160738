import { isOrdinaryNumber } from '../../base/numbers.js';
import { isIndexKey, isObject } from '../../base/properties.js';
import { asUnplacedError, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue, quote } from '../../base/wording.js';
import { ITEMS, type ValueType } from '../../builtins/builtin.js';
import { datePayload } from '../../builtins/types/date.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { LayoutCache } from '../model/layout-cache.js';
import { type Describer, type Entry, Layout, member, type WritePlan } from '../model/model.js';
import { describeArray } from './arrays.js';
import { describeMap, describeSet } from './collections.js';
import { checkReadable } from './field-checks.js';
import { fieldLister, keepsField, namesField } from './field-rules.js';
import { readField, selectFields } from './fields.js';
import { describeJsonObject } from './json-objects.js';
import { composer, valuesOf, wrapperLayout } from './members.js';
import { shellCheck } from './shells.js';

/** Chooses how the objects of a class are taken apart in this library's own format. */
export function describerFor(plan: WritePlan): Describer {
  const { base, refusal } = plan;
  if (plan.isJsonObject) return describeJsonObject(plan);
  if (refusal !== undefined) return refusing(refusal);
  if (plan.writer !== undefined) return describeThroughWriter(plan);
  if (plan.enum !== undefined) return describeConstant(plan);
  if (base.form === 'array') return describeArray(plan);
  if (base.form === 'set') return describeSet(plan);
  if (base.form === 'map') return describeMap(plan);
  if (base.form !== 'value') return describeFields(plan);
  if (base.keysOf !== undefined) return describeError(plan, base.keysOf);
  return base.name === 'Date' && plan.isBuiltin ? describeDate(plan) : describePayload(plan, base);
}

/** Whether a plan's objects are taken apart by their base type, since neither a document nor the user says how. */
export function goesByBaseType({ isJsonObject, enum: constants, writer }: WritePlan): boolean {
  return !isJsonObject && constants === undefined && writer === undefined;
}

/** The describer of objects that cannot be written. */
export function refusing(refusal: UnplacedError): Describer {
  return () => {
    throw refusal;
  };
}

function fieldLayouts(plan: WritePlan): LayoutCache {
  return new LayoutCache((keys) => {
    const { members, gather } = selectFields(plan, keys);
    return new Layout(plan, members, { gather });
  });
}

function describeFields(plan: WritePlan): Describer {
  const layouts = fieldLayouts(plan);
  const fieldsOf = fieldLister(plan);
  const checkShell = shellCheck(plan);
  return (entry) => {
    if (Array.isArray(entry.object)) {
      throw new UnplacedError(
        'UNSUPPORTED_VALUE',
        'cannot write an array that has been given the prototype of an object',
        'Copy it with Array.from().',
      );
    }
    const keys = fieldsOf(entry.object);
    entry.layout = layouts.for(keys);
    if (keys.length === 0 && entry.layout.members.length === 0) checkShell?.(entry.object);
    entry.content = valuesOf(entry.object, keys, entry.layout.gather);
  };
}

function describeDate(plan: WritePlan): Describer {
  const { options } = plan.context;
  const valid = wrapperLayout(plan, 'value');
  const invalid = wrapperLayout(plan, 'value', true);
  return (entry) => {
    entry.content = datePayload(entry.object as Date, options);
    entry.layout = entry.content === null ? invalid : valid;
  };
}

/** An error's `message`, `cause` and the like are fields like its others, in places of their own. */
function describeError(plan: WritePlan, keysOf: NonNullable<ValueType['keysOf']>): Describer {
  const layouts = fieldLayouts(plan);
  const fieldsOf = fieldLister(plan);
  const namesStack = namesField(plan, 'stack');
  // A stack begins with the message.
  const allowsStack = keepsField(plan, 'message');
  return (entry) => {
    const { object } = entry;
    const [first, payload] = keysOf(object as never, plan.context.options);
    const last = payload.filter((key) => !plan.info?.fields.has(key) && (key !== 'stack' || allowsStack));
    const own = fieldsOf(object).filter(
      (key) => !first.includes(key) && !last.includes(key) && (key !== 'stack' || (namesStack && allowsStack)),
    );
    const keys = [...first, ...own, ...last];
    entry.layout = layouts.for(keys);
    entry.content = entry.layout.gather?.(object) ?? keys.map((key) => readField(object, key));
  };
}

function describePayload(plan: WritePlan, type: ValueType): Describer {
  const { options } = plan.context;
  const compose = composer(plan);
  const fieldsOf = fieldLister(plan);
  const isField = (key: string): boolean => {
    if (!type.needs.includes(key) && !type.late?.includes(key)) return !(isIndexed(plan) && isIndexKey(key));
    if (!keepsField(plan, key)) return false;
    const problem = `the field "${key}" of ${plan.name} has a name that ${type.name} needs for itself`;
    throw new UnplacedError('FIELD_CONFLICT', problem, 'Rename the field, or give the class a custom writer.');
  };
  const wrappers = { value: wrapperLayout(plan, 'value'), [ITEMS]: wrapperLayout(plan, ITEMS) };

  const describeWith = (entry: Entry, payload: Fields): void => {
    const [key, ...others] = Object.keys(payload);
    if (plan.isBuiltin && others.length === 0 && (key === 'value' || key === ITEMS)) {
      entry.layout = wrappers[key];
      entry.content = payload[key];
    } else compose(entry, payload, plan.isBuiltin ? [] : fieldsOf(entry.object).filter(isField), {});
  };
  return (entry, tracer) => {
    const { object } = entry;
    const window = ArrayBuffer.isView(object) ? tracer.windowOn(object, describeWith) : undefined;
    describeWith(entry, window ?? type.write?.(object as never, options) ?? {});
  };
}

/** Whether the objects have elements under index keys, and a `length`. */
export function isIndexed({ base }: WritePlan): boolean {
  return base.form === 'array' || (base.form === 'value' && (base.element !== undefined || base.class === String));
}

/** Whether an object's own fields are all that it holds. */
function isAllFields({ base, refusal }: WritePlan): boolean {
  return base.form === 'object' && refusal === undefined;
}

function plainCopyOf(collection: object, form: string): object {
  if (form === 'array') return Object.assign([], collection);
  return form === 'set' ? new Set(collection as Set<unknown>) : new Map(collection as Map<unknown, unknown>);
}

/** @optional */
function describeThroughWriter(plan: WritePlan): Describer {
  const layouts = fieldLayouts(plan);
  const scalar = wrapperLayout(plan, 'value');
  // Bare, such a number's own wrapper would stand where the class is expected.
  const wrappedScalar = wrapperLayout(plan, 'value', true);
  const isReadBack = plan.context.options.showTypeInfo !== 'never';
  const writer = plan.writer as (value: object, context: unknown) => unknown;
  const { form } = plan.base;
  const isCollection = form !== 'object' && form !== 'value';
  return (entry, tracer) => {
    let result: unknown;
    try {
      if (isCollection && isReadBack) tracer.noteEntries(plainCopyOf(entry.object, form));
      result = writer(entry.object, plan.context.forWriters);
    } catch (thrown) {
      throw asUnplacedError(thrown, `the writer of ${plan.name}`);
    }
    if (typeof result === 'string' || typeof result === 'number' || typeof result === 'boolean') {
      entry.layout = typeof result !== 'number' || isOrdinaryNumber(result) ? scalar : wrappedScalar;
      entry.content = result;
      if (isReadBack && plan.info !== undefined) checkReadable(plan, [member('value', 'value', 'field')]);
    } else if (isObject(result) && (result === entry.object || isAllFields(plan.context.planOf(result)))) {
      const keys = Object.keys(result);
      const element =
        isReadBack && isIndexed(plan) ? keys.find((key) => key === 'length' || isIndexKey(key)) : undefined;
      if (element !== undefined) {
        const problem = `the writer of ${plan.name} gave the field ${quote(element)}, which a reader would refuse for it`;
        throw new UnplacedError('FIELD_CONFLICT', problem, 'Give the field another name.');
      }
      entry.layout = layouts.for(keys);
      entry.content = valuesOf(result, keys, entry.layout.gather);
    } else {
      const problem = `expected the writer of ${plan.name} to give fields, a string, a number or a boolean`;
      throw new UnplacedError(
        'CALLBACK_FAILED',
        `${problem} but found ${describeValue(result)}`,
        'Return it as a field: { value }.',
      );
    }
  };
}

/** @optional */
function describeConstant(plan: WritePlan): Describer {
  const { enumForm } = plan.context.options;
  const byName = new Layout(plan, [member('name', undefined, 'field')], { form: 'wrapper' });
  const compose = composer(plan);
  const isWritten = (key: string): boolean => key !== 'name' && (enumForm === 'object' || !key.startsWith('_'));
  return (entry) => {
    const name = plan.enum?.texts.get(entry.object);
    if (name === undefined) {
      const problem = `cannot write an instance of the enum ${plan.tag?.name} that is none of its constants`;
      throw new UnplacedError('UNSUPPORTED_VALUE', problem, 'Use one of its static instances.');
    }
    if (enumForm !== 'string') return compose(entry, {}, fieldLister(plan)(entry.object).filter(isWritten), { name });
    entry.layout = byName;
    entry.content = name;
  };
}
