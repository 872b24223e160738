import { allBuiltins } from './catalog.js';

let reservedNames: ReadonlySet<string> | undefined;

/** Whether the format gives a type name a meaning of its own. The answer is the same on every runtime. */
export function isReservedName(name: string): boolean {
  reservedNames ??= new Set(allBuiltins().map((type) => type.name));
  // A plain object is never written with a type, so its name is free.
  return name !== 'Object' && reservedNames.has(name);
}
