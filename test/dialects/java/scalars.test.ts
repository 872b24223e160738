import { ReadOptionsBuilder, toObjects } from 'json-io-ts';
import { expect, test } from 'vitest';
import { expectRefused, typed } from './reading.js';

test.each([
  ['Integer', '"value":-2147483648', -2147483648],
  ['int', '"value":7', 7],
  ['java.lang.Short', '"value":300', 300],
  ['byte', '"value":-128', -128],
  ['Long', '"value":9007199254740991', 9007199254740991],
  ['Long', '"value":9007199254740992', 9007199254740992n],
  ['long', '"value":"-9223372036854775808"', -(2n ** 63n)],
  ['long', '"value":"5"', 5],
  ['Float', '"value":1.1', 1.1],
  ['Double', '"value":-0.0', -0],
  ['double', '"value":"NaN"', Number.NaN],
  ['boolean', '"value":true', true],
  ['string', '"value":"s"', 's'],
  ['char', '"value":"7"', '7'],
  ['BigInteger', '"value":"5"', 5n],
  ['char[]', '"@items":["hi"]', 'hi'],
  ['[C', '"@items":["h","i"]', 'hi'],
  ['char[]', '"@items":[]', ''],
  ['AtomicBoolean', '"value":false', false],
  ['java.util.concurrent.atomic.AtomicLong', '"value":9007199254740993', 9007199254740993n],
  ['java.util.concurrent.atomic.AtomicReference', '"value":["r"]', ['r']],
  ['Optional', `"present":true,"value":${typed('Long', '"value":3')}`, 3],
  ['Optional', '"present":false', null],
  ['java.util.Optional', '"value":"x"', 'x'],
  ['java.util.Optional', '"value":null', null],
  ['OptionalLong', '"present":true,"value":9007199254740993', 9007199254740993n],
  ['java.util.OptionalInt', '"isPresent":false,"value":0', null],
  ['java.util.OptionalDouble', '"isPresent":true,"value":0.5', 0.5],
  ['BigDecimal', '"value":"12.50"', '12.50'],
  ['java.math.BigDecimal', '"value":"1E+3"', '1E+3'],
  ['UUID', '"value":"00000000-0000-0001-ffff-fffffffffffe"', '00000000-0000-0001-ffff-fffffffffffe'],
  ['java.util.UUID', '"mostSigBits":1,"leastSigBits":-2', '00000000-0000-0001-ffff-fffffffffffe'],
  ['URI', '"value":"../a"', '../a'],
  ['Locale', '"value":"de-CH"', 'de-CH'],
  ['class', '"value":"a.B"', 'a.B'],
  ['java.lang.StringBuilder', '"value":""', ''],
  ['java.util.Currency', '"value":"EUR"', 'EUR'],
])('reads %s with %s', (type, members, value) => {
  expect(toObjects(typed(type, members))).toStrictEqual(value);
});

test.each([
  ['Byte', '"value":128', /signed integer of 8 bits but found 128/],
  ['Short', '"value":-32769', /16 bits/],
  ['Integer', '"value":2147483648', /32 bits/],
  ['Long', '"value":9223372036854775808', /64 bits/],
  ['Integer', '"value":1.5', /expected an integer/],
  ['Integer', '"value":1,"unit":"m"', /an Integer has no field "unit"/],
  ['Float', '"value":null', /expected a number/],
  ['Character', '"value":"ab"', /one character/],
  ['char[]', '"@items":[104]', /text of a char\[\].* but found 104/],
  ['AtomicBoolean', '"value":"yes"', /true or false/],
  ['Optional', '', /content of an Optional but found none.*--add-opens/],
  ['java.util.concurrent.atomic.AtomicReference', '', /found none/],
  ['Optional', '"present":true', /said to be present/],
  ['Optional', '"present":1,"value":1', /true or false under "present"/],
  ['BigDecimal', '"value":0.1', /text of a BigDecimal/],
  ['UUID', '"value":"1-2"', /text of a UUID/],
  ['java.util.UUID', '"mostSigBits":1', /expected an integer/],
  ['java.util.Locale', '"language":"de","country":"CH"', /a Locale has no field "language"/],
  ['java.net.URL', '"protocol":"https","host":"a.invalid"', /a URL has no field "protocol"/],
  ['java.net.URI', '"scheme":"urn"', /a URI has no field "scheme"/],
])('refuses %s with %s', (type, members, message) => {
  expectRefused(typed(type, members), message);
});

test('integerType holds for boxed integers as for bare ones', () => {
  const json = `[${typed('Integer', '"value":1')},${typed('Long', '"value":9007199254740993')}]`;
  const read = (type: 'number' | 'bigint') => toObjects(json, new ReadOptionsBuilder().integerType(type).build());
  expect(read('bigint')).toEqual([1n, 9007199254740993n]);
  expect(read('number')).toEqual([1, 9007199254740992]);
});

test('a value becomes its declared type where that is exact', () => {
  expect(toObjects(typed('Long', '"value":5'), null, BigInt)).toBe(5n);
  expect(toObjects(typed('BigDecimal', '"value":"12.50"'), null, Number)).toBe(12.5);
  expectRefused(typed('BigDecimal', '"value":"0.10000000000000000001"'), /expected a number/, undefined, Number);
});

test('an Optional without its type is read where a primitive is declared', () => {
  expect(toObjects('{"present":true,"value":"hi"}', null, String)).toBe('hi');
  expect(toObjects('{"present":false}', null, Number)).toBeNull();
  expectRefused('{}', /expected a string but found an object/, undefined, String);
});

test('a cycle runs through an Optional', () => {
  const root = toObjects<{ next: { next: unknown } }>(
    `{"@id":1,"next":${typed('Optional', `"present":true,"value":{"next":${typed('Optional', '"value":{"@ref":1}')}}`)}}`,
  );
  expect(root.next.next).toBe(root);
});
