import { toJson, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';

/** An object whose getter gives each of the values in turn. */
const changing = (...values) => ({
  values,
  get next() {
    return values.shift();
  },
});

it.each([1, 50])('a getter runs once, and its first value is written, beside %i other objects', (count) => {
  const others = Array.from({ length: count }, () => ({}));
  const values = [1, new Date(7)];
  const object = {
    get next() {
      return values.shift();
    },
  };
  expect(toObjects(toJson({ object, others })).object.next).toBe(1);
  expect(values).toHaveLength(1);
});

it('an object whose getter changes is still one object', () => {
  const shared = changing(1, 2, 3, 4);
  const [one, other] = toObjects(toJson([shared, shared]));
  expect(one).toBe(other);
});

it.each([1, 3, 20])('a cycle of %i objects is not gone through again and again', (length) => {
  let reads = 0;
  const first = new Proxy({ mark: 1 }, { get: (target, key) => (key === 'mark' ? ++reads : target[key]) });
  let last = first;
  for (let count = 1; count < length; count++) last = last.next = {};
  last.next = first;
  expect(toJson({ first })).toContain('"@ref":1');
  expect(reads).toBeLessThanOrEqual(4);
});

it('a vast sparse array that begins with a Date is not copied', () => {
  const sparse = Object.assign([new Date(7)], { length: 2 ** 32 - 1 });
  const copy = toObjects(toJson(sparse));
  expect([copy.length, Object.entries(copy)]).toEqual([sparse.length, [['0', new Date(7)]]]);
});

const filler = () => Array.from({ length: 20 }, (_, id) => ({ id }));

it('a Date keeps its type behind proxies that are made anew at each look', () => {
  const behindProxies = (value) =>
    typeof value !== 'object' || value instanceof Date
      ? value
      : new Proxy(value, { get: (target, key) => behindProxies(target[key]) });
  const tree = { rows: filler(), log: { entries: [{ at: new Date(7) }] } };
  expect(toJson(behindProxies(tree))).toBe(toJson(tree));
  expect(toObjects(toJson(tree))).toEqual(tree);
});

it.each(['at', '__proto__', '0'])('a Date under the key %s is wrapped in a copy of its holder', (key) => {
  const tree = [filler(), Object.fromEntries([[key, new Date(7)]])];
  expect(toJson(tree)).toContain(`{"${key}":{"@type":"Date","value":7}}`);
  expect(Object.values(tree[1])).toEqual([new Date(7)]);
});

it.each([
  ['an object', {}],
  ['an array', []],
])('a hidden toJSON of %s is not called', (_, container) => {
  const text = JSON.stringify([container]);
  Object.defineProperty(container, 'toJSON', { value: () => expect.unreachable() });
  expect(toJson([container])).toBe(text);
});

it('a write inside a write does not hide that a leaf is shared', () => {
  const leaf = { mark: 1 };
  const writing = new Proxy({ text: '' }, { get: (target, key) => (key === 'text' ? toJson([leaf]) : target[key]) });
  const [one, , other] = toObjects(toJson([leaf, writing, leaf]));
  expect(one).toBe(other);
});

it('a write that fails leaves nothing for the next', () => {
  const leaf = { mark: 1 };
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(() => toJson([leaf, new Date(7), proxy])).toThrow();
  expect(toJson([leaf])).toBe('[{"mark":1}]');
});

it.each([1, 1000])('writes %i plain objects after a small cycle as at any time, and runs a getter once', (length) => {
  const cycle = [];
  cycle.push(cycle);
  const list = Array.from({ length }, (_, index) => ({ index }));
  let calls = 0;
  const counting = Object.defineProperty({ list }, 'calls', { enumerable: true, get: () => ++calls });
  toJson(cycle);
  expect(toJson({ list })).toBe(JSON.stringify({ list }));
  toJson(cycle);
  expect(toJson(counting)).toBe(JSON.stringify({ list, calls: 1 }));
});
