import { sharedState } from '../../base/shared-state.js';

/**
 * The name of the class that an exception or a collection had in Java's document, so that it can go back as that.
 * It is kept beside the object, which stays an ordinary Error, Array, Set or Map.
 */
export function javaClasses(): WeakMap<object, string> {
  return sharedState('java-classes', () => new WeakMap());
}
