import { createSerializer, deepCopy, toJson, toJsonStream, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { classNamed, expectFailure, failureOf, instanceOf, tied, withClasses, writing } from '../format/helpers.js';

class Account {
  #balance = 0;
  get balance() {
    return this.#balance;
  }
}
class Savings extends Account {}
class Counter {
  #step() {}
  tick() {
    this.#step();
  }
}
class Shape {
  draw() {}
  get area() {
    return 0;
  }
}
class Circle extends Shape {}
class Task extends Promise {}

const fn = () => {};
const REMEDY = /exclude.*skipUnsupported/i;
const PRIVATE = /#private.*writer.*@field.*privateState/;
const RESERVED =
  'Map Set Array Date RegExp URL Symbol Number BigInt String Boolean Error TypeError Buffer Float64Array boxed undefined null-prototype DOMException TrackingMap CaseInsensitiveMap Temporal.Instant';

const hiddenState = [
  Promise.resolve(),
  Task.resolve(),
  new WeakMap(),
  new WeakSet(),
  new WeakRef(fn),
  new FinalizationRegistry(fn),
  new SharedArrayBuffer(1),
  new Intl.Collator(),
  new Blob([]),
  new Headers(),
  new AbortController(),
  new AbortController().signal,
  new TextDecoder(),
  new ReadableStream(),
  new EventTarget(),
  new Response(),
  new WebAssembly.Memory({ initial: 0 }),
  [].values(),
  new Map().keys(),
  (function* () {})(),
];

/** Name, value, code, path, message. */
const refused = [
  ['a function', fn, 'UNSUPPORTED_VALUE', '$', /function/],
  ['a class', { type: Shape }, 'UNSUPPORTED_VALUE', '$.type', /function/],
  ['a nested function', { staff: [0, { onSave: fn }] }, 'UNSUPPORTED_VALUE', '$.staff[1].onSave', REMEDY],
  ['a function under an odd key', { 'a b': { 0: fn } }, 'UNSUPPORTED_VALUE', '$["a b"]["0"]', REMEDY],
  ['a function in a Set', new Set([1, fn]), 'UNSUPPORTED_VALUE', '$[1]', REMEDY],
  ['a function in a Map', new Map([['a', fn]]), 'UNSUPPORTED_VALUE', '$.a', REMEDY],
  ['a function as a Map key', new Map([[fn, 1]]), 'UNSUPPORTED_VALUE', '$.@keys[0]', REMEDY],
  ['a function as a cause', new Error('no', { cause: fn }), 'UNSUPPORTED_VALUE', '$.cause', REMEDY],
  ['an own toJSON', { toJSON: () => 1 }, 'UNSUPPORTED_VALUE', '$.toJSON', REMEDY],
  ['a unique symbol', [Symbol('a')], 'UNSUPPORTED_VALUE', '$[0]', /unique symbol.*Symbol\.for/],
  ['a well-known symbol', [Symbol.iterator], 'UNSUPPORTED_VALUE', '$[0]', /symbol/],
  ['a boxed unique symbol', [Object(Symbol('a'))], 'UNSUPPORTED_VALUE', '$[0]', /unique symbol/],
  ...hiddenState.map((value) => [`${value}`, { value }, 'UNSUPPORTED_VALUE', '$.value', REMEDY]),
  ['a resizable ArrayBuffer', [new ArrayBuffer(1, { maxByteLength: 2 })], 'UNSUPPORTED_VALUE', '$[0]', /resizable/],
  ['an object that inherits from data', [Object.create({ a: 1 })], 'UNSUPPORTED_VALUE', '$[0]', /prototype/],
  ['a #private field', [new Account()], 'PRIVATE_STATE', '$[0]', PRIVATE],
  ['an inherited #private field', [new Savings()], 'PRIVATE_STATE', '$[0]', /Savings/],
  ['a #private method', [new Counter()], 'PRIVATE_STATE', '$[0]', PRIVATE],
  ['a field that hides a method', [instanceOf(Circle, { draw: 1 })], 'FIELD_CONFLICT', '$[0]', /"draw".*method/],
  ['a field that hides a getter', [instanceOf(Circle, { area: 1 })], 'FIELD_CONFLICT', '$[0]', /"area".*getter/],
  [
    'a field that a base type needs',
    [Object.assign(new (classNamed('Day', Date))(0), { value: 1 })],
    'FIELD_CONFLICT',
    '$[0]',
    /"value".*Date/,
  ],
];

/** A copy is told its classes, so only a document needs their names. */
const refusedByName = [
  ['an anonymous class', [new (classNamed(''))()], '$[0]', /anonymous.*registerClass/],
  ['two classes of one name', [new (classNamed('Twin'))(), new (classNamed('Twin'))()], '$[1]', /two.*"Twin"/],
  ...RESERVED.split(' ').map((name) => [`a class named ${name}`, [new (classNamed(name))()], '$[0]', /reserved/]),
  ...['Vector', 'Duration', 'UUID'].map((name) => [
    `a class named ${name}`,
    [new (classNamed(name))()],
    '$[0]',
    /Java/,
  ]),
];

describe('writing refuses', () => {
  it.each(refused)('%s', async (_, value, code, path, message) => {
    const error = expectFailure(() => toJson(value), code, path, message);
    expect(error.message).toContain(` at ${path}`);
    expectFailure(() => deepCopy(value), code, path, message);
    expectFailure(() => createSerializer().serialize(value), code, path, message);
    await expect(async () => new Response(toJsonStream(value)).text()).rejects.toMatchObject({ code, path });
  });

  it.each(refusedByName)('%s, which deepCopy takes', (_, value, path, message) => {
    expectFailure(() => toJson(value), 'CLASS_NAME', path, message);
    deepCopy(value).forEach((copy, index) => {
      expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(value[index]));
    });
  });

  it('an unregistered class under the name of a registered one', () => {
    const { write } = withClasses(classNamed('User'));
    expectFailure(() => write({ user: new (classNamed('User'))() }), 'CLASS_NAME', '$.user', /"User".*registered/);
  });

  it('a value that does not fit its declared type', () => {
    const { write } = withClasses([Shape, { fields: () => ({ at: Date }) }]);
    expectFailure(() => write(instanceOf(Shape, { at: 7 })), 'TYPE_MISMATCH', '$.at', /expected a Date but found 7/);
  });

  it('a getter that throws, and keeps what it threw', () => {
    const cause = new RangeError('not loaded');
    const lazy = {
      get broken() {
        throw cause;
      },
    };
    const error = failureOf(() => toJson({ list: [lazy] }));
    expect(error).toMatchObject({ code: 'CALLBACK_FAILED', path: '$.list[0].broken' });
    expect(error.message).toContain('not loaded');
    expect(error.cause).toBe(cause);
  });

  it('a revoked proxy', () => {
    const { proxy } = tied(Proxy.revocable({}, {}), ({ revoke }) => revoke());
    expect(failureOf(() => toJson({ proxy })).path).toBe('$.proxy');
  });

  it.each([Map, Set, Date, Uint8Array, Array, RegExp, URL])('an object that only poses as a $name', (type) => {
    expect(failureOf(() => toJson([instanceOf(type)])).path).toBe('$[0]');
  });

  it('with a short message, however long the path', () => {
    let value = fn;
    for (let level = 0; level < 10_000; level++) value = { next: value };
    const { message, path } = failureOf(() => toJson(value));
    expect(path).toBe(`$${'.next'.repeat(10_000)}`);
    expect(message).toMatch(/^.{0,500}$/);
    expect(message).toMatch(/\$\.next.*….*\.next\. Name it/);
  });
});

