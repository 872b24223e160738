import { createSerializer, registerClass, toJson, toObjects } from 'json-io-ts/lite';
import { expect, it } from 'vitest';
import { allBuiltins } from '../../src/builtins/catalog.js';
import { isReservedName } from '../../src/builtins/reserved-names.js';
import { failureOf, Person, writing } from './model.js';

it('refuses options and arguments that it would otherwise ignore', () => {
  const calls = [
    () => toJson(1, writing().build()),
    () => toObjects('1', null, Date),
    () => toObjects(new Uint8Array([49])),
    () => createSerializer({ writeOptions: writing().build() }),
    () => registerClass(class A {}, { fields: () => ({}) }),
    () => registerClass(class A {}, { version: 2 }),
    () => registerClass(class A {}, { factory: { newInstance: () => ({}) } }),
    () => registerClass(class A {}, 'A'),
    () => registerClass(() => {}),
    () => registerClass(Date, { name: 'Day' }),
  ];
  expect(calls.map((call) => failureOf(call).code)).toEqual(calls.map(() => 'INVALID_ARGUMENT'));
  expect(toJson(1, null)).toBe('1');
});

it('gives no class a name that the format reserves', () => {
  const reserved = allBuiltins()
    .map(({ name }) => name)
    .filter(isReservedName);
  expect(reserved).toContain('Float64Array');
  for (const name of ['', ...reserved]) {
    expect(failureOf(() => registerClass(class {}, { name })).code, name).toBe('CLASS_NAME');
  }
});

it('gives a taken name to another class only with replace', () => {
  class Reloaded {}
  expect(failureOf(() => registerClass(Reloaded, { name: 'Person' })).code).toBe('CLASS_NAME');
  registerClass(Reloaded, { name: 'Person', replace: true });
  expect(toObjects(toJson(new Person()))).toBeInstanceOf(Reloaded);
});

it('lets a later spec replace an earlier one, and no spec leave it', () => {
  class Renamed {}
  registerClass(Renamed, { name: 'First' });
  registerClass(Renamed, { name: 'Second' });
  registerClass(Renamed);
  expect(toJson(new Renamed())).toBe('{"@type":"Second"}');
  expect(failureOf(() => toObjects('{"@type":"First"}')).code).toBe('UNKNOWN_TYPE');
});

it('carries a platform class that has a writer and a factory', () => {
  registerClass(Headers, {
    writer: (headers) => ({ pairs: [...headers] }),
    factory: ({ pairs }) => new Headers(pairs),
  });
  expect(toObjects(toJson(new Headers({ a: 'b' }))).get('a')).toBe('b');
});

it('has a serializer whose functions need no this, and that leaves its input as it is', () => {
  const { stringify, parse, serialize, deserialize } = createSerializer();
  const value = [new Map([['@id', -0]]), 1e20, undefined];
  expect([value].map(stringify).map(parse)).toEqual([value]);
  const json = serialize(value);
  expect(deserialize(json)).toEqual(value);
  expect(json).toEqual(JSON.parse(stringify(value)));
  expect(deserialize(Object.setPrototypeOf(serialize(new Date(1)), null))).toEqual(new Date(1));
  expect(deserialize(undefined)).toBeUndefined();
});
