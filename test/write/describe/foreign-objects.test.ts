import { runInNewContext } from 'node:vm';
import { deepCopy, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, instanceOf, tied, withClasses, writing } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';

class Point {
  toJSON() {
    return 'a point';
  }
  get norm() {
    throw new Error('a getter on the prototype ran');
  }
}

describe('an object from another realm', () => {
  it.each([
    '({ a: [1, { b: null }] })',
    '(() => { const a = []; a.push({ a }); return a; })()',
    '[1, , 3]',
    'new Map([["a", 1]])',
    'new Map([[{}, new Set([1])]])',
    'new Date(7)',
    '/a/g',
    '[Object(1), Object("a"), Object(true), Object(1n)]',
    'new ArrayBuffer(2)',
    '[Uint8Array.of(1), Float64Array.of(-0), new DataView(new ArrayBuffer(1))]',
    '(() => { const a = new Int8Array(2); return [a, a.buffer]; })()',
    'new TypeError("no", { cause: new AggregateError([1], "all") })',
    'Object.create(null)',
  ])('is written like ours: %s', (source) => {
    const [foreign, ours] = [runInNewContext(source), new Function(`return ${source}`)()];
    expect(toJson(foreign)).toBe(toJson(ours));
    expectSameGraph(deepCopy(foreign), ours);
  });

  it('keeps the name of its class', () => {
    const value = runInNewContext('class User { a = 1 } class Tags extends Set {} [new User(), new Tags([1])]');
    expect(toJson(value)).toBe('[{"@type":"User","a":1},{"@type":"Tags","@items":[1]}]');
    expectSameGraph(deepCopy(value[1]), value[1]);
  });

  it.each(['Promise.resolve()', 'new WeakMap()', '() => {}'])('is refused like ours: %s', (source) => {
    expectFailure(() => toJson([runInNewContext(source)]), 'UNSUPPORTED_VALUE', '$[0]', /cannot write/);
  });

  it('can be the bytes of a document', () => {
    expect(toObjects(runInNewContext('Uint8Array.of(91, 49, 93)'))).toEqual([1]);
  });
});

it("an error of Node's own is written as the class that it presents", () => {
  expect.assertions(1);
  try {
    Buffer.alloc(-1);
  } catch (error) {
    const expected = Object.assign(new RangeError(error.message), { code: 'ERR_OUT_OF_RANGE' });
    expect(toJson(error)).toBe(toJson(expected));
  }
});

it("an empty message outranks one on the error's prototype", () => {
  class Timeout extends Error {}
  Timeout.prototype.message = 'too late';
  expect(deepCopy(new Timeout('')).message).toBe('');
});

describe('a proxy is written as what it presents', () => {
  /** Like the proxies of reactive libraries, it runs methods on its target. */
  const reactive = (target) =>
    new Proxy(target, {
      get: (_, key) =>
        typeof target[key] === 'function' && key !== 'constructor' ? target[key].bind(target) : target[key],
    });

  it.each([
    ['an object', { a: [1] }],
    ['an array', [1, {}]],
    ['a sparse array', Object.assign([], { 2: 1 })],
    ['an instance', instanceOf(Point, { x: 1 })],
    ['a Map', new Map([[1, 2]])],
    ['a Set', new Set([1])],
    ['a Map subclass', new (class Index extends Map {})([['a', 1]])],
    ['a Date', new Date(7)],
    ['an Error', new RangeError('no')],
  ])('%s', (_, target) => {
    expect(toJson(reactive(target))).toBe(toJson(target));
    expectSameGraph(deepCopy(reactive(target)), target);
  });

  it('with the keys and values of its traps', () => {
    const virtual = new Proxy(
      {},
      {
        ownKeys: () => ['a', 'b'],
        getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
        get: (_, key) => ({ a: 1, b: 2n })[key],
      },
    );
    expect(toJson(virtual)).toBe('{"a":1,"b":{"@type":"BigInt","value":"2"}}');
  });

  it('with an identity of its own', () => {
    const proxy = tied(new Proxy({}, {}), (self) => Object.assign(self, { self }));
    expect(toJson(proxy)).toBe('{"@id":1,"self":{"@ref":1}}');
  });
});

describe('what is not state is not written', () => {
  it('symbol-keyed and non-enumerable properties', () => {
    const hide = (object) => Object.defineProperty(Object.assign(object, { [Symbol('s')]: 1 }), 'hidden', { value: 2 });
    expect(toJson([hide({}), hide(instanceOf(Point, { x: 1 }))])).toBe('[{},{"@type":"Point","x":1}]');
  });

  it('whether an object is frozen', () => {
    const copy = deepCopy(Object.freeze({ list: Object.freeze([{}]) }));
    expect([copy, Object.isFrozen(copy), Object.isFrozen(copy.list)]).toEqual([{ list: [{}] }, false, false]);
  });

  it.each([
    ['Map', () => new Map([['a', 1]])],
    ['Set', () => new Set([1])],
    ['Date', () => new Date(7)],
    ['Uint8Array', () => Uint8Array.of(1)],
    ['Float64Array', () => Float64Array.of(1)],
  ])('named properties of a plain %s', (_, make) => {
    expect(toJson(Object.assign(make(), { note: 1, toJSON: () => 2 }))).toBe(toJson(make()));
  });

  it('the result of toJSON, except for standard JSON', () => {
    const hidden = Object.defineProperty({ a: 1 }, 'toJSON', { value: () => 'other' });
    expect(toJson(hidden)).toBe('{"a":1}');
    expect(toJson(new Point())).toBe('{"@type":"Point"}');
    expect(toJson([new Point(), hidden], writing().standardJson().build())).toBe('["a point","other"]');
  });

  it('the stack of an error, unless it is asked for', () => {
    const error = Object.assign(new Error('no'), { stack: 'the stack' });
    expect(toJson(error)).toBe('{"@type":"Error","message":"no"}');
    const text = toJson(error, writing().includeErrorStack().build());
    expect(text).toBe('{"@type":"Error","message":"no","stack":"the stack"}');
    expect(toObjects(text).stack).toBe('the stack');
  });
});

it('an own enumerable getter is read, and comes back as data', () => {
  const point = instanceOf(Point, {
    get x() {
      return 1;
    },
  });
  expect(Object.getOwnPropertyDescriptor(withClasses(Point).roundTrip(point), 'x')).toMatchObject({ value: 1 });
});

it('writing leaves the graph as it was', () => {
  const make = () =>
    tied({ list: [{}, 1], set: new Set([{}]), map: new Map([[{}, []]]) }, (root) => root.list.push(root));
  const value = make();
  toJson(value);
  expectSameGraph(value, make());
});
