import {
  arrayOf,
  CaseInsensitiveMap,
  CaseInsensitiveSet,
  ClassRegistry,
  enumOf,
  ReadOptionsBuilder,
  setOf,
  TrackingMap,
  toJson,
  toObjects,
  WriteOptionsBuilder,
} from 'json-io-ts';
import { describe, expect, test } from 'vitest';
import { expectSameGraph } from '../../support/same-graph.js';
import { typed } from './reading.js';

const Size = { SMALL: 's' } as const;
class Part {
  n = 1;
}
class Kit {}
class KitError extends Error {
  code = 7;
}
class Labelled extends Set {
  label = 'l';
}

const registry = new ClassRegistry();
registry.registerEnum(Size, { name: 'acme.Size' });
registry.registerClass(Part, { name: 'acme.Part' });
registry.registerClass(KitError, { name: 'acme.KitError' });
registry.registerClass(Kit, {
  name: 'acme.Kit',
  fields: () => ({
    list: arrayOf(Part),
    set: setOf(Part),
    sizes: arrayOf(enumOf(Size)),
    unnamed: arrayOf(enumOf({ A: 1 })),
    big: BigInt,
    bytes: Uint8Array,
  }),
});

const forJava = () => new WriteOptionsBuilder().registry(registry).javaCompatible();
const write = (value: unknown) => toJson(value, forJava().build());
const read = (json: string) => toObjects(json, new ReadOptionsBuilder().registry(registry).build());
const kit = (fields: object) => Object.assign(new Kit(), fields);
const map = (entries: object) => new Map(Object.entries(entries));
const twice = (value: unknown) => [value, value];

const MAP = 'java.util.LinkedHashMap';
const SET = 'java.util.LinkedHashSet';
const PART = typed('acme.Part', '"n":1');
const exception = (members: string) => typed('java.lang.RuntimeException', members);

test.each([
  ['a Map', map({ a: 1 }), typed(MAP, '"a":1')],
  ['keys before items', new Map([[1, 2]]), typed(MAP, '"@keys":[1],"@items":[2]')],
  ['a lone value key', map({ value: 1 }), typed(MAP, '"@keys":["value"],"@items":[1]')],
  ['a value key among others', map({ value: 1, b: 2 }), typed(MAP, '"value":1,"b":2')],
  ...['@type', '@e', '@enum', '$ref', '$i'].map((key) => [
    `the key ${key}`,
    map({ [key]: 1 }),
    typed(MAP, `"@keys":["${key}"],"@items":[1]`),
  ]),
  ['a Set', new Set([1]), typed(SET, '"@items":[1]')],
  ['a shared array without a type', twice([new Part()]), `[{"@id":1,"@items":[${PART}]},{"@ref":1}]`],
  ['the types of declared elements', kit({ list: [new Part()] }), typed('acme.Kit', `"list":[${PART}]`)],
  ['a declared Set', kit({ set: new Set([new Part()]) }), typed('acme.Kit', `"set":[${PART}]`)],
  [
    'constants in a list',
    kit({ sizes: ['s'] }),
    typed('acme.Kit', `"sizes":[${typed('acme.Size', '"name":"SMALL"')}]`),
  ],
  ['a number beyond 64 bits', [1e20, -(2 ** 63), 1e21], '[1e+20,-9.223372036854776e+18,1e+21]'],
  [
    'a bigint beyond 64 bits',
    kit({ big: 2n ** 64n }),
    typed('acme.Kit', `"big":${typed('java.math.BigInteger', '"value":"18446744073709551616"')}`),
  ],
  ['a negative zero', [-0], '[-0.0]'],
  ['NaN', Number.NaN, typed('double', '"value":"NaN"')],
  [
    'bytes as numbers',
    kit({ bytes: Uint8Array.of(1, 255) }),
    typed('acme.Kit', `"bytes":${typed('[B', '"@items":[1,-1]')}`),
  ],
  ['shorts', Int16Array.of(-1), typed('[S', '"@items":[-1]')],
  ['ints', Int32Array.of(-1), typed('[I', '"@items":[-1]')],
  ['longs', BigInt64Array.of(2n ** 62n), typed('[J', '"@items":[4611686018427387904]')],
  ['floats', Float32Array.of(0.5), typed('[F', '"@items":[0.5]')],
  ['doubles', Float64Array.of(Number.NaN, -0, 1e20), typed('[D', '"@items":["NaN",-0.0,1e+20]')],
  ['a Date', new Date(5), typed('java.util.Date', '"value":5')],
  ['a URL', new URL('https://a.invalid/'), typed('java.net.URL', '"value":"https://a.invalid/"')],
  [
    'a CaseInsensitiveMap',
    new CaseInsensitiveMap(map({ A: 1 })),
    typed('com.cedarsoftware.util.CaseInsensitiveMap', '"A":1'),
  ],
  [
    'a CaseInsensitiveSet',
    new CaseInsensitiveSet(['A']),
    typed('com.cedarsoftware.util.CaseInsensitiveSet', '"@items":["A"]'),
  ],
  ['a TrackingMap', new TrackingMap(map({ a: 1 })), typed('com.cedarsoftware.util.TrackingMap', '"a":1')],
  [
    'errors',
    new KitError('outer', { cause: new Error('inner') }),
    typed(
      'acme.KitError',
      `"code":7,"detailMessage":"outer","cause":${exception('"detailMessage":"inner","cause":null')}`,
    ),
  ],
] as [string, unknown, string][])('writes %s, and reads that back', (_name, value, json) => {
  expect(write(value)).toBe(json);
  expectSameGraph(read(json), value);
});

