import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultAliases, parseAliases, wildcardMatcher } from '../../../src/classes/registry/aliases.js';
import { expectRefusal } from '../support.js';

test('reads lines, comments, a byte order mark and every line ending', () => {
  expect(parseAliases('\ufeff# all\r\na.B$C = C\r\n\n  [I=int[] # why\rx = C#')).toEqual([
    { type: 'a.B$C', alias: 'C' },
    { type: '[I', alias: 'int[]' },
    { type: 'x', alias: 'C#' },
  ]);
});

test('takes names in quotes', () => {
  expect(parseAliases(`"a.B" = 'B' # why\n'a = b'="C #"\nd = “D”\ne = E'`).map(Object.values)).toEqual([
    ['a.B', 'B'],
    ['a = b', 'C #'],
    ['d', 'D'],
    ['e', "E'"],
  ]);
});

test.each(['a', "a = 'b", "a = ''", "a = 'b'c", 'a = #b', 'a =', '= b', 'a = b = c', 'a = b c'])(
  'refuses %j with its line',
  (line) => {
    const parse = () => parseAliases(`# one\r\n\n${line}`);
    expectRefusal(parse, `on line 3 of the aliases but found "${line}"`);
    expect(parse).toThrow(expect.objectContaining({ line: 3 }));
  },
);

test('refuses what is not text', () => expectRefusal(() => parseAliases(Buffer.from('a=b')), 'found a Buffer'));

test('the defaults are those of aliases.txt, parsed once', () => {
  expect(defaultAliases()).toEqual(
    parseAliases(readFileSync(new URL('../../../aliases.txt', import.meta.url), 'utf8')),
  );
  expect(defaultAliases()).toContainEqual({ type: 'java.util.Date', alias: 'Date' });
  expect(defaultAliases()).toBe(defaultAliases());
});

test('wildcards match as the equivalent regular expression does', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '.', '😀', '*', '?'), maxLength: 6 });
  const property = fc.property(text, text, (pattern, name) => {
    const model = new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('?', '.').replaceAll('*', '.*')}$`, 'u');
    expect(wildcardMatcher(pattern)(name)).toBe(model.test(name));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test('many stars do not blow up', () => {
  expect(wildcardMatcher(`${'*a'.repeat(100)}b`)('a'.repeat(10_000))).toBe(false);
});
