// A function, a class or a method with the tag `@optional` is one that `toJson` and `toObjects` cannot come to by
// themselves: it takes a spec, an option or a declared type. A bundle that imports nothing else is bare, and has
// `refuseLeftOut` in the place of each. The build arranges that, in `tsup.optional.ts`.
import { JsonIoError } from './error.js';
import { sharedState, sharedStateIfAny } from './shared-state.js';

/** The functions that a bare bundle has. */
interface Copy {
  toJson(...args: unknown[]): string;
  toObjects(...args: unknown[]): unknown;
}

/** Stands in for all optional code in a bare bundle. */
export function refuseLeftOut(): never {
  throw new JsonIoError(
    'INVALID_ARGUMENT',
    'this needs code that the bundle left out, since it uses only toJson and toObjects. Make the specs, types and options with this copy of json-io-ts.',
  );
}

/** @optional */
function probe(): void {}

/** Whether the optional code is missing. It may still arrive, with a part of the program that is loaded later. */
export function isBare(): boolean {
  return probe === refuseLeftOut;
}

/** Lets bare bundles in this process hand their calls to this copy, whose specs and options they may be given. */
export function offerCopy(copy: Copy): void {
  sharedState('whole-copy', () => copy);
}

/** The copy that is to take a call in place of this one, if any is. */
export function wholeCopy(): Copy | undefined {
  return isBare() ? sharedStateIfAny('whole-copy') : undefined;
}

/** Like {@link sharedState}, for what holds code. A bare bundle takes that from others, and never offers its own. */
export function sharedCode<T>(key: string, create: () => T): T | undefined {
  return isBare() ? sharedStateIfAny(key) : sharedState(key, create);
}
