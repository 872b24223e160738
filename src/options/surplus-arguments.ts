import { refuseSurplus } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';

type Method = (...args: unknown[]) => unknown;

const UNGUARDED = ['constructor', 'addClasses', 'denyTypes'];

const guardedClasses = /* @__PURE__ */ new Set<Class>();

/**
 * Makes each method of a builder refuse more arguments than it has parameters, which JavaScript would drop without a
 * word. A parameter with a default value is not counted, so the methods have none. This runs when the first builder
 * is made, and not on import, which would keep the builders in every bundle.
 */
export function refuseSurplusArguments(builderClass: Class): void {
  if (guardedClasses.has(builderClass)) return;
  guardedClasses.add(builderClass);
  const methods = builderClass.prototype as Record<string, Method>;
  for (const name of Object.getOwnPropertyNames(methods)) {
    if (!UNGUARDED.includes(name)) methods[name] = guarded(`${name}()`, methods[name]);
  }
}

function guarded(place: string, method: Method): Method {
  const { length } = method;
  const remedy =
    length === 0 ? 'To leave the setting as it is, leave the call out.' : 'Make a call of its own for that value.';
  return function (this: unknown, ...args) {
    // `true` asks a method without parameters for just what it does.
    if (args.length > length) refuseSurplus(place, args.slice(length === 0 && args[0] === true ? 1 : length), remedy);
    return method.apply(this, args);
  };
}
