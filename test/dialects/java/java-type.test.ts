// Forms that json-io 4.103 was seen to read as the named class, and 4.30 too where it reads that class at all.
import { arrayOf, enumOf, javaType, mapOf, recordOf, setOf, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { describe, expect, test } from 'vitest';
import { fieldOf, modelOf, Sku, Status } from './model.js';
import { typed } from './reading.js';

const UUID = '123e4567-e89b-12d3-a456-426614174000';
const NANOS = '2023-11-14T22:13:20.123456789Z';
const ZONED = '2023-11-14T17:13:20.123-05:00[America/New_York]';
const names = mapOf(String, String);
const exception = (type: string, message = '"m"', cause = 'null') =>
  typed(type, `"detailMessage":${message},"cause":${cause}`);

test.each([
  ['int', Number, 1, '"value":1'],
  ['java.lang.Double', Number, 2, '"value":2'],
  ['float', Number, -0, '"value":-0.0'],
  ['float', Number, Number.NaN, '"value":"NaN"'],
  ['long', BigInt, 2n ** 60n, '"value":"1152921504606846976"'],
  ['char', String, 'c', '"value":"c"'],
  ['java.math.BigInteger', BigInt, 10n, '"value":"10"'],
  ['java.math.BigDecimal', String, '1.10', '"value":"1.10"'],
  ['java.math.BigDecimal', Number, 0.1, '"value":"0.1"'],
  ['java.util.concurrent.atomic.AtomicBoolean', Boolean, true, '"value":true'],
  ['java.util.UUID', String, UUID, `"value":"${UUID}"`],
  ['java.net.URI', String, 'wss://a.invalid/', '"value":"wss://a.invalid/"'],
  ['java.time.Instant', String, NANOS, `"value":"${NANOS}"`],
  ['java.time.Instant', Date, new Date(5), '"value":5'],
  ['java.sql.Timestamp', Date, new Date(-1500), '"value":-1500'],
  ['java.sql.Timestamp', String, NANOS, `"timestamp":"${NANOS}","time":"${NANOS}"`],
  ['java.time.ZonedDateTime', String, ZONED, `"value":"${ZONED}"`],
  [
    'java.util.Calendar',
    String,
    ZONED,
    `"calendar":"${ZONED}","time":"${ZONED.slice(0, 29)}","zone":"America/New_York"`,
  ],
  ['java.nio.file.Path', String, 'a/b', '"value":"a/b"'],
  ['java.time.DayOfWeek', String, 'MONDAY', '"value":"MONDAY"'],
  ['java.time.DayOfWeek', enumOf({ MONDAY: 1 }), 1, '"name":"MONDAY"'],
  ['java.util.ArrayDeque', arrayOf(String), ['a'], '"@items":["a"]'],
  ['java.util.TreeSet', setOf(BigInt), new Set([1n]), '"@items":[1]'],
  ['java.util.concurrent.ConcurrentHashMap', names, new Map([['a', 'b']]), '"a":"b"'],
  ['java.util.TreeMap', recordOf(String), { a: 'b' }, '"a":"b"'],
  ['java.util.AbstractMap$SimpleEntry', recordOf(String), { key: 'k', value: 'v' }, '"key":"k","value":"v"'],
  ['com.acme.Names', arrayOf(String), ['a'], '"@items":["a"]'],
  ['java.io.IOException', Error, new Error('m'), '"detailMessage":"m","cause":null'],
])('writes a %s, and reads that back', (name, type, value, members) => {
  const field = fieldOf(arrayOf(javaType(name, type)));
  const json = field.write([value, null]);
  expect(json).toContain(`[${typed(name, members)},null]`);
  expect(field.read(json)).toStrictEqual([value, null]);
});

test.each([
  [
    'an array class',
    javaType('java.lang.String[]', arrayOf(String)),
    ['a'],
    typed('[Ljava.lang.String;', '"@items":["a"]'),
  ],
  ['a char[]', javaType('char[]', String), 'hi', typed('[C', '"@items":["hi"]')],
  [
    'an empty EnumSet',
    javaType('java.util.EnumSet', setOf(enumOf(Status))),
    new Set(),
    '{"@enum":"m.Status","@items":[]}',
  ],
  [
    'an EnumSet of text',
    javaType('java.util.EnumSet', setOf(javaType('acme.Day', String))),
    new Set(['MONDAY']),
    '{"@enum":"acme.Day","@items":["MONDAY"]}',
  ],
  [
    'keys that are text',
    mapOf(javaType('java.util.UUID', String), Number),
    new Map([[UUID, 1]]),
    `{"@keys":[${typed('java.util.UUID', `"value":"${UUID}"`)}],"@items":[1]}`,
  ],
])('writes %s, and reads that back', (_name, type, value, json) => {
  expect(fieldOf(type).write(value)).toBe(json);
  expect(fieldOf(type).read(json)).toStrictEqual(value);
});

test('without javaCompatible() it is the inner type and no more', () => {
  const native = (builder: WriteOptionsBuilder) => builder.javaCompatible(false);
  const type = mapOf(
    javaType('java.util.UUID', String),
    javaType('java.util.TreeSet', setOf(javaType('long', BigInt))),
  );
  expect(fieldOf(type, native).write(new Map([['any text', new Set([1n])]]))).toBe('{"any text":[1]}');
});

test.each([
  ['int', Number, 2 ** 31],
  ['int', Number, 1.5],
  ['long', BigInt, 2n ** 63n],
  ['float', Number, 1e300],
  ['char', String, 'ab'],
  ['java.util.UUID', String, 'none'],
  ['java.time.LocalDate', String, 'tomorrow'],
  ['java.sql.Timestamp', String, 'now'],
  ['java.util.UUID', String, 5],
])('a value that is no %s is refused', (name, type, value) => {
  const refusal = expect.objectContaining({ code: 'TYPE_MISMATCH', path: '$.v[0]' });
  expect(() => fieldOf(arrayOf(javaType(name, type))).write([value])).toThrow(refusal);
});

test('refuses the second of two times that a clock shows alike, which Java takes for the first', () => {
  const { write } = fieldOf(javaType('java.time.ZonedDateTime', String));
  expect(() => write('2023-11-05T01:30:00-05:00[America/New_York]')).toThrow(/clocks go back/);
  for (const text of [
    '01:30:00-04:00[America/New_York]',
    '02:00:00-05:00[America/New_York]',
    '01:30+02:00[GMT+02:00]',
  ]) {
    expect(write(`2023-11-05T${text}`)).toContain(text);
  }
});

test.each([
  ['UUID', String],
  ['java.util.List<String>', arrayOf(String)],
  ['java.util.UUID', Object],
  ['java.lang.Object', String],
  ['java.time.LocalDate', Date],
  ['java.util.TreeMap', arrayOf(String)],
  ['java.util.ArrayList', String],
  ['java.util.Optional', arrayOf(String)],
  ['int[]', Number],
  ['m.Sku', Sku],
  ['java.util.UUID', undefined],
])('javaType(%s) refuses what cannot work', (name, type) => {
  expect(() => javaType(name, type)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});

describe('a shared object', () => {
  const tree = javaType('java.util.TreeMap', names);
  const map = new Map([['a', 'b']]);

  test('has the class that any of its places names', () => {
    const json = modelOf({ plain: names, trees: arrayOf(tree) }).write({ plain: map, trees: [map] });
    expect(json).toBe('"plain":{"@id":1,"@type":"java.util.TreeMap","a":"b"},"trees":{"@items":[{"@ref":1}]}');
  });

  test('cannot have two', () => {
    const { write } = modelOf({ tree, hash: javaType('java.util.HashMap', names) });
    expect(() => write({ tree: map, hash: map })).toThrow(expect.objectContaining({ path: '$.hash' }));
  });
});

describe('an exception from Java', () => {
  const forJava = new WriteOptionsBuilder().javaCompatible().build();
  const json = exception('java.lang.IllegalStateException', '"m"', exception('java.io.IOException', 'null'));

  test('is an ordinary Error, and goes back as its class', () => {
    const error = toObjects<Error>(json);
    expect(toJson(error)).toBe(toJson(new Error('m', { cause: new Error('') })));
    expect(toJson(error, forJava)).toBe(json);
  });

  test('keeps its class where a superclass is declared', () => {
    const field = fieldOf(javaType('java.lang.Exception', Error));
    expect(field.write(field.read(json))).toBe(json);
  });
});

test('an empty char[] is read where it is declared', () => {
  expect(fieldOf(javaType('char[]', String)).read('[]')).toBe('');
  expect(() => fieldOf(String).read('[]')).toThrow(/expected a string/);
});
