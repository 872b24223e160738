import { arrayOf, mapOf, recordOf, setOf, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, reading } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Bean, box, boxOf, boxText, modelOf } from '../declared-types-model.js';

const named = (rows) => rows.map(([type, json, value]) => [json, type.name ?? type.kind, type, value]);

describe('a declared type converts where that is exact', () => {
  it.each(
    named([
      [Number, '"42"', 42],
      [Number, '"-1.5e3"', -1500],
      [Number, '"0.1"', 0.1],
      [Number, '"-0"', -0],
      [Number, '"NaN"', Number.NaN],
      [Number, '"-Infinity"', Number.NEGATIVE_INFINITY],
      [Number, '9007199254740992', 2 ** 53],
      [Number, '100000000000000000000', 1e20],
      [Number, '{"@type":"BigInt","value":"5"}', 5],
      [BigInt, '5', 5n],
      [BigInt, '"-5"', -5n],
      [BigInt, '9007199254740993', 9007199254740993n],
      [String, '42', '42'],
      // Java's char[].
      [String, '["ab"]', 'ab'],
      [String, '9007199254740993', '9007199254740993'],
      [Boolean, '"true"', true],
      [Boolean, '"false"', false],
      [Date, '7', new Date(7)],
      [Date, '"2024-02-29"', new Date(Date.UTC(2024, 1, 29))],
      [Date, '"2024-02-29T12:30:00.250Z"', new Date(Date.UTC(2024, 1, 29, 12, 30, 0, 250))],
      [Date, '"2024-02-29T12:30:00+02:00"', new Date(Date.UTC(2024, 1, 29, 10, 30))],
      [Date, '"2024-02-29T12:30:00"', new Date(Date.UTC(2024, 1, 29, 12, 30))],
      [Date, '{"@type":"Date","value":7}', new Date(7)],
      [URL, '"https://example.com/a"', new URL('https://example.com/a')],
      [RegExp, '"a+"', /a+/],
      [Uint8Array, '"AQID"', Uint8Array.of(1, 2, 3)],
      [Int16Array, '[1,-2]', Int16Array.of(1, -2)],
      [Set, '[1,2]', new Set([1, 2])],
      [Map, '{"a":1}', new Map([['a', 1]])],
      [arrayOf(Number), '{"@type":"Set","@items":["1"]}', [1]],
      [setOf(Number), '{"@items":["1"]}', new Set([1])],
      [recordOf(Number), '{"@type":"Map","a":"1"}', { a: 1 }],
      [mapOf(Date, Number), '[[7,"1"]]', new Map([[new Date(7), 1]])],
      [mapOf(BigInt, Boolean), '{"1":"true"}', new Map([[1n, true]])],
    ]),
  )('%s as %s', (json, _, type, value) => {
    expectSameGraph(toObjects(json, null, type), value);
    expectSameGraph(boxOf(type).read(boxText(json)), box(value));
  });
});

describe('and refuses otherwise', () => {
  it.each(
    named([
      ...['"many"', '""', '" 1"', '"0x10"', '"1,5"', 'true', '[]', '{}'].map((json) => [Number, json]),
      ...['9007199254740993', '"9007199254740993"', '"1e999"'].map((json) => [Number, json]),
      ...['1.5', '"1.5"', '""', 'true', '1e300'].map((json) => [BigInt, json]),
      ...['{}', '["a","b"]', '{"@type":"Date","value":7}'].map((json) => [String, json]),
      ...['1', '0', '"yes"', '""'].map((json) => [Boolean, json]),
      ...['"soon"', '"2023-02-29"', '"1/2/2024"', '1.5', '1e16', 'true', '[]'].map((json) => [Date, json]),
      [Date, '"2024-02-29T12:30:00.000001Z"'],
      [URL, '"not a url"'],
      [Uint8Array, '"***"'],
      [arrayOf(Number), '1'],
      [arrayOf(String), '"abc"'],
      [setOf(Number), '{"a":1}'],
      [recordOf(Number), '[1]'],
      [mapOf(String, Number), '"a"'],
    ]),
  )('%s as %s', (json, _, type) => {
    expectFailure(() => boxOf(type).read(boxText(json)), 'TYPE_MISMATCH', '$.it', /^expected .* but found /);
  });

  it('an element that its typed array cannot hold', () => {
    expect(() => toObjects('[1,40000]', null, Int16Array)).toThrow(/40000/);
  });

  it('a key that is not of the declared type', () => {
    expectFailure(() => toObjects('{"a":1}', null, mapOf(Number, Number)), 'TYPE_MISMATCH', '$.a', /a number.*"a"/);
  });
});

