// Forms that json-io writes for a field of type Object, and those that it was seen to read back as the same class.
import { arrayOf, JsonObject, javaType, mapOf } from 'json-io-ts';
import { expect, test } from 'vitest';
import { fieldOf, modelOf, Sku } from './model.js';
import { typed } from './reading.js';

const anything = javaType('java.lang.Object', Object);
const { read, write } = fieldOf(anything);
const value = (type: string, json: string) => typed(type, `"value":${json}`);
const ONE = value('java.lang.Integer', '1');
const NANOS = '"2023-11-14T22:13:20.123456789Z"';

test.each([
  ['"s"', 's'],
  ['5', 5],
  ['2.5', 2.5],
  ['-0.0', -0],
  ['null', null],
  [value('java.math.BigInteger', '"1"'), 1n],
  [value('java.util.Date', '5'), new Date(5)],
  [value('double', '"NaN"'), Number.NaN],
  [typed('[I', '"@items":[1]'), Int32Array.of(1)],
  [typed('m.Sku', '"code":"A"'), new Sku()],
  [typed('[Lm.Sku;', `"@items":[${typed('m.Sku', '"code":"A"')}]`), [new Sku()]],
  [typed('String[]', '"@items":["a"]'), ['a']],
  [typed('java.util.LinkedList', '"@items":["a"]'), ['a']],
  [typed('java.util.TreeSet', '"@items":["a"]'), new Set(['a'])],
  [typed('java.util.Properties', '"a":"b"'), new Map([['a', 'b']])],
  [typed('CompactMap', '"a":"b"'), new Map([['a', 'b']])],
  [typed('List12', '"@items":["a"]'), ['a']],
  ['["a"]', ['a']],
])('%s is read as usual, and goes back the same', (json, expected) => {
  expect(read(json)).toStrictEqual(expected);
  expect(write(read(json))).toBe(json);
});

test.each([
  [value('Integer', '1'), ONE],
  ['2.0', value('java.lang.Double', '2')],
  ['9007199254740993', value('java.lang.Long', '"9007199254740993"')],
  [value('Float', '1.0'), value('java.lang.Float', '1')],
  [value('BigDecimal', '"1.10"'), value('java.math.BigDecimal', '"1.10"')],
  [typed('Instant', `"instant":${NANOS}`), value('java.time.Instant', NANOS)],
  [
    typed('Timestamp', '"time":"1700000000000","nanos":"123456789"'),
    typed('java.sql.Timestamp', `"timestamp":${NANOS},"time":${NANOS}`),
  ],
  ...[
    value('Path', '"a/b"'),
    typed('m.Status', '"name":"PAID"'),
    typed('java.time.DayOfWeek', '"name":"MONDAY"'),
    '{"@enum":"m.Status","@items":["NEW"]}',
    typed('Integer[]', '"@items":[1]'),
    typed('char[]', '"@items":["hi"]'),
    typed('Optional', `"present":true,"value":${ONE}`),
    value('java.util.regex.Pattern', '"a++"'),
    typed('SimpleEntry', `"key":"k","value":${ONE}`),
  ].map((json) => [json, json]),
])('%s stays a JsonObject', (json, written) => {
  expect(read(json)).toBeInstanceOf(JsonObject);
  expect(write(read(json))).toBe(written);
  expect(write(read(written))).toBe(written);
});

test('the same holds inside collections, at any depth', () => {
  const list = typed('java.util.ArrayList', `"@items":[${ONE},[${ONE}]]`);
  const json = typed('java.util.HashMap', `"@keys":[${ONE}],"@items":[${list}]`);
  expect(write(read(json))).toBe(json);
  const deep = `${'['.repeat(20_000)}${ONE}${']'.repeat(20_000)}`;
  expect(write(read(deep))).toBe(deep);
});

test('it nests in declared types, whose keys stay text', () => {
  const field = fieldOf(mapOf(anything, arrayOf(anything)));
  const json = `{"a":{"@items":[${ONE},"s",true]}}`;
  expect(field.write(field.read(json))).toBe(json);
});

test('what is shared stays shared', () => {
  const model = modelOf({ a: anything, b: arrayOf(anything), c: arrayOf(anything) });
  const json = '"a":{"@id":1,"@type":"AtomicInteger","value":1},"b":{"@id":2,"@items":[{"@ref":1}]},"c":{"@ref":2}';
  const { a, b, c } = model.read(json);
  expect([b[0] === a, b === c]).toEqual([true, true]);
  expect(model.write({ a, b, c })).toBe(json);
});

test('a collection that cannot grow goes back as one that can', () => {
  const list = read(typed('EmptyList'));
  list.push('a');
  expect(write(list)).toBe(typed('java.util.ArrayList', '"@items":["a"]'));
});

test("a JsonObject keeps its class through this library's own format", () => {
  const native = fieldOf(anything, (builder) => builder.javaCompatible(false));
  const values = [read(ONE), 2n ** 70n, 1n, undefined, /a/, new Set([new URL('wss://a.invalid/')])];
  const copy = native.read(native.write(values));
  expect(copy.slice(1)).toStrictEqual(values.slice(1));
  expect(write(copy[0])).toBe(ONE);
});

test('an unknown class is refused as anywhere else', () => {
  expect(() => read(`[${typed('acme.Gadget')}]`)).toThrow(
    expect.objectContaining({ code: 'UNKNOWN_TYPE', path: '$.v[0]' }),
  );
});
