import { arrayOf, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it, vi } from 'vitest';
import { expectFailure, instanceOf, reading, tied, withClasses, writing } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}
class Tip extends Money {}
class Box {}

describe('a writer', () => {
  const written = (result) => withClasses([Box, { writer: () => result }]).write(new Box());

  it.each([
    ['a', '"value":"a"'],
    [1, '"value":1'],
    [false, '"value":false'],
    [-0, '"value":{"@type":"Number","value":"-0"}'],
    [{ at: new Date(7), '@id': 1n }, '"at":{"@type":"Date","value":7},"@@id":{"@type":"BigInt","value":"1"}'],
  ])('has its result written like any value: %#', (result, content) => {
    expect(written(result)).toBe(`{"@type":"Box",${content}}`);
  });

  it.each([[undefined], [null], [[1]], [new Map()], [Promise.resolve({})]])('may not give %s', (result) => {
    expectFailure(() => written(result), 'CALLBACK_FAILED', '$', /writer of Box/);
  });

  it('runs once for each object, applies to subclasses, and carries #private state', () => {
    const writer = vi.fn((money) => money.cents);
    const factory = ({ value }, { targetClass }) => new targetClass(value);
    const { write, read } = withClasses([Money, { writer, factory }], Tip);
    const price = new Money(5);
    const text = write([price, new Tip(1), price]);
    expect(text).toBe('[{"@id":1,"@type":"Money","value":5},{"@type":"Tip","value":1},{"@ref":1}]');
    expect(writer).toHaveBeenCalledTimes(2);
    const [first, tip, last] = read(text);
    expect([first.cents, tip.cents, tip instanceof Tip, first === last]).toEqual([5, 1, true, true]);
  });

  it('may give objects that are shared, and its own object', () => {
    const shared = {};
    const { write } = withClasses([Box, { writer: (self) => ({ self, shared }) }]);
    expect(write([new Box(), shared])).toBe(
      '[{"@id":1,"@type":"Box","self":{"@ref":1},"shared":{"@ref":2}},{"@id":2}]',
    );
  });

  it('may call toJson, as a factory may call toObjects', () => {
    const { write, read } = withClasses([
      Box,
      { writer: (box) => write(box.item), factory: ({ value }) => instanceOf(Box, { item: read(value) }) },
    ]);
    const ring = () => tied([1n], (list) => list.push(list));
    const value = [ring(), instanceOf(Box, { item: [instanceOf(Box, { item: ring() }), ring()] }), ring()];
    expectSameGraph(read(write(value)), value);
  });

  it('is reported with its place and cause if it throws, and leaves the next write unharmed', () => {
    const { write } = withClasses([Box, { writer: (box) => box.item.trim() }]);
    const error = expectFailure(() => write({ a: [new Box()] }), 'CALLBACK_FAILED', '$.a[0]', /writer of Box.*trim/);
    expect(error.cause).toBeInstanceOf(TypeError);
    expect(write(instanceOf(Box, { item: ' a ' }))).toBe('{"@type":"Box","value":"a"}');
  });
});

it('writers and factories can come from the options, and are given them', () => {
  const writer = vi.fn((money, context) => money.cents / context.getCustomOption('scale'));
  const factory = vi.fn(({ value }, resolver) => new Money(value * resolver.getCustomOption('scale')));
  const writeOptions = writing().addCustomWrittenClass(Money, writer).addCustomOption('scale', 100).build();
  const readOptions = reading().addClasses(Money).addClassFactory(Money, factory).addCustomOption('scale', 10).build();
  expect(toObjects(toJson(new Money(500), writeOptions), readOptions).cents).toBe(50);
  expect(writer.mock.calls[0][1].options).toBe(writeOptions);
  expect(factory.mock.calls[0][1].options).toBe(readOptions);
});

