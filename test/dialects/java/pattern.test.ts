import { type Fields, ReadOptionsBuilder, toObjects } from 'json-io-ts';
import { expect, test } from 'vitest';
import { expectRefused, typed } from './reading.js';

const PATTERN = 'java.util.regex.Pattern';
const pattern = (value: string, flags?: unknown) => JSON.stringify({ '@type': PATTERN, value, flags });

test.each([
  ['^\\d+(\\.\\d{2})?$', undefined, /^\d+(\.\d{2})?$/],
  ['a', 2 | 8 | 32, /a/ims],
  ['(?is)a.', undefined, /a./is],
  ['(?m)(?s-i)a', 2, /a/ms],
  ['(?i)a.b[', 16, /\(\?i\)a\.b\[/],
  ['(?iu)é', undefined, /é/i],
  ['\\p{Lu}\\P{N}', undefined, /\p{Lu}\P{N}/u],
  ['[😀-😎]', undefined, /[😀-😎]/u],
  ['(a)(?<b>b)\\2\\k<b>', undefined, /(a)(?<b>b)\2\k<b>/],
  ['[^\\]&]\\[a&&\\\\Q', undefined, /[^\]&]\[a&&\\Q/],
])('reads %s with the flags %s', (source, flags, expected) => {
  expect(toObjects(pattern(source, flags), null, RegExp)).toEqual(expected);
});

test("reads the JDK's own fields", () => {
  expect(toObjects(typed(PATTERN, '"pattern":"a+","flags":2'))).toEqual(/a+/i);
});

test.each([
  ...['\\Aa', 'a\\z', 'a\\Z', '\\G', '\\Qa.\\E', '\\h', '\\v', '\\R', '\\X', '\\e', '\\a', '\\0101', '\\ca', '\\x{41}'],
  ...['\\b{g}', '\\N{SPACE}', '\\pL', '\\p{Alpha}', '\\p{IsLatin}', '[a-z&&b]', '[a[b]]', '[]a]', '[^]a]'],
  ...['(a)\\11', '(?:a)\\1', '[(]\\1'],
])('refuses %s, which JavaScript would read differently', (source) => {
  expectRefused(pattern(source), /means something else in JavaScript/);
});

test.each([
  ['a++', 0, /does not have its syntax/],
  ['(?>a)', 0, /does not have its syntax/],
  ['a(?i)b', 0, /does not have its syntax/],
  ['(?x)a b', 0, /no flag like COMMENTS/],
  ['a', 256, /no flag like UNICODE_CHARACTER_CLASS/],
  ['é', 2, /ASCII letters alone/],
  ['(?i)\\u00e9', 0, /ASCII letters alone/],
  ['\\P{Lu}', 2 | 64, /case of a property/],
  ['a', 'i', /bit mask/],
  ['a', 512, /bit mask/],
])('refuses %s with the flags %s', (source, flags, message) => {
  expectRefused(pattern(source, flags), message);
});

test('refuses a Pattern without its source', () => {
  expectRefused(typed(PATTERN), /found none/);
  expectRefused(typed(PATTERN, '"flags":0'), /a string under "value"/);
});

test('a factory takes a pattern that has no RegExp', () => {
  class Source {
    constructor(readonly text: unknown) {}
  }
  const options = new ReadOptionsBuilder()
    .coerceClass(PATTERN, Source)
    .addClassFactory(Source, ({ value }: Fields) => new Source(value))
    .build();
  expect(toObjects(pattern('\\Aa++'), options)).toStrictEqual(new Source('\\Aa++'));
});
