import { isObject } from '../../base/properties.js';
import { callUser, UnplacedError } from '../../base/unplaced-error.js';
import { withArticle } from '../../base/wording.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import type { Class } from '../../contracts/class.js';
import type { ClassSpec } from '../../contracts/specs-and-options.js';
import { goesByBaseType } from '../describe/describers.js';
import { keepsField } from '../describe/field-rules.js';
import type { Describer, WritePlan } from '../model/model.js';

const OR_LEAVE_OUT = 'To leave it out, exclude the field or use skipUnsupported().';

function unsupported(problem: string, remedy: string): UnplacedError {
  return new UnplacedError('UNSUPPORTED_VALUE', `cannot write ${problem}`, `${remedy} ${OR_LEAVE_OUT}`);
}

/** The refusal of a function or a unique symbol. `holder` is the plan of the nearest instance of a class around it. */
export function unsupportedValue(value: unknown, holder: WritePlan | undefined): UnplacedError {
  const isSymbol = typeof value === 'symbol';
  const byName = `${isSymbol ? 'use Symbol.for(), or ' : ''}name it with registerValue().`;
  const remedy =
    holder === undefined || holder.writer !== undefined
      ? byName[0].toUpperCase() + byName.slice(1)
      : `Give ${holder.name} a writer and a factory, or ${byName}`;
  return unsupported(isSymbol ? 'a unique symbol' : 'a function', remedy);
}

/** @optional */
function enumWithWriter(name: string): UnplacedError {
  const problem = `the enum ${name} has a writer, but its constants are read back by their names`;
  const remedy = 'Give them other texts with the names of registerEnum(), or write without types.';
  return new UnplacedError('INVALID_ARGUMENT', problem, remedy);
}

/** Why the objects of a plan cannot be written, if they cannot. */
export function findRefusal(plan: WritePlan): UnplacedError | undefined {
  const { lineage, info, name, context } = plan;
  const isReadBack = context.options.showTypeInfo !== 'never';
  if (plan.enum !== undefined) return plan.writer !== undefined && isReadBack ? enumWithWriter(name) : undefined;
  const label: unknown = plan.isBuiltin
    ? undefined
    : Object.getOwnPropertyDescriptor(lineage.prototypes[0], Symbol.toStringTag)?.value;
  if (plan.class === undefined) {
    const inherited: unknown = Reflect.get(lineage.prototypes[0], Symbol.toStringTag);
    if (typeof inherited === 'string') return unsupported(withArticle(inherited), 'Write the data that it stands for.');
    const remedy = 'Call registerClass() for the function that makes it, or registerClassesOf(sample).';
    return unsupported('an object whose prototype belongs to no class', remedy);
  }
  if (plan.writer !== undefined) return undefined;
  if (lineage.opaque !== undefined && !info?.construct) {
    const remedy = 'Give it, or the class that holds it, a writer and a factory, or name it with registerValue().';
    return unsupported(`${withArticle(name)}: the state of ${lineage.opaque} is out of reach`, remedy);
  }
  if (isReadBack && lineage.base.form === 'object' && typeof label === 'string' && label.startsWith('Temporal.')) {
    const remedy = 'Call registerClassesOf(sample), or make the polyfill the global Temporal.';
    return unsupported(`a ${label} of a polyfill that is not global`, remedy);
  }
  if (info?.privateMembers === 'unhandled') {
    return new UnplacedError(
      'PRIVATE_STATE',
      `cannot write ${withArticle(name)} without losing its #private state`,
      "Give the class a writer and a factory, decorate each private field with @field or @ignore, or register it with { construct: true, privateState: 'reset' }.",
    );
  }
  return undefined;
}

/**
 * A reader is not told that a class was exempt from its writer, and hands its fields to that writer's factory. So they
 * must have all that the writer would have given.
 */
export function heldToFactory(plan: WritePlan, classes: Class[], describe: Describer): Describer {
  const { options } = plan.context;
  if (!goesByBaseType(plan) || options.showTypeInfo === 'never') return describe;
  const specs = classes.map((type) => ownSpecOf(options.registry, type));
  const paired = specs.find((spec) => spec?.writer);
  if (paired?.factory === undefined || (paired !== specs[0] && specs[0]?.factory !== undefined)) return describe;
  return checkedAgainst(paired, plan, describe);
}

/** @optional */
function checkedAgainst(paired: ClassSpec<unknown>, plan: WritePlan, describe: Describer): Describer {
  const { forWriters } = plan.context;
  return (entry, tracer) => {
    describe(entry, tracer);
    const result = callUser(`the writer of ${plan.name}`, () => paired.writer?.(entry.object, forWriters));
    const { members, form } = entry.layout;
    const isGiven = ([key, value]: [string, unknown]): boolean => {
      const index = members.findIndex(({ step }) => (step ?? 'value') === key);
      if (index < 0) return value === undefined || !keepsField(plan, key);
      const field = form === 'wrapper' ? entry.content : (entry.content as unknown[])[index];
      return isObject(field) || isObject(value) || Object.is(field, value);
    };
    if (Object.entries(isObject(result) ? result : { value: result }).every(isGiven)) return;
    throw new UnplacedError(
      'INVALID_ARGUMENT',
      `${plan.name} is exempt from its writer, but would be read by a factory that expects what that writer gives`,
      'Give the class a writer and a factory of its own, or set both in the options in place of the class spec.',
    );
  };
}
