import { arrayOf, CaseInsensitiveMap, enumOf, mapOf, recordOf, setOf, TrackingMap, unionOf } from 'json-io-ts';
import { describe, expect, it, vi } from 'vitest';
import { tied } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Bean, Box, box, boxText, modelOf } from '../declared-types-model.js';

class Home extends Bean {}
class Flat extends Home {}
class Tenant extends Bean {}
const old = (fields, migrate = (given) => given) => ({ version: 2, migrate, fields: () => fields });
const converting = (type) => ({ factory: ({ it }, { convert }) => box(convert(it, type)) });
const ways = [
  ['a migration', (type) => old({ it: type })],
  ['a factory', converting],
];

describe.each(ways)('through %s', (_, specFor) => {
  const twice = (json) => `[${boxText(json)},${boxText('{"@ref":1}')}]`;

  it.each([
    [Home, '{"@id":1,"city":"Oslo"}', new Home({ city: 'Oslo' })],
    [arrayOf(Date), '{"@id":1,"@items":[7]}', [new Date(7)]],
    [setOf(String), '{"@id":1,"@type":"Set","@items":[1]}', new Set(['1'])],
    [recordOf(BigInt), '{"@id":1,"a":1}', { a: 1n }],
    [recordOf(BigInt), '{"@id":1,"@type":"Map","a":1}', { a: 1n }],
    [mapOf(Number, Home), '{"@id":1,"1":{}}', new Map([[1, new Home()]])],
    [arrayOf(Number), '{"@id":1,"@type":"Int8Array","@items":[1]}', [1]],
  ])('one source is one object in the whole document: %#', (type, json, value) => {
    expectSameGraph(modelOf([Box, specFor(type)]).read(twice(json)), [box(value), box(value)]);
  });

  it('migrate, the factory and afterRead of a shared object run once', () => {
    const spec = { migrate: vi.fn((f) => f), factory: vi.fn((f) => new Home(f)), afterRead: vi.fn() };
    modelOf([Box, specFor(Home)], [Home, { version: 2, ...spec }]).read(twice('{"@id":1}'));
    for (const callback of Object.values(spec)) expect(callback).toHaveBeenCalledOnce();
  });

  it('the work on a shared list does not grow with the references to it', () => {
    const readsFor = (references) => {
      const get = vi.fn(Reflect.get);
      const list = new Proxy([1, 2, 3], { get });
      const { read } = modelOf([Box, specFor(arrayOf(Number))], [Home, { factory: () => list }]);
      read(`[{"@id":1,"@type":"Home"}${`,${boxText('{"@ref":1}')}`.repeat(references)}]`);
      return get.mock.calls.filter(([, key]) => key === '0').length;
    };
    expect(readsFor(1)).toBeGreaterThan(0);
    expect(readsFor(100)).toBe(readsFor(1));
  });

  class Tags extends Set {}
  class Row extends Array {}
  const tracked = (key) => tied(new TrackingMap(new CaseInsensitiveMap([['a', key]])), (map) => map.get('a'));
  it.each([
    [setOf(String), (one) => new Set([one])],
    [setOf(String), (one) => Object.assign(new Tags([one]), { label: 'x' })],
    [arrayOf(String), (one) => Object.assign(Row.of(one), { label: 'x' })],
    [arrayOf(String), (one) => Object.assign([one], { label: 'x' })],
    [arrayOf(String), (one) => Object.assign([], { 2: one })],
    [mapOf(String, String), (one) => new CaseInsensitiveMap([['a', one]])],
    [mapOf(String, String), tracked],
    [recordOf(String), (one) => Object.assign(Object.create(null), { a: one })],
  ])('the source stays as it is, and the result has its class: %#', (type, make) => {
    const source = make(1);
    const text = modelOf(Box, Tags, Row).write([source, box(source)]);
    expectSameGraph(modelOf([Box, specFor(type)], Tags, Row).read(text), [make(1), box(make('1'))]);
  });

  it('a shared list of enum values is not taken for their names', () => {
    const { read } = modelOf([Box, specFor(arrayOf(enumOf({ A: 'B', B: 'C' })))]);
    const [list, { it }] = read(`[{"@id":1,"@items":["B"]},${boxText('{"@ref":1}')}]`);
    expect([it, it === list]).toEqual([['B'], true]);
  });
});

it('a list is known to be shared, however early the first conversion comes', () => {
  const { read } = modelOf([Box, old({ it: arrayOf(enumOf({ A: 'B', B: 'C' })) }, ({ it = [] }) => ({ it }))]);
  expect(read(`[{"@id":1},{"@type":"Box"},${boxText('{"@id":2,"@items":["B"]}')}]`)[2].it).toEqual(['B']);
});