describe('#private state', () => {
  // What compilers make of a private field for older targets, word for word where it matters.
  const lowered = {
    TypeScript:
      'constructor() { _Box_item.set(this, 1); } get item() { return __classPrivateFieldGet(this, _Box_item, "f"); }',
    esbuild: 'constructor() { __privateAdd(this, _item, 1); } get item() { return __privateGet(this, _item); }',
    Babel:
      'constructor() { _classPrivateFieldInitSpec(this, _item, 1); } get item() { return _classPrivateFieldGet(_item, this); }',
  };
  const compile = (body) => new Function(`return class Box { ${body} }`)();

  it.each(Object.entries(lowered))('is found after %s has lowered it', (_, body) => {
    expectFailure(() => toJson(instanceOf(compile(body))), 'PRIVATE_STATE', '$', PRIVATE);
  });

  it.each([
    'color() { return "#fff" + \'this.#a\'; }',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: the source of a class
    'link(id) { return `#${id} this.#a`; }',
    '/* this.#a */ run() {} // #b\n',
    'match(text) { return /#a|[#]b/.test(text); }',
  ])('is not suspected in %s', (body) => {
    expect(toJson(instanceOf(compile(body)))).toBe('{"@type":"Box"}');
  });

  it('is not given up by construct alone', () => {
    expectFailure(
      () => withClasses([Account, { construct: true }]).write(new Account()),
      'PRIVATE_STATE',
      '$',
      PRIVATE,
    );
  });

  it('is not given up by skipUnsupported', () => {
    expectFailure(() => toJson([new Account()], writing().skipUnsupported().build()), 'PRIVATE_STATE', '$[0]', PRIVATE);
  });
});

it('only an option makes a loss silent', () => {
  const value = { a: fn, b: [Symbol('b'), 1], c: new WeakMap(), d: 2 };
  expect(toObjects(toJson(value, writing().skipUnsupported().build()))).toEqual({ b: [null, 1], d: 2 });
});
