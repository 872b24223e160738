// What json-io 4.103 or 4.30 was seen to misread, and what both were seen to read beside it.
import { toJson, WriteOptionsBuilder } from 'json-io-ts';
import { expect, test } from 'vitest';
import { tied } from '../../format/helpers.js';
import { typed } from './reading.js';

const options = new WriteOptionsBuilder().javaCompatible().build();
const write = (value: unknown) => toJson(value, options);
const MAP = '"@type":"java.util.LinkedHashMap"';

class Node {}
const set = (...members: unknown[]) => new Set(members);
const keyed = (...keys: unknown[]) => new Map(keys.map((key) => [key, 0]));
const cyclic = () => tied({} as { me?: object }, (object) => Object.assign(object, { me: object }));

const ALIKE: [string, () => unknown[]][] = [
  ['plain objects', () => [{ a: 1 }, { b: 2 }]],
  ['Maps', () => [keyed('a'), keyed('b')]],
  ['an object and a Map', () => [{ a: 1 }, keyed('b')]],
  ['null and undefined', () => [null, undefined]],
  ['equal Dates', () => [new Date(5), new Date(5)]],
  ['equal URLs', () => [new URL('file:///a'), new URL('file:///a')]],
  ['equal Sets', () => [set(1, 'a'), set('a', 1)]],
  ['empty Sets', () => [set(), set()]],
];

test.each(ALIKE)('refuses %s in a Set or as keys', (_name, members) => {
  const refusal = (path: string) =>
    expect.objectContaining({ code: 'UNSUPPORTED_VALUE', path, message: expect.stringMatching(/keep only one/) });
  expect(() => write({ it: set('x', ...members()) })).toThrow(refusal('$.it[2]'));
  expect(() => write({ it: keyed('x', ...members()) })).toThrow(refusal('$.it.@keys[2]'));
});

test('refuses Sets in a Set that Java would add before it has filled them', () => {
  const members = [set(1), set(2)];
  expect(() => write([...members, set(...members)])).toThrow(expect.objectContaining({ path: '$[2][1]' }));
});

test.each([
  ['one plain object', [{ a: 1 }, 'x', null]],
  ['one plain object in a cycle', [cyclic()]],
  ['equal arrays', [[1], [1]]],
  ['equal instances', [new Node(), new Node()]],
  ['Dates that differ', [new Date(5), new Date(6)]],
  ['Sets that differ', [set(1), set('1'), set(new Node()), set(new Node())]],
  ['a number and a bigint', [1, 1n]],
])('writes a Set of %s', (_name, members) => {
  expect(JSON.parse(write(set(...members)))['@items']).toHaveLength(members.length);
});

test.each([
  ['a key', keyed(cyclic()), '$.@keys[0]'],
  ['a Set in a Set', set(tied(set(), (inner) => inner.add(inner))), '$[0]'],
])('refuses %s whose hash code has no end', (_name, value, path) => {
  expect(() => write(value)).toThrow(expect.objectContaining({ path, message: expect.stringMatching(/cycle/) }));
});

test('a deep key is hashed without the call stack', () => {
  let key = {};
  for (let depth = 0; depth < 20_000; depth++) key = { key };
  expect(write(keyed(key)).length).toBeGreaterThan(100_000);
});

test('an object with the key "value" is a map where an object or a Map refers to it', () => {
  const lone = { value: 1 };
  expect(write(tied({ value: 1 }, (node) => Object.assign(node, { me: node })))).toBe(
    `{"@id":1,${MAP},"value":1,"me":{"@ref":1}}`,
  );
  expect(write([{ a: lone }, lone])).toBe(`[{"a":{"@ref":1}},{"@id":1,${MAP},"@keys":["value"],"@items":[1]}]`);
  expect(write([new Map([[1, lone]]), lone])).toContain(`{"@id":1,${MAP},"@keys":["value"]`);
  expect(write([lone, lone])).toBe('[{"@id":1,"value":1},{"@ref":1}]');
});

test('refuses a cause that would be a reference, and keeps one that is defined in its place', () => {
  const cause = new Error('inner');
  const error = new Error('outer', { cause });
  expect(() => write([cause, error])).toThrow(expect.objectContaining({ path: '$[1].cause' }));
  expect(write([error, [[cause]]])).toContain('"cause":{"@id":1,');
});

test.each([
  'wss://a.invalid/',
  'data:text/plain,a',
  'mailto:',
  'jar:x',
  'http://a.invalid/a|b',
  'http://a.invalid/a[1]',
  'http://a.invalid/?a={b}',
  'http://a.invalid/100%',
  'http://a.invalid/#a#b',
])('refuses the URL %s', (href) => {
  expect(() => write([new URL(href)])).toThrow(expect.objectContaining({ code: 'UNSUPPORTED_VALUE', path: '$[0]' }));
});

test.each([
  'http://u:p@[::1]:8/a%20b',
  'http://a.invalid/?a[]=b',
  'http://a_b.invalid/?#',
  'ftp://a.invalid/',
  'file:///a',
  'mailto:a@b.invalid',
  'jar:file:/a.jar!/b',
])('writes the URL %s', (href) => {
  expect(write(new URL(href))).toBe(typed('java.net.URL', `"value":"${href}"`));
});
