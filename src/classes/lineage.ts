import { standsForDate } from '../base/platform.js';
import { findProperty } from '../base/properties.js';
import type { Builtin } from '../builtins/builtin.js';
import { builtinNamed, findBuiltin } from '../builtins/catalog.js';
import { NULL_PROTOTYPE } from '../builtins/types/containers.js';
import type { Class } from '../contracts/class.js';
import type { Registry } from '../contracts/specs-and-options.js';
import { classOwning } from './registry/lookup.js';
import { isOneClass } from './registry/replacements.js';
import { constructorOf, isNativeFunction, isPlatformClass } from './source-scan/reflect.js';

const BUILTIN_BRAND = Symbol.for('json-io-ts.builtin');

/** How a prototype descends from a built-in type. */
export interface Lineage {
  /** The nearest built-in type: `Object` for an ordinary class. */
  readonly base: Builtin;
  /** The user's prototypes on the way there, nearest first. Empty for a built-in type itself. */
  readonly prototypes: readonly object[];
  /** A platform class on the way whose state cannot be reached, such as `Promise`. */
  readonly opaque: string | undefined;
  /** What {@link descendsFrom} has found so far. */
  ancestors?: WeakMap<Class, boolean>;
}

/** The lineage of a built-in type itself. */
export function builtinLineage(base: Builtin): Lineage {
  return { base, prototypes: [], opaque: undefined };
}

function builtinWith(prototype: object): Builtin | undefined {
  const own = findBuiltin((type) => type.class?.prototype === prototype);
  if (own !== undefined) return own;
  const brand: unknown = Object.getOwnPropertyDescriptor(prototype, BUILTIN_BRAND)?.value;
  if (brand !== undefined) return findBuiltin((type) => type.name === brand);
  const foreign = constructorOf(prototype);
  if (foreign !== undefined && standsForDate(foreign)) return builtinNamed('Date');
  // Another realm has classes of its own under the same names.
  return foreign && isNativeFunction(foreign) ? findBuiltin((type) => type.class?.name === foreign.name) : undefined;
}

/** Node's errors are of hidden subclasses, which have a getter that gives the standard class as their `constructor`. */
function posesAsAncestor(prototype: object): boolean {
  const getter = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.get;
  const posed: unknown = getter?.call(prototype);
  return typeof posed === 'function' && prototype instanceof posed;
}

/** Works out which built-in type a prototype extends, in any realm. */
export function lineageOf(start: object | null): Lineage {
  if (start === null) return builtinLineage(builtinNamed(NULL_PROTOTYPE));
  const prototypes: object[] = [];
  let opaque: string | undefined;
  for (let prototype: object | null = start; prototype !== null; prototype = Object.getPrototypeOf(prototype)) {
    const base = builtinWith(prototype);
    if (base !== undefined) return { base, prototypes, opaque };
    if (posesAsAncestor(prototype)) continue;
    const owner = constructorOf(prototype);
    if (owner !== undefined && isPlatformClass(owner)) opaque ??= owner.name || 'its base class';
    prototypes.push(prototype);
  }
  return { base: builtinNamed('Object'), prototypes, opaque };
}

/** Whether instances with this lineage are of a class, be it the user's or a built-in one of any realm. */
export function descendsFrom(lineage: Lineage, ancestor: Class): boolean {
  lineage.ancestors ??= new WeakMap();
  let answer = lineage.ancestors.get(ancestor);
  if (answer === undefined) {
    answer = hasAncestor(lineage, ancestor);
    lineage.ancestors.set(ancestor, answer);
  }
  return answer;
}

function hasAncestor({ base, prototypes }: Lineage, ancestor: Class): boolean {
  if (prototypes.some((prototype) => isOneClass(prototype, ancestor.prototype as object))) return true;
  const builtin = base.class === ancestor ? ancestor : builtinWith(ancestor.prototype as object)?.class;
  if (builtin === undefined || base.class === undefined) return false;
  return base.class === builtin || base.class.prototype instanceof builtin;
}

/** What an own key would hide on the user's prototypes, if anything. */
export function hiddenBy(key: string, { prototypes }: Lineage): 'method' | 'getter' | undefined {
  const found = findProperty(prototypes[0] ?? null, key);
  if (found === undefined || key === 'constructor' || !prototypes.includes(found.owner)) return undefined;
  if (typeof found.value === 'function') return 'method';
  return found.get !== undefined && found.set === undefined ? 'getter' : undefined;
}

/** The entries that per-class options hold for a lineage's classes, the nearest class's first. */
export function inheritedFrom<T>(byClass: ReadonlyMap<Class, T>, lineage: Lineage): T[] {
  if (byClass.size === 0) return [];
  const distance = (ancestor: Class): number => lineage.prototypes.indexOf(ancestor.prototype as object) >>> 0;
  return [...byClass]
    .filter(([ancestor]) => descendsFrom(lineage, ancestor))
    .sort(([one], [other]) => distance(one) - distance(other))
    .map(([, entry]) => entry);
}

/** The user's classes in a lineage, nearest first. `type` is that of its first prototype, which may not name it. */
export function classesIn({ prototypes }: Lineage, registry: Registry, type: Class | undefined): Class[] {
  return prototypes.flatMap((link, index) => (index === 0 ? type : classOwning(registry, link)) ?? []);
}
