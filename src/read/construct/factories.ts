import { isObject } from '../../base/properties.js';
import { asUnplacedError, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import type { Class } from '../../contracts/class.js';
import type { Infer, Type } from '../../contracts/declared-types.js';
import type { ClassFactory, Fields, Resolver } from '../../contracts/specs-and-options.js';
import type { ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';

/** Runs the factory of the object at the reader's slot, and checks what it gives. */
export function runFactory(reader: Reader, plan: ReadPlan, fields: Fields): unknown {
  let instance: unknown;
  try {
    instance = (plan.factory as ClassFactory<unknown>).newInstance(fields, resolverFor(reader, plan, fields));
  } catch (thrown) {
    throw asUnplacedError(thrown, `the factory of ${plan.name}`);
  }
  const isRight = plan.inheritsFactory
    ? instance instanceof (plan.class as Class)
    : instance !== undefined && !(instance instanceof Promise);
  if (isRight) return instance;
  const problem = `expected the factory of ${plan.name} to return an instance but found ${describeValue(instance)}`;
  const remedy = 'The factory is inherited: construct resolver.targetClass in it, or give the subclass its own.';
  throw new UnplacedError('CALLBACK_FAILED', problem, plan.inheritsFactory ? remedy : undefined);
}

function resolverFor(reader: Reader, plan: ReadPlan, fields: Fields): Resolver {
  const { options, session } = reader;
  return {
    options,
    targetClass: plan.class as Class,
    getCustomOption: (key) => options.customOptions.get(key),
    convert: <T extends Type>(value: unknown, type: T) =>
      session.convert(value, session.expectedOf(type), reader, { factory: { plan, fields } }) as Infer<T>,
  };
}

/** A copy of a collection that is still to be completed would keep its gaps. One under the same name can be seen. */
export function refuseEarlyCopies({ backPatches }: Reader, plan: ReadPlan, fields: Fields, instance: unknown): void {
  for (const [name, given] of Object.entries(fields)) {
    if (!isObject(given) || !(Symbol.iterator in given) || backPatches.gapsOf(given) === undefined) continue;
    const kept: unknown = Object.getOwnPropertyDescriptor(Object(instance), name)?.value;
    if (!isObject(kept) || backPatches.gapsOf(kept) !== undefined) continue;
    const problem = `the factory of ${plan.name} copied "${name}", which is part of a cycle and was not complete yet`;
    throw new UnplacedError('CYCLE', problem, "Leave it out of the factory's `needs`, and take it in `populate`.");
  }
}
