import { arrayOf, checkGraph, toJson } from 'json-io-ts';
import { expect, it } from 'vitest';
import { classNamed, failureOf, tied, withClasses, writing } from '../format/helpers.js';

class Line {}
class Order {}
class Job {
  run = () => 1;
  steps = [() => 1, () => 2];
  done = Promise.resolve();
  constructor() {
    Object.defineProperty(this, 'id', { value: 1 });
  }
}
class Secret {
  #pin = 1;
  pin() {
    return this.#pin;
  }
}
const { registry, writeOptions } = withClasses([Order, { fields: () => ({ lines: arrayOf(Line), total: Number }) }]);
const order = (fields) => Object.assign(new Order(), fields);
const summary = (value, change = (builder) => builder) =>
  checkGraph(value, change(writing().registry(registry)).build()).map(
    ({ kind, path, count }) => `${kind} ${path} ${count}`,
  );

it('is empty for a graph that will come back whole', () => {
  const lines = [new Line()];
  const graph = tied([order({ lines }), order({ lines }), new Map([[1, new Error('no')]])], (self) => self.push(self));
  expect(checkGraph(graph, writeOptions)).toEqual([]);
  expect(checkGraph(undefined)).toEqual([]);
});

it('lists every problem, with one entry for each class and field', () => {
  const orders = [order({ total: 'a', lines: [1, new Date(), 2] }), order({ total: 'b' })];
  expect(summary({ jobs: [new Job(), new Job()], secrets: [new Secret(), new Secret()], orders }).sort()).toEqual([
    'dropped $.jobs[0].id 2',
    'refused $.jobs[0].done 2',
    'refused $.jobs[0].run 2',
    'refused $.jobs[0].steps[0] 4',
    'refused $.orders[0].lines[0] 3',
    'refused $.orders[0].total 2',
    'refused $.secrets[0] 2',
    'unregistered $.jobs[0] 2',
  ]);
});

it.each([[() => 1], [{ a: [order({ total: 'a' })] }], [[new (classNamed('Map'))()]], [{ a: new WeakMap() }]])(
  'has the message that the write would fail with: %#',
  (value) => {
    const { path, message } = failureOf(() => toJson(value, writeOptions));
    expect(checkGraph(value, writeOptions)).toEqual([{ kind: 'refused', path, count: 1, message }]);
  },
);

it('what the defaults drop, lossless() keeps or refuses', () => {
  const bytes = new Uint8Array(2);
  const graph = {
    list: Object.assign([], { run() {} }),
    map: Object.assign(new Map(), { a: 1, b: 2 }),
    views: [bytes, bytes.subarray(1)],
    [Symbol.for('key')]: 1,
  };
  expect(summary(graph)).toEqual([
    'dropped $["Symbol(key)"] 1',
    'dropped $.list.run 1',
    'dropped $.map.a 1',
    'dropped $.map.b 1',
    'dropped $.views[1] 1',
  ]);
  expect(summary(graph, (builder) => builder.lossless())).toEqual([
    'refused $.list.run 1',
    'refused $.map.a 1',
    'refused $.map.b 1',
  ]);
});

it('what skipUnsupported() leaves out is dropped, and what a rule leaves out is no problem', () => {
  const graph = { run() {}, set: new Set([() => 1, Symbol('a'), 1]), pin: () => 1 };
  expect(summary(graph, (builder) => builder.skipUnsupported().addExcludedField(Object, 'pin'))).toEqual([
    'dropped $.run 1',
    'dropped $.set 2',
  ]);
});

it('ends at a limit or at a cycle that cannot be written', () => {
  const endless = () => ({
    get next() {
      return endless();
    },
  });
  expect(checkGraph(endless(), writing().maxObjectCount(5).build()).at(-1).message).toMatch(/maxObjectCount/);
  expect(summary([[[1]]], (builder) => builder.maxDepth(2))).toEqual(['refused $[0][0] 1']);
  expect(summary(['long text'], (builder) => builder.maxOutputSize(5))).toEqual(['refused $ 1']);
  expect(
    summary(
      tied([], (self) => self.push(self, self)),
      (builder) => builder.standardJson(),
    ),
  ).toEqual(['refused $[0] 1']);
});

it('takes any depth', () => {
  let head = null;
  for (let count = 0; count < 30_000; count++) head = { run() {}, total: order({ total: 'a' }), next: head };
  expect(summary(head)).toEqual(['refused $.run 30000', 'refused $.total.total 30000']);
});

it('goes on past an object that a dialect refuses', () => {
  class Tags extends Set {
    owner = 1;
  }
  const graph = new Map([new Tags(), new Tags()].map((tags) => [tags, () => 1]));
  expect(summary(graph, (builder) => builder.javaCompatible())).toEqual([
    'refused $.@values[0] 2',
    'refused $.@keys[0] 2',
  ]);
});
