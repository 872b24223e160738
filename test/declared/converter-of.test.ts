import { arrayOf, checkGraph, converterOf, mapOf, objectOf, setOf, tupleOf } from 'json-io-ts';
import { expect, test, vi } from 'vitest';
import { expectFailure, instanceOf, modelOf } from './support.js';

const Seconds = converterOf(Number, {
  read: (seconds) => new Date(1000 * seconds),
  write: (date) => date.getTime() / 1000,
});
const Cents = converterOf(Number, { read: (cents) => cents / 100, write: (amount) => Math.round(100 * amount) });

class Point {
  #x;
  constructor(x) {
    this.#x = x;
  }
  get x() {
    return this.#x;
  }
}
const AsPair = converterOf(tupleOf(Number, Number), { read: ([x]) => new Point(x), write: ({ x }) => [x, 0] });
const { agree, read, write, convert, writing } = modelOf();

test('converts in both directions, at any level, and leaves null alone', () => {
  const type = objectOf({ at: Seconds, prices: arrayOf(Cents), days: setOf(Seconds), none: Seconds });
  const value = { at: new Date(2000), prices: [1.5, null], days: new Set([new Date(3000)]), none: null };
  const text = '{"at":2,"prices":[150,null],"days":[3],"none":null}';
  agree(value, type, text);
  expect(write(value, type, writing().standardJson())).toBe(text);
  expect(convert(JSON.parse(text), type)).toStrictEqual(value);
});

test('carries a class that could not be written, and nests', () => {
  expect(write(new Point(4), AsPair)).toBe('[4,0]');
  expect(read('[4,0]', AsPair).x).toBe(4);
  const Year = converterOf(Seconds, {
    read: (date) => date.getUTCFullYear(),
    write: (year) => new Date(Date.UTC(year, 0)),
  });
  agree([1971], arrayOf(Year), '[31536000]');
  class Shape {}
  const model = modelOf([Shape, { fields: () => ({ at: AsPair }) }]);
  expect(checkGraph(instanceOf(Shape, { at: new Point(1) }), model.writing().build())).toEqual([]);
});

test('a shared object is converted once and stays one, also where it is declared otherwise', () => {
  const converter = {
    read: vi.fn((seconds) => new Date(1000 * seconds)),
    write: vi.fn((date) => date.getTime() / 1000),
  };
  const Counted = converterOf(Number, converter);
  const date = new Date(2000);
  const copy = read(write([date, date], arrayOf(Counted)), arrayOf(Counted));
  expect([copy[0] === copy[1], converter.read.mock.calls.length, converter.write.mock.calls.length]).toEqual([
    true,
    1,
    1,
  ]);

  const value = { a: date, b: date, c: date };
  agree(value, objectOf({ a: Seconds, b: Date }), '{"a":{"@id":1,"value":2},"b":{"@ref":1},"c":{"@ref":1}}');
  agree(value, objectOf({ b: Seconds }), '{"a":{"@id":1,"@type":"Date","value":2000},"b":{"@ref":1},"c":{"@ref":1}}');
  expect(write(value, objectOf({ a: Seconds, c: Seconds }), writing().standardJson())).toBe(
    '{"a":2,"b":"1970-01-01T00:00:02.000Z","c":2}',
  );
});

test('a shared collection of converted values stays one', () => {
  const list = [1.5];
  agree(
    { a: list, b: list },
    objectOf({ a: arrayOf(Cents), b: arrayOf(Cents) }),
    '{"a":{"@id":1,"@items":[150]},"b":{"@ref":1}}',
  );
  agree({ a: list, b: list }, objectOf({ b: arrayOf(Cents) }), '{"a":{"@id":1,"@items":[1.5]},"b":{"@ref":1}}');
});

test('a wire value that is also in the graph stays itself', () => {
  const Boxed = converterOf(arrayOf(Number), { read: (list) => ({ list }), write: ({ list }) => list });
  const list = [1];
  const type = objectOf({ box: Boxed });
  agree(
    { box: { list }, deep: [[list]] },
    type,
    '{"box":{"@id":1,"value":{"@id":2,"@items":[1]}},"deep":[[{"@ref":2}]]}',
  );
  agree({ list, box: { list } }, type, '{"list":{"@id":1,"@items":[1]},"box":{"@id":2,"value":{"@ref":1}}}');
});

