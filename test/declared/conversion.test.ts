import { arrayOf, converterOf, mapOf, objectOf, recordOf, tupleOf, unionOf } from 'json-io-ts';
import { expect, test, vi } from 'vitest';
import { expectFailure, instanceOf, modelOf } from './support.js';

class Holder {}
class Other {}

const Seconds = converterOf(Number, {
  read: (seconds) => new Date(1000 * seconds),
  write: (date) => date.getTime() / 1000,
});
const Boxed = converterOf(arrayOf(Number), { read: (list) => ({ list }), write: ({ list }) => list });
const migrating = (fields) => ({ version: 2, migrate: (old) => old, fields: () => fields });
const factory = (fields) => Object.assign(new Holder(), fields);

test('a factory gets what a converter makes of an empty list', () => {
  const { read } = modelOf([Holder, { factory, fields: () => ({ box: Boxed }) }]);
  expect(read('{"box":[]}', Holder).box).toEqual({ list: [] });
});

test('converted values that share their wire value stay apart', () => {
  const { write, read } = modelOf();
  const list = [1];
  const boxes = read(write([{ list }, { list }, { list }], arrayOf(Boxed)), arrayOf(Boxed));
  expect([new Set(boxes).size, new Set(boxes.map((box) => box.list)).size]).toEqual([3, 1]);
});

test.each([
  ['a converter', Seconds, '{"@id":1,"value":7}'],
  ['a list of converters', arrayOf(Seconds), '{"@id":1,"@items":[7]}'],
  ['objectOf', objectOf({ at: Date }), '{"@id":1,"at":7}'],
])('a migration refuses to leave an undeclared field with the form of %s', (_, type, text) => {
  const { read } = modelOf([Holder, migrating({ a: type, b: type })]);
  const copy = read(`{"a":${text},"b":{"@ref":1}}`, Holder);
  expect(copy.a).toBe(copy.b);
  expectFailure(() => read(`{"a":${text},"c":{"@ref":1}}`, Holder), 'TYPE_MISMATCH', '$.a', 'another object');
});

test("a migration refuses to take a converter's wire value for a value of another type", () => {
  const { read } = modelOf([Holder, migrating({ a: Seconds, b: Date })]);
  expectFailure(
    () => read('{"a":{"@id":1,"value":7},"b":{"@ref":1}}', Holder),
    'TYPE_MISMATCH',
    '$.a',
    'another object',
  );
});

test.each([
  ['objectOf', objectOf({ at: Date }), '{"@id":1,"at":7}'],
  ['tupleOf', tupleOf(Date), '{"@id":1,"@items":[7]}'],
  ['unionOf', unionOf('kind', { day: objectOf({ at: Date }) }), '{"@id":1,"kind":"day","at":7}'],
  ['a list of objectOf', arrayOf(objectOf({ at: Date })), '{"@id":1,"@items":[{"at":7},null]}'],
])('a migration keeps the very object that another class has read as %s', (_, type, text) => {
  const { read } = modelOf([Other, { fields: () => ({ a: type }) }], [Holder, migrating({ a: type })]);
  const [other, holder] = read(`[{"@type":"Other","a":${text}},{"@type":"Holder","a":{"@ref":1}}]`);
  expect(holder.a).toBe(other.a);
});

test('afterRead runs once for a shared collection that a migration converts', () => {
  class Days extends Map {}
  const afterRead = vi.fn();
  const { read } = modelOf([Days, { afterRead }], [Holder, migrating({ a: mapOf(String, Seconds, Days) })]);
  const { a } = read('{"a":{"@id":1,"@type":"Days","@keys":["first"],"@values":[7]}}', Holder);
  expect(afterRead.mock.calls.map(([days]) => days === a)).toEqual([true]);
});

test('a factory that converts what was read as that very type gets it as it is', () => {
  const Cents = converterOf(Number, { read: (cents) => cents / 100, write: (amount) => amount * 100 });
  const Price = objectOf({ amount: Cents });
  const fields = { price: Price, list: arrayOf(Cents), pair: tupleOf(Cents), prices: arrayOf(Price) };
  const converting = (given, { convert }) => {
    const converted = Object.entries(given).map(([name, value]) => [name, convert(value, fields[name])]);
    return factory({ ...Object.fromEntries(converted), first: convert(given.prices[0], Price) });
  };
  const { read } = modelOf([Holder, { factory: converting, fields: () => fields }]);
  const text = '{"price":{"amount":300},"list":[300],"pair":[300],"prices":[{"amount":300}]}';
  const price = { amount: 3 };
  expect({ ...read(text, Holder) }).toEqual({ price, list: [3], pair: [3], prices: [price], first: price });
});

test.each([{ factory }, migrating({})])(
  'an instance that was given its tag as a field can be written again: %#',
  (spec) => {
    const { read, write } = modelOf([Holder, spec]);
    const type = unionOf('kind', { holder: Holder });
    const copy = read(write(read('{"kind":"holder","n":1}', type), type), type);
    expect([copy.constructor, copy.kind, copy.n]).toEqual([Holder, 'holder', 1]);
  },
);

test('the write holds an object that objectOf defines to the type of a place that refers to it', () => {
  const { write } = modelOf();
  const shared = { n: 1 };
  const type = objectOf({ a: objectOf({ n: Number }), b: recordOf(String) });
  expectFailure(() => write({ a: shared, b: shared }, type), 'TYPE_MISMATCH', '$.b.n');
});

test('a factory cannot convert a Map that has lost entries under equal keys', () => {
  const converting = ({ byDay }, resolver) => factory({ byDay: resolver.convert(byDay, mapOf(Date, Number)) });
  const { read } = modelOf([Holder, { factory: converting }]);
  expect(read('{"byDay":{"@keys":[7,8],"@values":[1,2]}}', Holder).byDay.size).toBe(2);
  expectFailure(() => read('{"byDay":{"@keys":[7,7],"@values":[1,2]}}', Holder), 'DUPLICATE_KEY', '$.byDay');
  expectFailure(() => read('{"byDay":{"@keys":[-0.0],"@values":[1]}}', Holder), 'DUPLICATE_KEY', '$.byDay');
});

test('a tag is a field only if the class of the object itself takes it', () => {
  class Heir extends Holder {}
  const { agree } = modelOf([Holder, { factory }], Heir);
  agree(instanceOf(Heir, { n: 1 }), unionOf('kind', { holder: Holder }), '{"@type":"Heir","kind":"holder","n":1}');
});

test.each(['{"v":1}', '{"v":true}', '{"v":"1"}'])('an undeclared tag is written as it was read: %s', (text) => {
  const { read, write } = modelOf();
  const type = unionOf('v', { 1: Holder, true: Holder });
  expect(write(read(text, type), type)).toBe(text);
});
