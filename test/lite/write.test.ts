import { runInNewContext } from 'node:vm';
import { registerClass, toJson, toObjects } from 'json-io-ts/lite';
import { describe, expect, it } from 'vitest';
import { engine, failureOf, Person, register } from './model.js';

const hidden = (target, key) => Object.defineProperty(target, key, { value: 'Hidden' });
const instanceOf = (type, fields = {}) => Object.assign(new (register(type))(), fields);

describe('writes as the main entry does', () => {
  const shared = Object.assign([1], { total: 9 });
  const ann = { friends: [] };
  ann.friends.push({ friends: [ann] });

  it.each([
    ['shared objects at their shallowest place', [ann, ann.friends[0]]],
    ['named properties of an array', [/b/.exec('ab'), shared, shared]],
    ['an error with a name of its own', Object.assign(new Error('no'), { name: 'Abort' })],
    ['an error with a hidden name', hidden(new Error('no'), 'name')],
    ['an error with a field named errors', Object.assign(new Error('no'), { errors: [1] })],
    ['a Map with an index among its keys', new Map(Object.entries({ b: 1, 1: 2 }).reverse())],
    ['more bytes than one call takes', new Uint8Array(200_000).fill(251)],
    ['a field named toJSON', { toJSON: 1 }],
  ])('%s', (_what, value) => {
    const json = toJson(value);
    expect(json).toBe(engine.toJson(value));
    expect(toJson(toObjects(json))).toBe(json);
    for (const read of [toObjects, engine.toObjects]) expect(Object.keys(read(json))).toEqual(Object.keys(value));
  });

  it('values of another realm', () => {
    const value = runInNewContext('[{ a: new Map([[1, new Set([/a/])]]) }, new Date(1), new TypeError("no")]');
    expect(toJson(value)).toBe(engine.toJson(value));
  });
});

describe('refuses, with the path and the way to the main entry,', () => {
  class Secret {
    open = 1;
    #kept = 2;
    get kept() {
      return this.#kept;
    }
  }
  const states = new WeakMap();
  class Stashing {
    open = 1;
    constructor() {
      states.set(this, 2);
    }
  }
  class Scalar {}
  register(Scalar, { writer: () => 1 });
  class Listing {}
  register(Listing, { writer: () => new Map([[1, 2]]), factory: () => new Listing() });

  it.each([
    ['a function', () => {}, 'UNSUPPORTED_VALUE'],
    ['a symbol', Symbol.for('a'), 'UNSUPPORTED_VALUE'],
    ['a sparse array', new Array(2 ** 32 - 1), 'UNSUPPORTED_VALUE'],
    ['a hole that a named property makes up for', Object.assign(new Array(1), { a: 1 }), 'UNSUPPORTED_VALUE'],
    ['a boxed number', Object(1), 'UNSUPPORTED_VALUE'],
    ['another typed array', new Float64Array(1), 'UNSUPPORTED_VALUE'],
    ['a Buffer', Buffer.from('a'), 'UNSUPPORTED_VALUE'],
    ['a Promise', Promise.resolve(), 'UNSUPPORTED_VALUE'],
    ['a platform class that is written in JavaScript', new URLSearchParams(), 'UNSUPPORTED_VALUE'],
    ['a DOMException', new DOMException(), 'UNSUPPORTED_VALUE'],
    ['an iterator', [].values(), 'UNSUPPORTED_VALUE'],
    ['an object that inherits data', Object.create({ a: 1 }), 'UNSUPPORTED_VALUE'],
    ['an array with the prototype of an object', Object.setPrototypeOf([1], Object.prototype), 'UNSUPPORTED_VALUE'],
    ['a subclass of Map', instanceOf(class Ledger extends Map {}), 'UNSUPPORTED_VALUE'],
    ['a subclass of a platform class', instanceOf(class Bus extends EventTarget {}), 'UNSUPPORTED_VALUE'],
    ['#private state', instanceOf(Secret), 'PRIVATE_STATE'],
    ['inherited #private state', instanceOf(class Heir extends Secret {}), 'PRIVATE_STATE'],
    ['state in a WeakMap', instanceOf(Stashing), 'PRIVATE_STATE'],
    ['an instance whose only state is hidden', hidden(new Person(), Symbol()), 'PRIVATE_STATE'],
    [
      'a polyfill with no fields',
      instanceOf(
        class Polyfill {
          get [Symbol.toStringTag]() {
            return 'Temporal.Instant';
          }
        },
      ),
      'PRIVATE_STATE',
    ],
    ['an unregistered class', new (class Stranger {})(), 'CLASS_NAME'],
    ['an unregistered subclass', new (class Child extends Person {})(), 'CLASS_NAME'],
    ['a namesake of a registered class', new (class Person {})(), 'CLASS_NAME'],
    ['a field that hides a method', Object.assign(new Person(), { greet: 1 }), 'FIELD_CONFLICT'],
    ['a scalar that no factory reads', new Scalar(), 'FIELD_CONFLICT'],
    ['a collection from a writer', new Listing(), 'CALLBACK_FAILED'],
    ['a bigint that no reader takes', 10n ** 100_000n, 'LIMIT_EXCEEDED'],
  ])('%s', (_what, value, code) => {
    expect(failureOf(() => toJson({ list: [value] }))).toMatchObject({
      code,
      path: '$.list[0]',
      message: expect.stringContaining('Use the main entry'),
    });
  });
});

it.each([
  ['class{#a=1;b=2}', true],
  ['class{b=2;#a}', true],
  ['class {\n  /** Why. */ #a\n}', true],
  ['class{#m(){}n(){this.#m()}}', true],
  ['class{constructor(){this.b=1}m(){__classPrivateFieldGet(this,_a,"f")}}', true],
  ['class{m(){__privateAdd(this,_a,1)}}', true],
  ['class{color="#fff";m(){return `a { color: #fff; }`}// see #12\n}', false],
  ['class{static #count=0;b=1}', false],
])('finds private members in %j: %s', (source, isRefused) => {
  const type = runInNewContext(`(${source})`);
  registerClass(type, { name: 'Scanned', replace: true });
  if (isRefused) expect(failureOf(() => toJson(new type())).code).toBe('PRIVATE_STATE');
  else expect(toJson(new type())).toContain('"@type":"Scanned"');
});

it('spells paths as the main entry does', () => {
  const bad = () => {};
  const values = [{ 'a b': new Set([1, bad]) }, new Map([['@id', bad]]), new Map([[bad, 1]]), new Map([[1, { bad }]])];
  for (const value of values)
    expect(failureOf(() => toJson(value)).path).toBe(failureOf(() => engine.toJson(value)).path);
});

it('reports what a getter throws', () => {
  const cause = new Error('no');
  const value = {
    get a() {
      throw cause;
    },
  };
  expect(failureOf(() => toJson([value]))).toMatchObject({ code: 'CALLBACK_FAILED', path: '$[0].a', cause });
});