test('a cycle may pass through a converter and a class', () => {
  class Owner {}
  const Link = converterOf(tupleOf(Owner), { read: ([owner]) => ({ owner }), write: ({ owner }) => [owner] });
  const owner = new Owner();
  owner.link = { owner };
  modelOf([Owner, { fields: () => ({ link: Link }) }]).agree(
    owner,
    undefined,
    '{"@id":1,"@type":"Owner","link":[{"@ref":1}]}',
  );
});

test('a deep chain of converters does not recurse', () => {
  const Link = objectOf(() => ({ next: Nested }));
  const Nested = converterOf(Link, { read: ({ next }) => [next], write: ([next]) => ({ next }) });
  let chain = null;
  for (let count = 0; count < 20_000; count++) chain = [chain];
  let length = 0;
  for (let link = read(write(chain, Nested), Nested); link !== null; [link] = link) length++;
  expect(length).toBe(20_000);
});

test('converts the keys of a Map', () => {
  const type = mapOf(Cents, Seconds);
  const map = new Map([[1.5, new Date(2000)]]);
  agree(map, type, '{"@keys":[150],"@values":[2]}');
  expect(write(map, type, writing().standardJson())).toBe('{"150":2}');
  expect(read('{"150":2}', type)).toStrictEqual(map);
  const Upper = converterOf(String, { read: (text) => text.toLowerCase(), write: (text) => text.toUpperCase() });
  agree(new Map([['a', 'b']]), mapOf(Upper, Upper), '{"@keys":["A"],"@values":["B"]}');
});

test('applies after a migration, which may also give the value itself', () => {
  class Shift {}
  const fields = () => ({ from: Seconds, to: Seconds, pause: Seconds });
  const date = new Date(2000);
  const text = modelOf([Shift, { fields }]).write(instanceOf(Shift, { from: date, to: date }));
  const shift = modelOf([Shift, { fields, version: 2, migrate: (old) => ({ ...old, pause: new Date(5) }) }]).read(text);
  expect([shift.from, shift.from === shift.to, shift.pause]).toEqual([date, true, new Date(5)]);
});

test('failures have their path', () => {
  const type = objectOf({ at: Seconds });
  expectFailure(() => read('{"at":"soon"}', type), 'TYPE_MISMATCH', '$.at', 'a number');
  expectFailure(() => write({ at: 'soon' }, type), 'CALLBACK_FAILED', '$.at', 'write() of a converter');
  expectFailure(() => read('{"a":{"@id":1,"x":1},"at":{"@ref":1}}', type), 'TYPE_MISMATCH', '$.at');
  const Careless = converterOf(Number, { read() {}, write: String });
  expectFailure(() => write([1], arrayOf(Careless)), 'TYPE_MISMATCH', '$[0]', 'a number');
  expectFailure(() => read('[1]', arrayOf(Careless)), 'CALLBACK_FAILED', '$[0]', 'to return a value');
  expect(() => converterOf(Number, { read: String })).toThrow('write() of converterOf()');
});

test('refuses a shared object that a reader would take for a wire value', () => {
  const reverse = (list) => list.toReversed();
  const list = [1, 2];
  const type = objectOf({ b: converterOf(arrayOf(Number), { read: reverse, write: reverse }) });
  expectFailure(() => write({ a: list, b: list }, type), 'TYPE_MISMATCH', '$.b', 'declared otherwise');
});

test('converters inside converters keep their values apart when only the innermost wire value is shared', () => {
  const boxOf = (wire) => converterOf(wire, { read: (held) => ({ held }), write: ({ held }) => held });
  const list = [1];
  modelOf().agree(
    [{ held: { held: list } }, { held: { held: list } }],
    arrayOf(boxOf(boxOf(arrayOf(Number)))),
    '[{"@id":1,"value":{"@id":2,"value":{"@id":3,"@items":[1]}}},{"@id":4,"value":{"@id":5,"value":{"@ref":3}}}]',
  );
});
