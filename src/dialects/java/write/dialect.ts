import { UnplacedError } from '../../../base/unplaced-error.js';
import { quote, unicodeEscape } from '../../../base/wording.js';
import { defaultAliases } from '../../../classes/registry/aliases.js';
import type { WriteDialect } from '../../../write/dialect.js';
import { FastPath } from '../../../write/model/fast-path.js';
import { NATIVE_DIALECT } from '../../native/write.js';
import { layoutAt } from './declared-places.js';
import { describeForJava, javaNameOf, looksLikeMetaKeyToJava, needsTwoArraysForJava } from './forms.js';
import { review } from './review.js';
import { JavaScalars } from './scalars.js';

/** 4.103 misreads a string whose first escape comes after 255 characters. */
const LATEST_SAFE_ESCAPE = 200;

function addEscapes(json: string, isSliced: boolean): string {
  const firstEscape = json.indexOf('\\');
  if (firstEscape === 0 || (firstEscape <= LATEST_SAFE_ESCAPE && !isSliced)) return json;
  return json.replace(/^./su, (first) => first.split('').map(unicodeEscape).join(''));
}

function dataKey(key: string): string {
  if (!looksLikeMetaKeyToJava(key)) return key;
  const problem = `Java would take the field ${quote(key)} for a meta key`;
  throw new UnplacedError('UNSUPPORTED_VALUE', problem, 'Rename the field.');
}

/** For Java's json-io, 4.30 and 4.103 alike. */
export function javaDialect(): WriteDialect {
  return {
    ...NATIVE_DIALECT,
    valuesKey: 'items',
    // Java needs its own order, with the keys before the items.
    keptOfMetaKeys: 'nothing',
    hasOwnForms: false,
    fastPaths: FastPath.HotLoop,
    describerFor: describeForJava,
    dataKey,
    addEscapes,
    needsTwoArrays: needsTwoArraysForJava,
    layoutForDeclaredKeys: () => undefined,
    builtinName: javaNameOf,
    knowsAlias: (name, alias) => !defaultAliases().some((line) => line.type === name && line.alias === alias),
    scalarWriter: (context, tokens) => new JavaScalars(context, tokens),
    review,
    layoutAt,
  };
}
