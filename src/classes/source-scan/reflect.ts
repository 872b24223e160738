import type { Class } from '../../contracts/class.js';

/** A function's text, whatever its own `toString` says. */
export function functionText(fn: Class): string {
  return Function.prototype.toString.call(fn);
}

/** Whether a function is the engine's own, or is otherwise without source, as a bound one is. */
export function isNativeFunction(fn: Class): boolean {
  return /^\s*function[^{]*\{\s*\[native code\]\s*\}\s*$/.test(functionText(fn));
}

/** The class whose prototype this is, if it says so itself. */
export function constructorOf(prototype: object): Class | undefined {
  const candidate: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof candidate === 'function' && candidate.prototype === prototype ? (candidate as Class) : undefined;
}

/** Node writes many of its globals in JavaScript. Unlike a script's own globals, they are not enumerable. */
export function isPlatformClass(candidate: Class): boolean {
  if (isNativeFunction(candidate)) return true;
  const global = Object.getOwnPropertyDescriptor(globalThis, candidate.name);
  return global?.enumerable === false && Reflect.get(globalThis, candidate.name) === candidate;
}

/** The class that has the source: a decorator may have put a proxy in its place. */
export function behindProxy(type: Class): Class {
  return constructorOf(type.prototype as object) ?? type;
}

/** Whether a class is the platform's or this library's, and not the user's. */
export function isBuiltinClass(type: Class): boolean {
  return (
    Object.hasOwn(type.prototype as object, Symbol.for('json-io-ts.builtin')) || isPlatformClass(behindProxy(type))
  );
}