test.each([
  ['undefined', [undefined, { a: undefined }, map({ a: undefined })], `[null,{"a":null},${typed(MAP, '"a":null')}]`],
  ['an object with a meta key', { $ref: 'x', a: 1 }, typed(MAP, '"@keys":["$ref","a"],"@items":["x",1]')],
  ['an object without a prototype', Object.assign(Object.create(null), { a: 1 }), '{"a":1}'],
  ['a slice of a Buffer', Buffer.from([1, 200, 3]).subarray(1, 2), typed('[B', '"@items":[-56]')],
  ['an Int8Array', Int8Array.of(-1), typed('[B', '"@items":[-1]')],
  ['a TypeError', new TypeError('m'), exception('"detailMessage":"m","cause":null')],
])('writes %s as the nearest that Java has', (_name, value, json) => {
  expect(write(value)).toBe(json);
});

test.each([
  ['a RegExp', /a/],
  ['a symbol', Symbol.for('a')],
  ['a boxed primitive', Object(1)],
  ['an invalid Date', new Date(Number.NaN)],
  ['a sparse array', new Array(3)],
  ['an ArrayBuffer', new ArrayBuffer(1)],
  ['a DataView', new DataView(new ArrayBuffer(1))],
  ['a Uint16Array', new Uint16Array(1)],
  ['a BigUint64Array', new BigUint64Array(1)],
  ['URLSearchParams', new URLSearchParams('a=1')],
  ['an AggregateError', new AggregateError([])],
  ['a cause that is no Error', new Error('m', { cause: 'text' })],
  ['a collection with fields', new Labelled()],
  ['a field named like a meta key', kit({ $id: 1 })],
  ['constants of an enum without a name', kit({ unnamed: [1] })],
])('refuses %s', (_name, value) => {
  const error = {
    code: 'UNSUPPORTED_VALUE',
    path: expect.stringMatching(/^\$\.it/),
    message: expect.stringMatching(/Java/),
  };
  expect(() => write({ it: value })).toThrow(expect.objectContaining(error));
});

describe('no string has its first escape after 255 characters', () => {
  const texts = [255, 256, 3071, 3072, 10_000].flatMap((length) =>
    ['x', '😀'].flatMap((first) => ['\n', '"', '<'].map((late) => `${first}${'x'.repeat(length - 1)}${late}`)),
  );

  test.each([false, true])('with escapeHtml(%s)', (escapesHtml) => {
    const options = forJava().escapeHtml(escapesHtml).build();
    for (const text of texts) {
      const value = [text, { [text]: text }, map({ [text]: 1 })];
      const json = toJson(value, options);
      const strings = json.match(/"(?:[^"\\]+|\\.)*"/g) ?? [];
      expect(Math.max(...strings.map((string) => string.slice(1).indexOf('\\')))).toBeLessThan(256);
      expect(read(json)).toEqual(value);
    }
  });
});

test('a JsonObject is steered round the same traps', () => {
  const native = new ReadOptionsBuilder().returnAsNativeJsonObjects().build();
  const respelled = (json: string) => write(toObjects(json, native));
  expect(respelled(typed(MAP, '"@values":[2],"@keys":[1]'))).toBe(typed(MAP, '"@keys":[1],"@items":[2]'));
});

test.each([
  ['dollar keys', (builder: WriteOptionsBuilder) => builder.metaPrefix('$')],
  ['fewer types', (builder: WriteOptionsBuilder) => builder.showTypeInfoMinimal()],
  ['no types', (builder: WriteOptionsBuilder) => builder.showTypeInfoNever()],
  ['a bare NaN', (builder: WriteOptionsBuilder) => builder.allowNanAndInfinity()],
  ['a custom date format', (builder: WriteOptionsBuilder) => builder.dateTimeFormat('dd.MM.yyyy')],
])('options that ask for %s are refused', (_name, ask) => {
  expect(() => ask(forJava()).build()).toThrow(/javaCompatible/);
});

test("an Error's message and cause obey the field rules", () => {
  const options = forJava().addExcludedFields(Error, ['message', 'cause']).build();
  expect(toJson(new Error('secret', { cause: 'secret' }), options)).toBe(exception('"detailMessage":"","cause":null'));
});
