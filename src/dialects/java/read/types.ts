import type { Builtin } from '../../../builtins/builtin.js';
import { builtinNamed } from '../../../builtins/catalog.js';
import { TrackingMap } from '../../../collections/tracking-map.js';
import { patternType } from './pattern.js';
import { scalarTypes } from './scalars.js';
import { textTypes } from './text.js';
import { timeTypes } from './time.js';

/** The keys by which a type is known in a field that Java declares as that type, and so writes without `@type`. */
const TELLING_KEYS: Readonly<Record<string, string>> = {
  'time,nanos': 'Timestamp',
  'time,zone': 'Calendar',
  'present,value': 'Optional',
  present: 'Optional',
};

let typesByAlias: ReadonlyMap<string, Builtin> | undefined;

function allTypes(): Builtin[] {
  // Java writes a TrackingMap as its entries alone.
  const trackingMap: Builtin = { form: 'map', name: 'JavaTrackingMap', class: TrackingMap };
  return [...scalarTypes(), ...textTypes(), ...timeTypes(), patternType(), trackingMap, builtinNamed('Object')];
}

/** The reader for one of Java's types, by its alias in `aliases.txt`. */
export function javaTypeNamed(alias: string): Builtin | undefined {
  typesByAlias ??= new Map(allTypes().map((type) => [type.name, type]));
  return typesByAlias.get(alias);
}

/** The type of Java's that an object without `@type` is, if it has exactly the keys that only that type has. */
export function javaTypeWithKeys(keys: readonly string[]): Builtin | undefined {
  const signature = keys.join();
  return Object.hasOwn(TELLING_KEYS, signature) ? javaTypeNamed(TELLING_KEYS[signature]) : undefined;
}
