import { UnplacedError } from '../../base/unplaced-error.js';
import { quote, withArticle } from '../../base/wording.js';
import { classesIn } from '../../classes/lineage.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import { functionText } from '../../classes/source-scan/reflect.js';
import type { ClassSpec } from '../../contracts/specs-and-options.js';
import type { WritePlan } from '../model/model.js';
import { isAccountedFor } from './field-rules.js';

// A shell is an object that would come back with its class, and with nothing in it.

/** The factory in the spec of a plan's class, not an inherited one. */
export function ownFactoryOf({ context, class: type }: WritePlan): ClassSpec<unknown>['factory'] {
  return type && ownSpecOf(context.options.registry, type)?.factory;
}

/** Whether a reader runs code of the user's to make these objects, which may give them what no document holds. */
export function isMadeByUser(plan: WritePlan): boolean {
  return plan.info?.construct === true || ownFactoryOf(plan) !== undefined;
}

/** The refusal of an object whose state is out of reach. */
export function hiddenState({ name }: WritePlan, where: string, firstRemedy?: string): UnplacedError {
  return new UnplacedError(
    'PRIVATE_STATE',
    `cannot write ${withArticle(name)} without losing its state, which is in ${where}`,
    `${firstRemedy === undefined ? 'Give' : `${firstRemedy}, or give`} the class a writer and a factory.`,
  );
}

/** The first property that holds state, is not written, and of which the user has said nothing. */
export function firstHiddenKey(plan: WritePlan, object: object): string | symbol | undefined {
  return Reflect.ownKeys(object).find((key) => {
    const { enumerable, value } = Object.getOwnPropertyDescriptor(object, key) ?? {};
    return (typeof key === 'symbol' || !enumerable) && typeof value !== 'function' && !isAccountedFor(plan, key);
  });
}

/** Makes the check of an instance that has no field to write. Undefined where no such instance is sure to be a shell. */
export function shellCheck(plan: WritePlan): ((object: object) => void) | undefined {
  const { options } = plan.context;
  if (plan.info === undefined || options.showTypeInfo === 'never' || isMadeByUser(plan)) return undefined;
  const usesWeakMap = classesIn(plan.lineage, options.registry, plan.class).some((type) =>
    /\.set\(\s*this\s*,/.test(functionText(type)),
  );
  return (object) => {
    const key = firstHiddenKey(plan, object);
    if (key !== undefined) {
      const where = `the hidden property ${quote(String(key))}`;
      throw hiddenState(plan, where, 'Keep that with registerClassesOf(sample) or by declaring it in fields');
    }
    if (usesWeakMap && Reflect.ownKeys(object).length === 0) throw hiddenState(plan, 'a WeakMap');
  };
}
