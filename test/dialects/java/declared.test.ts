// Forms that json-io 4.103 and 4.30 were both seen to read into a field of the named Java type.
import { arrayOf, CaseInsensitiveMap, enumOf, mapOf, recordOf, setOf } from 'json-io-ts';
import { expect, test } from 'vitest';
import { fieldOf, modelOf, Sku, Status } from './model.js';
import { typed } from './reading.js';

const map = (...entries: [unknown, unknown][]) => new Map(entries);
const strings = arrayOf(String);
const names = mapOf(String, String);

test.each([
  ['TreeMap<String, String>', names, map(['a', 'b']), '{"a":"b"}'],
  ['Properties', Map, map(), '{}'],
  ['Map<String, String> with a meta key', names, map(['@id', 'b']), '{"@keys":["@id"],"@items":["b"]}'],
  ['SortedMap<Long, String>', mapOf(BigInt, String), map([1n, 'b']), '{"@keys":[1],"@items":["b"]}'],
  ['Map<String, Long>', mapOf(String, BigInt), map(['a', 1n]), '{"a":1}'],
  ['Map<String, Long> as a record', recordOf(BigInt), { a: 1n }, '{"a":1}'],
  ['Map<String, Long> with a meta key', recordOf(BigInt), { $id: 1n }, '{"@keys":["$id"],"@items":[1]}'],
  ['SortedSet<String>', setOf(String), new Set(['a']), '["a"]'],
  ['EnumSet<Status>', setOf(enumOf(Status)), new Set([1]), `[${typed('m.Status', '"name":"PAID"')}]`],
  ['List<Long>', arrayOf(BigInt), [2n ** 63n - 1n, -(2n ** 63n)], '[9223372036854775807,-9223372036854775808]'],
  [
    'List<BigInteger>',
    arrayOf(BigInt),
    [2n ** 63n],
    `[${typed('java.math.BigInteger', '"value":"9223372036854775808"')}]`,
  ],
  ['long', BigInt, 5n, typed('java.math.BigInteger', '"value":"5"')],
  ['List<Sku>', arrayOf(Sku), [new Sku()], `[${typed('m.Sku', '"code":"A"')}]`],
  ['List<List<String>>', arrayOf(strings), [['a'], []], '{"@items":[{"@items":["a"]},{"@items":[]}]}'],
  ['List<TreeSet<String>>', arrayOf(setOf(String)), [new Set(['a'])], '{"@items":[{"@items":["a"]}]}'],
  ['List<TreeMap<String, String>>', arrayOf(names), [map(['a', 'b'])], '{"@items":[{"a":"b"}]}'],
  ['List<Map<String, String>> with a null', arrayOf(names), [map(['a', 'b']), null], '[{"a":"b"},null]'],
  ['Map<String, String[]>', mapOf(String, strings), map(['a', ['b']]), '{"a":{"@items":["b"]}}'],
  [
    'CaseInsensitiveMap<String, String>',
    mapOf(String, String, CaseInsensitiveMap),
    new CaseInsensitiveMap([['A', 'b']]),
    typed('com.cedarsoftware.util.CaseInsensitiveMap', '"A":"b"'),
  ],
])('writes for a %s, and reads that back', (_java, type, value, json) => {
  const field = fieldOf(type);
  expect(field.write(value)).toBe(json);
  expect(field.read(json)).toStrictEqual(value);
});

test('a shared Set or Map names no class either', () => {
  const { write, read } = modelOf({ s: setOf(BigInt), t: setOf(BigInt), m: names, n: names });
  const [set, entries] = [new Set([1n]), map(['a', 'b'])];
  const json = '"s":{"@id":1,"@items":[1]},"t":{"@ref":1},"m":{"@id":2,"a":"b"},"n":{"@ref":2}';
  expect(write({ s: set, t: set, m: entries, n: entries })).toBe(json);
  const { s, t, m, n } = read(json);
  expect([s, m]).toStrictEqual([set, entries]);
  expect([s === t, m === n]).toEqual([true, true]);
});

test('a long that is text keeps its type in a list', () => {
  const field = fieldOf(arrayOf(BigInt), (builder) => builder.writeLongsAsStrings());
  expect(field.write([5n])).toBe(`[${typed('long', '"value":"5"')}]`);
});

const list = ['a'];
test.each([
  ["a Map's value that is shared", mapOf(String, strings), map(['a', list], ['b', list]), '$.v.b'],
  ['the same under a number', mapOf(Number, strings), map([1, list], [2, list]), '$.v.@values[1]'],
  ["a record's value that is shared", recordOf(strings), { a: list, b: list }, '$.v.b'],
  ['equal lists in a Set', setOf(strings), new Set([['a'], ['a']]), '$.v[1]'],
  ['equal lists as keys', mapOf(strings, String), map([[], 'a'], [[], 'b']), '$.v.@keys[1]'],
])('refuses %s', (_name, type, value, path) => {
  expect(() => fieldOf(type).write(value)).toThrow(expect.objectContaining({ code: 'UNSUPPORTED_VALUE', path }));
});

test('lists that differ may be in a Set', () => {
  expect(fieldOf(setOf(strings)).write(new Set([['a'], ['b']]))).toBe('{"@items":[{"@items":["a"]},{"@items":["b"]}]}');
});