describe('a factory', () => {
  const readWith = (factory, text) => withClasses([Box, { factory }]).read(text);

  it('gets fields that are objects already, children first, and no meta keys', () => {
    const seen = [];
    const factory = (fields) => instanceOf(Box, { number: seen.push(toJson(fields)) });
    readWith(
      factory,
      '[{"@id":1,"@type":"Box","a":[{"@ref":2}],"@@id":1,"__proto__":2},{"@id":2,"@type":"Box","b":{"@type":"Set","@items":[1]}},{"@ref":1}]',
    );
    expect(seen).toEqual([
      '{"b":{"@type":"Set","@items":[1]}}',
      '{"a":[{"@type":"Box","number":1}],"@@id":1,"__proto__":2}',
    ]);
  });

  it('gets only what it needs, and the other fields are assigned', () => {
    const factory = { needs: ['a'], newInstance: (given) => instanceOf(Box, { given }) };
    expect({ ...readWith(factory, '{"@type":"Box","a":1,"b":2}') }).toEqual({ given: { a: 1 }, b: 2 });
  });

  it('hands the other fields to populate, filled', () => {
    const populate = (box, fields) => Object.assign(box, { seen: toJson(fields) });
    const factory = { needs: ['a'], newInstance: () => new Box(), populate };
    const [box] = readWith(factory, '[{"@type":"Box","a":1,"b":[{"@ref":1}]},{"@id":1,"c":[2]}]');
    expect({ ...box }).toEqual({ seen: '{"b":[{"c":[2]}]}' });
  });

  it('can give an object that exists already', () => {
    const only = new Box();
    expect(readWith(() => only, '[{"@type":"Box"},{"@type":"Box"}]').map((box) => box === only)).toEqual([true, true]);
  });

  it.each([
    ['throws', ({ a }) => a.b.c, 'CALLBACK_FAILED', '$[0]', /factory of Box failed/],
    ['returns nothing', () => {}, 'CALLBACK_FAILED', '$[0]', /instance but found undefined/],
    ['is asynchronous', async () => new Box(), 'CALLBACK_FAILED', '$[0]', /a Promise/],
    [
      'throws in populate',
      { needs: [], newInstance: () => new Box(), populate: (_, { a }) => a.b.c },
      'CALLBACK_FAILED',
      '$[0]',
      /populate/,
    ],
    [
      'freezes what is still to be filled',
      { needs: [], newInstance: () => Object.freeze(new Box()) },
      'FIELD_CONFLICT',
      '$[0].a',
      /"a".*frozen/,
    ],
  ])('is reported if it %s', (_, factory, code, path, message) => {
    expectFailure(() => readWith(factory, '[{"@type":"Box","a":1}]'), code, path, message);
  });

  it('is never used for a subclass that it does not make', () => {
    const { read } = withClasses(
      [Money, { writer: ({ cents }) => cents, factory: ({ value }) => new Money(value) }],
      Tip,
    );
    expectFailure(() => read('{"@type":"Tip","value":1}'), 'CALLBACK_FAILED', '$', /Tip.*targetClass/);
  });
});

describe('resolver.convert', () => {
  const { read } = withClasses(
    [Money, { factory: ({ amount }, { convert }) => new Money(100 * convert(amount, Number)) }],
    [Box, { factory: ({ prices }, { convert }) => instanceOf(Box, { prices: convert(prices, arrayOf(Money)) }) }],
  );

  it("turns ordinary JSON into a type through that type's factory, and leaves its instances alone", () => {
    const [box, price] = read(
      '[{"@type":"Box","prices":[{"amount":"2"},null,{"@ref":1}]},{"@id":1,"@type":"Money","amount":3}]',
    );
    expect(box.prices.map((money) => money?.cents)).toEqual([200, undefined, 300]);
    expect(box.prices[2]).toBe(price);
  });

  it('refuses what does not fit, with the whole path', () => {
    const action = () => read('[{"prices":[{"amount":1},{"amount":"many"}]}]', arrayOf(Box));
    expectFailure(action, 'TYPE_MISMATCH', '$[0].prices[1].amount', /expected a number but found "many"/);
  });
});

