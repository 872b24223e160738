import { isOrdinaryNumber } from '../../base/numbers.js';
import { isIndexKey, isObject } from '../../base/properties.js';
import { asUnplacedError, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import { ITEMS, type ValueType } from '../../builtins/builtin.js';
import { datePayload } from '../../builtins/types/date.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { LayoutCache } from '../model/layout-cache.js';
import { type Describer, type Entry, Layout, member, type WritePlan } from '../model/model.js';
import { describeArray, describeMap, describeSet } from './collections.js';
import { selectFields } from './fields.js';
import { describeJsonObject } from './json-objects.js';
import { composer, valuesOf, wrapperLayout } from './members.js';

/** Chooses how the objects of a class are taken apart in this library's own format. */
export function describerFor(plan: WritePlan): Describer {
  const { base, refusal } = plan;
  if (plan.isJsonObject) return describeJsonObject(plan);
  if (plan.enum !== undefined) return describeConstant(plan);
  if (plan.writer !== undefined) return describeThroughWriter(plan);
  if (refusal !== undefined) return refusing(refusal);
  if (base.form === 'array') return describeArray(plan);
  if (base.form === 'set') return describeSet(plan);
  if (base.form === 'map') return describeMap(plan);
  if (base.form !== 'value') return describeFields(plan);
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
  return (entry) => {
    if (Array.isArray(entry.object)) {
      throw new UnplacedError(
        'UNSUPPORTED_VALUE',
        'cannot write an array that has been given the prototype of an object',
        'Copy it with Array.from().',
      );
    }
    const keys = Object.keys(entry.object);
    entry.layout = layouts.for(keys);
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

function describePayload(plan: WritePlan, type: ValueType): Describer {
  const { options } = plan.context;
  const compose = composer(plan);
  const hasFields = type.hasFields === true || !plan.isBuiltin;
  const isIndexed = type.element !== undefined || type.class === String;
  const payloadKeys = [...type.needs, ...(type.late ?? [])];
  // A declared field is the class's own, even under a name that its base type uses, such as `errors`.
  const isDeclared = (key: string): boolean => plan.info?.fields.has(key) === true && type.late?.includes(key) === true;
  const isField = (key: string): boolean => {
    if (!payloadKeys.includes(key) || isDeclared(key)) return !(isIndexed && isIndexKey(key));
    if (type.hasFields) return false;
    const problem = `the field "${key}" of ${plan.name} has a name that ${type.name} needs for itself`;
    throw new UnplacedError('FIELD_CONFLICT', problem, 'Rename the field, or give the class a custom writer.');
  };
  const undeclared = (payload: Fields): Fields =>
    plan.info === undefined ? payload : Object.fromEntries(Object.entries(payload).filter(([key]) => !isDeclared(key)));
  const wrappers = { value: wrapperLayout(plan, 'value'), [ITEMS]: wrapperLayout(plan, ITEMS) };

  const describeWith = (entry: Entry, first: Fields): void => {
    const object = entry.object as never;
    const [key, ...others] = Object.keys(first);
    if (!hasFields && others.length === 0 && (key === 'value' || key === ITEMS)) {
      entry.layout = wrappers[key];
      entry.content = first[key];
    } else {
      const keys = hasFields ? Object.keys(object).filter(isField) : [];
      compose(entry, undeclared(first), keys, undeclared(type.writeLast?.(object, options) ?? {}));
    }
  };
  return (entry, tracer) => {
    const { object } = entry;
    const window = ArrayBuffer.isView(object) ? tracer.windowOn(object, describeWith) : undefined;
    describeWith(entry, window ?? type.write?.(object as never, options) ?? {});
  };
}

/** Whether an object's own fields are all that it holds. */
function isAllFields({ base, refusal }: WritePlan): boolean {
  return base.form === 'object' && refusal === undefined;
}

function describeThroughWriter(plan: WritePlan): Describer {
  const layouts = fieldLayouts(plan);
  const scalar = wrapperLayout(plan, 'value');
  // Bare, such a number's own wrapper would stand where the class is expected.
  const wrappedScalar = wrapperLayout(plan, 'value', true);
  const writer = plan.writer as (value: object, context: unknown) => unknown;
  return (entry) => {
    let result: unknown;
    try {
      result = writer(entry.object, plan.context.forWriters);
    } catch (thrown) {
      throw asUnplacedError(thrown, `the writer of ${plan.name}`);
    }
    if (typeof result === 'string' || typeof result === 'number' || typeof result === 'boolean') {
      entry.layout = typeof result !== 'number' || isOrdinaryNumber(result) ? scalar : wrappedScalar;
      entry.content = result;
    } else if (isObject(result) && (result === entry.object || isAllFields(plan.context.planOf(result)))) {
      const keys = Object.keys(result);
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
    if (enumForm !== 'string') return compose(entry, {}, Object.keys(entry.object).filter(isWritten), { name });
    entry.layout = byName;
    entry.content = name;
  };
}