describe('resolver.convert', () => {
  class Album extends Bean {}
  class Photo extends Bean {}
  const { readAs } = modelOf(
    [Album, { factory: ({ photos }, resolver) => new Album({ photos: resolver.convert(photos, arrayOf(Photo)) }) }],
    [Photo, { fields: () => ({ taken: Date }), factory: ({ taken }) => new Photo({ time: taken.getTime() }) }],
  );

  it("goes through the type's own declarations and factory", () => {
    expectSameGraph(readAs('{"photos":[{"taken":7}]}', Album), new Album({ photos: [new Photo({ time: 7 })] }));
  });

  it('gives the path in the document', () => {
    expectFailure(() => readAs('{"photos":[{"taken":"x"}]}', Album), 'TYPE_MISMATCH', '$.photos[0].taken', /"x"/);
  });
});

describe('a typed array', () => {
  it.each([
    [Float32Array, '[0.1,16777216,1e30,3.4028235e38,123456790,"NaN","-Infinity",-0.0]'],
    [Float64Array, '[1e300,9007199254740992,"1e+20"]'],
  ])('takes fractions, and floats as they are spelled: %#', (type, json) => {
    expect(toObjects(json, null, type)).toEqual(type.from(JSON.parse(json), Number));
  });

  it.each([
    ...['1e300', '1e-300', '16777217', '"1e39"'].map((json) => [Float32Array, `[${json}]`]),
    ...['9007199254740993', '"9007199254740993"', '"1e999"'].map((json) => [Float64Array, `[${json}]`]),
    [Uint8Array, '{"@type":"Int8Array","@items":[-1]}'],
  ])('refuses what it would change: %#', (type, json) => {
    expectFailure(() => toObjects(json, null, type), 'MALFORMED_DOCUMENT', '$[0]', /^expected .* but found /);
  });
});

describe('a time finer than a millisecond', () => {
  const truncating = reading().truncateDates().build();

  it.each([
    ['2024-02-29T12:30:00.1239999Z', '2024-02-29T12:30:00.123Z'],
    ['2024-02-29 12:30:00.999999', '2024-02-29T12:30:00.999Z'],
    ['1969-12-31T23:59:59.999999999+01:00', '1969-12-31T22:59:59.999Z'],
  ])('%s is cut off by truncateDates(), which the refusal names', (text, cut) => {
    expect(toObjects(`"${text}"`, truncating, Date).toISOString()).toBe(cut);
    expectFailure(() => toObjects(`"${text}"`, null, Date), 'TYPE_MISMATCH', '$', /truncateDates\(\)/);
  });

  it('is all that the option lets through', () => {
    expectFailure(() => toObjects('"order 12"', truncating, Date), 'TYPE_MISMATCH', '$', /ISO 8601/);
  });
});

it('a record is read from the two lists of a Map', () => {
  const json = '{"@type":"Map","@keys":["$id","__proto__",1],"@items":["1","2","3"]}';
  expect(Object.entries(toObjects(json, null, recordOf(Number)))).toEqual([
    ['1', 3],
    ['$id', 1],
    ['__proto__', 2],
  ]);
});
