import { sharedState } from '../../base/shared-state.js';

/** For the prototype of each class that took another's name over, the prototype of the first to have that name. */
function originals(): WeakMap<object, object> {
  return sharedState('replaced-classes', () => new WeakMap());
}

function originalOf(prototype: object): object {
  return originals().get(prototype) ?? prototype;
}

/** Notes that a class has taken another's place. Hot reloading leaves instances and declarations of both behind. */
export function noteReplacement(former: object, prototype: object): void {
  originals().set(prototype, originalOf(former));
}

/** Whether two prototypes are those of one class, or of classes that replaced one another. */
export function isOneClass(one: object, other: object): boolean {
  return originalOf(one) === originalOf(other);
}
