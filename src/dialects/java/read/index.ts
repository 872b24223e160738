import type { Builtin } from '../../../builtins/builtin.js';
import { builtinNamed } from '../../../builtins/catalog.js';
import type { ForeignTypes } from '../../../builtins/foreign-types.js';
import { TrackingMap } from '../../../collections/tracking-map.js';
import type { ReadDialect } from '../../../read/model/dialect.js';
import { arrayTypeNamed, textOfCharArray } from './arrays.js';
import { readEnumSet } from './enum-sets.js';
import { patternType } from './pattern.js';
import { scalarTypes } from './scalars.js';
import { textTypes } from './text.js';
import { timeTypes } from './time.js';
import { bindingOfUnknown } from './unclaimed-names.js';
import { variantNamed, variantOf } from './variants.js';

/** The keys by which a type is known in a field that Java declares as that type, and so writes without `@type`. */
const TELLING_KEYS: Readonly<Record<string, string>> = {
  'time,nanos': 'Timestamp',
  'time,zone': 'Calendar',
  calendar: 'Calendar',
  localDate: 'LocalDate',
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
function typeWithKeys(keys: readonly string[]): Builtin | undefined {
  const signature = keys.join();
  return Object.hasOwn(TELLING_KEYS, signature) ? javaTypeNamed(TELLING_KEYS[signature]) : undefined;
}

/** Java's types, and its forms of the built-in ones. */
export const JAVA_TYPES: ForeignTypes = {
  description: "one of Java's types",
  typeNamed: javaTypeNamed,
  typeWithKeys,
  collectionNamed: arrayTypeNamed,
  // A constant that has a body of its own is named after its enum, with a number.
  enumNameIn: (name) => name.replace(/\$\d+$/, ''),
  variantNamed,
  variantOf,
};

/** All that a reader of this library's format needs in order to read what Java's json-io writes as well. */
export function javaForms(): Omit<ReadDialect, 'keyOf'> {
  return {
    foreignTypes: JAVA_TYPES,
    textInArray: textOfCharArray,
    readEnumSet,
    bindingOfUnknown,
    repeatedMetaKeyRemedy:
      "The document was damaged when written, as by Java's json-io from a map with such a key. plainJson() reads it as data.",
  };
}
