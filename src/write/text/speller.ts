import { type MetaName, metaKey } from '../../base/meta-keys.js';
import { unicodeEscape } from '../../base/wording.js';
import type { WriteOptions } from '../../contracts/specs-and-options.js';
import type { Speller } from '../model/label.js';
import { encodeLabel } from './encode.js';

/** Text with a control character, a quote, a backslash or a surrogate. V8 passes the others faster than it finds these. */
export const MAY_NEED_ESCAPES = /^(?![ !#-[\]-\ud7ff\ue000-\uffff]*$)/;

/** Where a dialect spells text otherwise than `JSON.stringify` does. */
export interface TextRules {
  /** Adds escapes to a string's JSON, given without its quotes. `isSliced` is for the first slice of several. */
  addEscapes?(json: string, isSliced: boolean): string;
  /** Whether a key goes without quotes. */
  isBareKey?(key: string): boolean;
}

/** The speller for a set of options. */
export function spellerFor(options: WriteOptions, rules: TextRules): Speller {
  const spellMetaKey = (name: MetaName): string => metaKey(name, options.metaPrefix, options.shortMetaKeys);
  const escaped = (text: string, isSliced = false): string => {
    let json = MAY_NEED_ESCAPES.test(text) ? JSON.stringify(text).slice(1, -1) : text;
    if (options.escapeHtml) json = json.replace(/[<>&\u2028\u2029]/g, unicodeEscape);
    return rules.addEscapes?.(json, isSliced) ?? json;
  };
  const key = (name: string): string =>
    `${rules.isBareKey?.(name) ? name : `"${escaped(name)}"`}:${options.prettyPrint ? ' ' : ''}`;
  const [id, ref, version] = (['id', 'ref', 'version'] as const).map((name) => encodeLabel(key(spellMetaKey(name))));
  return {
    id,
    ref,
    version,
    hasBareKeys: rules.isBareKey !== undefined,
    metaKey: spellMetaKey,
    escaped,
    key,
    typeLabel: (name) => encodeLabel(`${key(spellMetaKey('type'))}"${escaped(name)}"`),
  };
}
