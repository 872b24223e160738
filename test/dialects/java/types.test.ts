import {
  CaseInsensitiveMap,
  CaseInsensitiveSet,
  ClassRegistry,
  ReadOptionsBuilder,
  TrackingMap,
  toJson,
  toObjects,
  WriteOptionsBuilder,
} from 'json-io-ts';
import { describe, expect, test } from 'vitest';
import aliases from '../../../aliases.txt?raw';
import { isReservedName } from '../../../src/builtins/reserved-names.js';
import { javaTypeNamed } from '../../../src/dialects/java/read/index.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { expectRefused, typed } from './reading.js';

class Part {
  n = 1;
}
const Size = { SMALL: 's', LARGE: 'l' } as const;
const registry = new ClassRegistry();
registry.registerClass(Part, { name: 'acme.Part' });
registry.registerEnum(Size, { name: 'acme.Size' });
const options = new ReadOptionsBuilder().registry(registry).build();
const entries: [string, number][] = [['k', 1]];

describe('aliases.txt', () => {
  const lines = aliases.split('\n').filter((line) => /^[^#]/.test(line));
  const pairs = lines.map((line) => line.split(' = '));

  test('lists each name once, with an alias that has a reader', () => {
    expect(new Set(pairs.map(([name]) => name)).size).toBe(lines.length);
    expect(pairs.filter(([, alias]) => !isReservedName(alias) && javaTypeNamed(alias) === undefined)).toEqual([]);
  });

  test.each(['Node', 'Event', 'File', 'List', 'Queue', 'Pattern', 'Currency', 'Point', 'Exception'])(
    'leaves the name %s to users',
    (name) => {
      const type = { [name]: class {} }[name];
      expect(toJson(new type())).toBe(typed(name));
    },
  );
});

test.each([
  ['ArrayList', '', []],
  ['java.util.Collections$EmptyList', '', []],
  ['java.util.Arrays$ArrayList', '"@items":[1]', [1]],
  ['java.util.ArrayDeque', '"@items":[1]', [1]],
  ['HashSet', '', new Set()],
  ['java.lang.Object', '', {}],
  ['java.util.TreeSet', '"@items":[2,1]', new Set([2, 1])],
  ['EmptyMap', '', new Map()],
  ['java.util.HashMap', '"value":1', new Map([['value', 1]])],
  ['TreeMap', `"@keys":[${typed('int', '"value":1')}],"@items":[2]`, new Map([[1, 2]])],
  ['com.cedarsoftware.util.CaseInsensitiveMap', '"k":1', new CaseInsensitiveMap(entries)],
  ['com.cedarsoftware.util.CaseInsensitiveSet', '"@items":["A"]', new CaseInsensitiveSet(['A'])],
  ['com.cedarsoftware.util.TrackingMap', '"k":1', new TrackingMap(new Map(entries))],
  ['byte[]', '"@items":[-1,1]', Uint8Array.of(255, 1)],
  ['ByteBuffer', '"value":"/wE="', Uint8Array.of(255, 1)],
  ['[S', '"@items":[-1]', Int16Array.of(-1)],
  ['[J', '"@items":[9007199254740993]', BigInt64Array.of(9007199254740993n)],
  ['[Z', '"@items":[true]', [true]],
  ['[[I', '"@items":[[1],null]', [Int32Array.of(1), null]],
  ['float[][]', '"@items":[[0.5]]', [Float32Array.of(0.5)]],
  ['char[][]', '"@items":[["ab"]]', ['ab']],
  ['[Ljava.lang.String;', '"@items":["a",null]', ['a', null]],
  ['[Ljava.lang.Object;', '"@items":[{"n":1}]', [{ n: 1 }]],
  ['[Lacme.Part;', '"@items":[{"n":1}]', [new Part()]],
  ['[[Lacme.Size;', '"@items":[["SMALL",{"name":"LARGE"}]]', [['s', 'l']]],
  ['BigInteger[]', '"@items":["1"]', [1n]],
  ['[Ljava.util.Date;', '"@items":[5]', [new Date(5)]],
  ['Timestamp[]', '"@items":[{"time":"0","nanos":"0"}]', ['1970-01-01T00:00:00Z']],
  ['acme.Size$1', '"name":"SMALL","ordinal":0', 's'],
  ['java.io.IOException', '"detailMessage":null,"cause":null', new Error()],
  [
    'java.lang.IllegalStateException',
    `"detailMessage":"outer","cause":${typed('Throwable', '"detailMessage":"inner","cause":null')}`,
    new Error('outer', { cause: new Error('inner') }),
  ],
  [
    'java.lang.RuntimeException',
    `"@id":1,"detailMessage":"m","cause":{"@ref":1},"stackTrace":[{"lineNumber":3}],"suppressedExceptions":${typed('java.util.Collections$EmptyList')}`,
    new Error('m'),
  ],
])('reads %s with %s', (type, members, value) => {
  expectSameGraph(toObjects(typed(type, members), options), value);
});

test('an alias makes another collection readable', () => {
  const aliased = new ReadOptionsBuilder().aliasTypeName('acme.PartList', 'Array').build();
  expect(toObjects(typed('acme.PartList', '"@items":[1]'), aliased)).toEqual([1]);
});

test('reads enum sets', () => {
  const json = '[{"@enum":"acme.Size","@items":["LARGE"]},{"@enum":"acme.Size"},{"@type":"acme.Size","@items":[]}]';
  expectSameGraph(toObjects(json, options), [new Set(['l']), new Set(), new Set()]);
});

test('reading a TrackingMap uses none of its keys', () => {
  const strict = new ReadOptionsBuilder().duplicateKeys('error').build();
  const map = toObjects(typed('com.cedarsoftware.util.TrackingMap', '"k":1'), strict, TrackingMap);
  expect([...map.keysUsed()]).toEqual([]);
});

test.each([
  ['java.util.BitSet', '"words":[1]', /"java.util.BitSet" is unknown/],
  ['[Lacme.Missing;', '"@items":[{"n":1}]', /"acme.Missing" is unknown/],
  ['java.util.ArrayList', '"size":1', /no field "size"/],
  ['int[]', '"@items":[0.5]', /expected an integer/],
  ['double[]', '"@items":[null]', /expected a number/],
])('refuses %s with %s', (type, members, message) => {
  expectRefused(typed(type, members), message, options);
});

describe('dollar keys', () => {
  const json = '{"$id":1,"$type":"acme.Part","n":{"$ref":1}}';

  test('are read and written with metaPrefix', () => {
    const part = toObjects(json, new ReadOptionsBuilder(options).metaPrefix('$').build(), Part);
    expect(part.n).toBe(part);
    expect(toJson(part, new WriteOptionsBuilder().registry(registry).metaPrefix('$').build())).toBe(json);
  });

  test('are pointed to when reading fails without it', () => {
    expectRefused('{"$type":"ArrayList","$items":[]}', /metaPrefix\('\$'\)/, options, Array);
    expectRefused('{"$t":"ArrayList","$e":[]}', /metaPrefix\('\$'\)/, options, Array);
  });
});
