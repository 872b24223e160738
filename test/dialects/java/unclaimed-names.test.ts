import {
  arrayOf,
  CaseInsensitiveMap,
  CaseInsensitiveSet,
  ClassRegistry,
  enumOf,
  JsonObject,
  mapOf,
  ReadOptionsBuilder,
  setOf,
  toJson,
  toObjects,
} from 'json-io-ts';
import { expect, test } from 'vitest';
import { expectSameGraph } from '../../support/same-graph.js';
import { expectRefused, typed } from './reading.js';

const COMPACT_MAP = 'com.cedarsoftware.util.CompactMap';
const configured = (type: string, config: string, data: string) => typed(type, `"config":"${config}","data":${data}`);
const map = (...entries: [unknown, unknown][]) => new Map(entries);

test.each([
  [typed('Path', '"value":"a/b"'), 'a/b'],
  [typed('java.nio.file.Path', '"value":"a/b"'), 'a/b'],
  [typed('File', '"value":"a/b"'), 'a/b'],
  [typed('File', '"path":"a/b"'), 'a/b'],
  [typed('BitSet', '"value":"100101"'), '100101'],
  [typed('BitSet', '"value":""'), ''],
  [typed('SimpleEntry', `"key":"k","value":${typed('Integer', '"value":1')}`), { key: 'k', value: 1 }],
  [typed('java.util.AbstractMap$SimpleImmutableEntry', '"key":1,"value":null'), { key: 1, value: null }],
  [typed('java.time.DayOfWeek', '"name":"MONDAY"'), 'MONDAY'],
  [typed('java.lang.Thread$State', '"name":"NEW"'), 'NEW'],
  ['{"@enum":"java.time.Month","@items":["MAY"]}', new Set(['MAY'])],
  ['{"@enum":"java.time.Month"}', new Set()],
  [typed('[Ljava.time.Month;', '"@items":["MAY"]'), ['MAY']],
  [typed('CompactMap', '"a":1'), map(['a', 1])],
  [typed(COMPACT_MAP, '"@keys":[1],"@items":[2]'), map([1, 2])],
  [typed('CompactCILinkedMap', '"A":1'), new CaseInsensitiveMap([['A', 1]])],
  [typed('CompactSet', '"@items":[1]'), new Set([1])],
  [typed('CompactSet'), new Set()],
  [typed('CompactCIHashSet', '"@items":["A"]'), new CaseInsensitiveSet(['A'])],
  [typed('ConcurrentList', '"@items":[1]'), [1]],
  [typed('CheckedSortedMap', '"a":1'), map(['a', 1])],
  [typed('ConcurrentSkipListMapKeySet', '"@items":[1]'), new Set([1])],
  [configured(COMPACT_MAP, 'java.util.TreeMap/CS/S50/id/Rev', '{"9":1,"10":2}'), map(['9', 1], ['10', 2])],
  [configured(COMPACT_MAP, 'java.util.HashMap/CS/S50/id/Unord', '{"@keys":[1],"@items":[2]}'), map([1, 2])],
  [configured(COMPACT_MAP, 'java.util.HashMap/CI/S50/id/Unord', '{"A":1}'), new CaseInsensitiveMap([['A', 1]])],
  [configured('CompactSet', 'CS/S50/Ins', '[2,1]'), new Set([2, 1])],
  [configured('CompactSet', 'CI/S50/Ins', '["A"]'), new CaseInsensitiveSet(['A'])],
  [configured('CompactMap', 'mine', '1'), map(['config', 'mine'], ['data', 1])],
])('reads %s', (json, value) => {
  expectSameGraph(toObjects(json), value);
});

test('declared types apply to them', () => {
  const Day = { MONDAY: 1 };
  const read = (json: string, type: never) => toObjects(json, null, type);
  expect(read(`[${typed('java.time.DayOfWeek', '"name":"MONDAY"')}]`, arrayOf(enumOf(Day)))).toEqual([1]);
  expect(read('{"@enum":"java.time.DayOfWeek","@items":["MONDAY"]}', setOf(enumOf(Day)))).toEqual(new Set([1]));
  expect(read(configured(COMPACT_MAP, 'x/CS/S1/-/Ins', '{"a":5}'), mapOf(String, Date))).toEqual(
    map(['a', new Date(5)]),
  );
});

test('a cycle may run through a configured CompactMap', () => {
  const read = toObjects(`{"@id":1,"@type":"CompactMap","config":"x/CS/S1/-/Ins","data":{"me":{"@ref":1}}}`);
  expect(read.get('me')).toBe(read);
});

test.each([
  typed('Path', '"segments":["a"]'),
  typed('File', '"value":"a","size":1'),
  typed('SimpleEntry', '"title":"a"'),
  typed('CompactSet', '"size":1'),
  typed('acme.Colour', '"name":"RED"'),
  '{"@enum":"acme.Colour","@items":["RED"]}',
])('%s is not taken for one of them', (json) => {
  expectRefused(json, /unknown/);
});

test("the names stay free for the user's classes", () => {
  class Path {
    value = 'a';
  }
  const json = toJson(new Path());
  const registry = new ClassRegistry();
  registry.registerClass(Path);
  expect(json).toBe(typed('Path', '"value":"a"'));
  expect(toObjects(json, null, Path)).toBeInstanceOf(Path);
  expect(toObjects(json, new ReadOptionsBuilder().registry(registry).build())).toBeInstanceOf(Path);
  expect(toObjects(json, new ReadOptionsBuilder().failOnUnknownType(false).build())).toBeInstanceOf(JsonObject);
  expectRefused(json, /denied/, new ReadOptionsBuilder().denyTypes('Path').build());
});
