import fc from 'fast-check';
import * as model from './model.js';

const TOKEN = /"(?:[^"\\]|\\.)*"|[^"{}[\],:]+|./gs;
const NAMES = [
  'Map',
  'Array',
  'Set',
  'Date',
  'Uint8Array',
  'Float64Array',
  'boxed',
  'Error',
  'TrackingMap',
  'undefined',
];
const FOREIGN_NAMES = ['Function', 'Object', 'Optional', 'Long', 'int[][]', 'char[]', 'ArrayList', 'Timestamp'];
const KEYS = ['@id', '@ref', '@type', '@keys', '@values', '@items', '@version', '@enum', 'value', 'length', 'buffer'];
const WORDS = [...NAMES, ...FOREIGN_NAMES, ...KEYS, ...Object.keys(model), '__proto__', 'constructor', 'prototype'];
const SCALARS = ['1', '2', '-1', '1e9', '4294967295', '1.5', 'null', 'true', '[]', '{}', '{"@ref":1}', '[[1]]'];

export const mutations = fc.array(
  fc.record({
    at: fc.nat(),
    word: fc.constantFrom(...WORDS.map((word) => `"${word}"`)),
    scalar: fc.constantFrom(...SCALARS),
    how: fc.constantFrom('replace', 'replace', 'replace', 'add', 'copy', 'delete'),
  }),
  { minLength: 1, maxLength: 3 },
);

/** Most mutations keep the text valid JSON, so that they reach the resolver. */
export function mutate(json, { at, word, scalar, how }) {
  const tokens = json.match(TOKEN) ?? [''];
  const places = tokens.flatMap((token, index) =>
    (how === 'add' ? token === '{' : !/^[{}[\],:]$/.test(token)) ? [index] : [],
  );
  const index = how === 'delete' ? at % tokens.length : (places[at % places.length] ?? 0);
  const isKey = tokens[index + 1] === ':';
  tokens[index] = {
    replace: isKey || at % 2 === 0 ? word : scalar,
    add: `{${word}:${scalar},`,
    copy: tokens[places[(at >> 8) % places.length]],
    delete: '',
  }[how];
  return tokens.join('');
}
