import { toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { instanceOf, tied, withClasses } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';

class Holder {}
class Built {}
const { read, roundTrip } = withClasses(Holder, [Built, { factory: (fields) => instanceOf(Built, fields) }]);

const holders = [
  ['an object', (target) => ({ a: 1, target, z: 2 })],
  ['an instance', (target) => instanceOf(Holder, { a: 1, target, z: 2 })],
  ['an instance from a factory', (target) => instanceOf(Built, { a: 1, target, z: 2 })],
  ['an array', (target) => [1, target, 2]],
  ['a sparse array', (target) => Object.assign([], { 1: target, 3: 2 })],
  ['a Set', (target) => new Set([1, target, 2])],
  ['the keys of a Map', (target) => new Map().set(1, 1).set(target, 2).set(3, 3)],
  ['the values of a Map', (target) => new Map().set('a', 1).set('b', target).set('c', 3)],
  ['an Error', (target) => Object.assign(new Error('no', { cause: target }), { a: 1, target, z: 2 })],
];
const targets = () => [{}, [], new Set(), new Date(7), Object(1), Uint8Array.of(1), instanceOf(Built, { list: [] })];

describe('a forward reference keeps its place', () => {
  it.each(holders)('in %s', (_, holding) => {
    for (const target of targets()) {
      const value = [holding(target), target];
      expectSameGraph(roundTrip(value), value);
    }
  });

  it('in a Set whose members are defined later, in reverse order', () => {
    const members = Array.from({ length: 5000 }, (_, index) => ({ index }));
    const value = [[new Set(members)], members.toReversed()];
    expectSameGraph(roundTrip(value), value);
  });
});

it.each([0, -1, 2 ** 31, 2 ** 53 - 1])('any integer is an id: %d', (id) => {
  const [before, defined, after] = toObjects(`[{"@ref":${id}},{"@id":${id},"a":1},{"@r":${id}}]`);
  expect(defined).toEqual({ a: 1 });
  expect([before === defined, after === defined]).toEqual([true, true]);
});

it('an id may come after the references inside its object', () => {
  const expected = tied(new Holder(), (self) => Object.assign(self, { self }));
  expectSameGraph(read('{"self":{"@ref":1},"@type":"Holder","@id":1}'), expected);
});

it('an id that nothing refers to leaves no trace', () => {
  expectSameGraph(toObjects('{"@id":5,"list":{"@id":6,"@items":[1]}}'), { list: [1] });
});

it('a wrapped primitive can be referred to', () => {
  const text =
    '[{"@ref":1},{"@id":1,"@type":"undefined"},{"@id":2,"@type":"BigInt","value":"3"},{"@ref":2},{"@ref":1}]';
  expectSameGraph(toObjects(text), [undefined, undefined, 3n, 3n, undefined]);
});

it('ids belong to one document', () => {
  toObjects('{"@id":1}');
  expect(() => toObjects('[{"@ref":1}]')).toThrow(/no object has the id 1/);
});

it.each([{}, { construct: true }])('a constructor key that refers forward keeps its place: %j', (spec) => {
  class Parts {}
  const [parts, later] = withClasses([Parts, spec]).read(
    '[{"@type":"Parts","constructor":{"@ref":1},"a":0},[{"@id":1}]]',
  );
  expect([Object.keys(parts), parts.constructor === later[0]]).toEqual([['constructor', 'a'], true]);
});