it('one source under two types gives two objects', () => {
  const migrate = ({ list }) => ({ a: list, b: list, raw: list });
  const { readAs } = modelOf([Home, old({ a: arrayOf(String), b: arrayOf(BigInt) }, migrate)]);
  expectSameGraph(readAs('{"list":[1]}', Home), new Home({ a: ['1'], b: [1n], raw: [1] }));
});

it('what has become a subclass serves its ancestors', () => {
  const { readAs } = modelOf([Tenant, old({ a: Flat, b: Home }, ({ it }) => ({ a: it, b: it }))]);
  const flat = new Flat();
  expectSameGraph(readAs('{"it":{}}', Tenant), new Tenant({ a: flat, b: flat }));
});

it('afterRead sees only the converted copy of a collection that a migration was given', () => {
  class Days extends Set {}
  const seen = [];
  const { read } = modelOf([Box, old({ it: setOf(Date) })], [Days, { afterRead: (days) => seen.push(...days) }]);
  read(boxText('{"@type":"Days","@items":[7]}'));
  expect(seen).toEqual([new Date(7)]);
});

it('a factory can keep its resolver, and convert later', () => {
  const factory = ({ it }, { convert }) => box(() => convert(it, Home));
  const afterRead = vi.fn();
  const { read } = modelOf([Box, { factory }], [Home, { fields: () => ({ at: Date }), afterRead }]);
  const later = read(boxText('{"@id":1,"at":7,"n":1}'), (builder) => builder.integerType('bigint')).it;
  read('[[{"@id":1}],"another document"]');
  expectSameGraph(later(), new Home({ at: new Date(7), n: 1n }));
  expect(afterRead).toHaveBeenCalledOnce();
});

it('a conversion that failed leaves nothing behind', () => {
  const afterRead = vi.fn();
  const factory = ({ it }, { convert }) => {
    for (let attempt = 0; attempt < 2; attempt++) expect(() => convert(it, arrayOf(Home))).toThrow(/a number/);
    return box(convert(it, arrayOf(Tenant)));
  };
  const { read } = modelOf([Box, { factory }], [Home, { fields: () => ({ n: Number }), afterRead }]);
  expectSameGraph(read(boxText('[{"n":"x"}]')), box([new Tenant({ n: 'x' })]));
  expect(afterRead).not.toHaveBeenCalled();
});

it('a factory that asks for an object which is waiting its turn gets that one', () => {
  const factory = vi.fn(({ next }, { convert }) => new Home({ next: convert(next, Home) }));
  const { read } = modelOf([Box, converting(arrayOf(Home))], [Home, { factory }]);
  const last = new Home({ next: null });
  const text = boxText('[{"next":{"@ref":1}},{"@id":1,"next":null}]');
  expectSameGraph(read(text), box([new Home({ next: last }), last]));
  expect(factory).toHaveBeenCalledTimes(2);
});

describe('a factory that hands its fields to a subclass', () => {
  class Shape extends Bean {}
  class Disc extends Shape {}
  const migrate = ({ r, ...rest }) => ({ ...rest, r: r * 10 });

  it.each([
    ['as they are', (fields) => fields],
    ['as a copy', ({ kind, ...rest }) => rest],
  ])('%s has them migrated, converted and checked once', (_, pass) => {
    const afterRead = vi.fn();
    const factory = (fields, { convert }) => convert(pass(fields), Disc);
    const Size = { A: 'B', B: 'C' };
    const fields = () => ({ size: enumOf(Size) });
    const { readAs } = modelOf([Shape, { version: 2, migrate, factory, fields, afterRead }]);
    const discs = readAs('[{"r":3,"size":"A"},{"@version":2,"r":3,"size":"A"}]', arrayOf(Shape));
    expectSameGraph(discs, [new Disc({ size: 'B', r: 30 }), new Disc({ r: 3, size: 'B' })]);
    expect(afterRead).toHaveBeenCalledTimes(2);
  });

  it('through a union has them migrated once', () => {
    const factory = (fields, { convert }) => convert(fields, unionOf('kind', { disc: Disc }));
    const { readAs } = modelOf([Shape, { version: 2, migrate, factory }]);
    expect(readAs('[{"kind":"disc","r":3},{"@version":2,"kind":"disc","r":3}]', arrayOf(Shape))).toMatchObject([
      { r: 30 },
      { r: 3 },
    ]);
  });

  it('still has an old object inside them migrated', () => {
    const factory = ({ parts }, { convert }) => convert(parts[0], Disc);
    const { readAs } = modelOf([Shape, { version: 2, migrate, factory }]);
    expect(readAs('{"@version":2,"r":3,"parts":[{"r":3}]}', Shape).r).toBe(30);
  });
});