describe('a cycle through factories', () => {
  class Parent {
    constructor(name) {
      Object.assign(this, { name, children: [] });
    }
  }
  class Child {
    constructor(name, parent) {
      if (!(parent instanceof Parent)) throw new TypeError('a child needs its parent');
      Object.freeze(Object.assign(this, { name, parent, family: parent.name }));
    }
  }
  const parent = tied(new Parent('p'), (self) => self.children.push(new Child('a', self), new Child('b', self)));
  const [first, second] = parent.children;
  const newInstance = ({ name }) => new Parent(name);
  const roots = [
    parent,
    first,
    second,
    parent.children,
    [second, first],
    [first, parent],
    new Set([second, parent.children]),
  ];

  it.each([
    ['assigned', { needs: ['name'], newInstance }],
    ['populated', { needs: ['name'], newInstance, populate: (self, fields) => Object.assign(self, fields) }],
    ['kept by the constructor', ({ name, children }) => Object.freeze(Object.assign(new Parent(name), { children }))],
  ])('is built from every root when the children are %s', (_, factory) => {
    const { roundTrip } = withClasses(
      [Parent, { factory }],
      [Child, { factory: ({ name, parent }) => new Child(name, parent) }],
    );
    for (const root of roots) expectSameGraph(roundTrip(root), root);
  });

  it('gives populate a collection that is complete, so that it can be copied', () => {
    const populate = (self, { children }) => self.children.push(...children);
    const { roundTrip } = withClasses(
      [Parent, { factory: { needs: ['name'], newInstance, populate } }],
      [Child, { factory: ({ name, parent }) => new Child(name, parent) }],
    );
    for (const root of roots.slice(0, 3)) expectSameGraph(roundTrip(root), root);
  });

  it('is an error, never a gap, if the constructor copies a collection that cannot be complete yet', () => {
    const factory = ({ name, children }) => Object.assign(new Parent(name), { children: [...children] });
    const { roundTrip } = withClasses(
      [Parent, { factory }],
      [Child, { factory: ({ name, parent }) => new Child(name, parent) }],
    );
    expectFailure(() => roundTrip(parent), 'CYCLE', expect.any(String), /Parent.*children.*needs/);
  });

  const frozen = (type) => [type, { factory: (fields) => Object.freeze(instanceOf(type, fields)) }];

  it.each([
    ['an object', {}, (link, box) => Object.assign(link, { box, z: 1 })],
    ['an instance', new Parent('p'), (link, box) => Object.assign(link, { box })],
    ['an array', [], (link, box) => link.push(box, 1)],
    ['a Set', new Set(), (link, box) => link.add(box).add(1)],
    ['a Map', new Map(), (link, box) => link.set(box, box).set(1, 2)],
    ['an Error', new Error('no', { cause: 0 }), (link, box) => Object.assign(link, { cause: box })],
  ])('is built from every root when one link is %s', (_, link, close) => {
    const inner = instanceOf(Box, { link });
    const outer = instanceOf(Box, { inner });
    close(link, outer);
    const { roundTrip } = withClasses(frozen(Box), Parent);
    for (const root of [outer, inner, link]) expectSameGraph(roundTrip(root), root);
  });

  it('that no order can build is an error that names it, and no factory sees a gap', () => {
    const factory = vi.fn();
    const { roundTrip } = withClasses([Box, { factory }], [Parent, { factory }]);
    const box = tied(new Box(), (self) => Object.assign(self, { owner: instanceOf(Parent, { box: self }) }));
    const error = expectFailure(() => roundTrip({ box }), 'CYCLE', expect.stringMatching(/^\$\.box/), /needs/);
    expect(error.message).toMatch(/Box\.owner → Parent\.box → Box|Parent\.box → Box\.owner → Parent/);
    expect(factory).not.toHaveBeenCalled();
  });

  it('of one object is named too, without what merely leads to it', () => {
    const loop = tied(new Box(), (self) => Object.assign(self, { self }));
    const { roundTrip } = withClasses(frozen(Box), frozen(Parent));
    expectFailure(() => roundTrip(instanceOf(Parent, { loop })), 'CYCLE', '$.loop', /cycle Box\.self → Box,/);
  });
});
