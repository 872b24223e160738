import { bumpRevision } from './shared-state.js';

/** The engine's own Date, also while a fake clock has put a subclass in its place. */
export const RealDate: DateConstructor = /* @__PURE__ */ findRealDate();

function findRealDate(): DateConstructor {
  let { prototype } = Date;
  while (!Object.hasOwn(prototype, Symbol.toPrimitive) && Object.getPrototypeOf(prototype) !== null) {
    prototype = Object.getPrototypeOf(prototype);
  }
  return (prototype === Object.prototype ? Date : prototype.constructor) as DateConstructor;
}

/** The prototypes of every class that has been seen as the global Date. Their instances outlive the fake clock. */
const clocks = /* @__PURE__ */ new WeakSet<object>();

/** Whether a class is Date, or what fake timers put in its place. Those also give Date's source as their own. */
export function standsForDate(type: { readonly prototype: unknown }): boolean {
  const prototype = type.prototype as object;
  if (prototype === Date.prototype || prototype === RealDate.prototype || clocks.has(prototype)) return true;
  return prototype instanceof RealDate && Object.hasOwn(type, 'toString') && String(type) === String(RealDate);
}

/** The class that the user means by one that may be a fake clock's Date. */
export function realClass<T extends { readonly prototype: unknown }>(type: T): T {
  return standsForDate(type) ? (RealDate as unknown as T) : type;
}

const globals = globalThis as Record<string, unknown>;
let seen: Record<string, unknown> = {};

/**
 * The global classes that polyfills and test tools add or replace while a program runs. The result is another object
 * once one of them has changed, and whatever was worked out about types is then stale.
 */
export function changeableGlobals(): object {
  const isUnchanged =
    seen.Date === globals.Date &&
    seen.URL === globals.URL &&
    seen.URLSearchParams === globals.URLSearchParams &&
    seen.Buffer === globals.Buffer &&
    seen.DOMException === globals.DOMException &&
    seen.Float16Array === globals.Float16Array &&
    seen.Temporal === globals.Temporal;
  if (isUnchanged) return seen;
  const names = ['Date', 'URL', 'URLSearchParams', 'Buffer', 'DOMException', 'Float16Array', 'Temporal'];
  seen = Object.fromEntries(names.map((name) => [name, globals[name]]));
  clocks.add(Date.prototype);
  bumpRevision();
  return seen;
}
