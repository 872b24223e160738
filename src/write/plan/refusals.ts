import { UnplacedError } from '../../base/unplaced-error.js';
import { withArticle } from '../../base/wording.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import type { Class } from '../../contracts/class.js';
import type { WritePlan } from '../model/model.js';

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

/** Why the objects of a plan cannot be written, if they cannot. `classes` are the user's in its lineage. */
export function findRefusal(plan: WritePlan, classes: Class[]): UnplacedError | undefined {
  const { lineage, info, name, context } = plan;
  const isReadBack = context.options.showTypeInfo !== 'never';
  if (plan.enum !== undefined) {
    if (plan.writer === undefined || !isReadBack) return undefined;
    const problem = `the enum ${name} has a writer, but its constants are read back by their names`;
    const remedy = 'Give them other texts with the names of registerEnum(), or write without types.';
    return new UnplacedError('INVALID_ARGUMENT', problem, remedy);
  }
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
  return isReadBack ? factoryWithoutItsWriter(plan, classes) : undefined;
}

/** A reader is not told that a class was exempt from its writer, and would hand its fields to that writer's factory. */
function factoryWithoutItsWriter({ context, name }: WritePlan, classes: Class[]): UnplacedError | undefined {
  const specs = classes.map((type) => ownSpecOf(context.options.registry, type));
  const paired = specs.find((spec) => spec?.writer);
  if (paired?.factory === undefined || (paired !== specs[0] && specs[0]?.factory !== undefined)) return undefined;
  return new UnplacedError(
    'INVALID_ARGUMENT',
    `${name} is exempt from its writer, but would be read by the factory that goes with that writer`,
    'Give the class a writer and a factory of its own, or set both in the options in place of the class spec.',
  );
}
