import { arrayOf, deepCopy, toJson } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectFailure, tied, withClasses, writing } from '../../format/helpers.js';

const listWith = (properties, elements = [1]) => Object.assign(elements, properties);

it.each([
  [listWith({ total: 9 }), '{"@type":"Array","total":9,"@items":[1]}'],
  [{ rows: listWith({ columns: ['a'] }, []) }, '{"rows":{"@type":"Array","columns":["a"],"@items":[]}}'],
  [listWith({ '@id': 1, '-1': 2 }), '{"@type":"Array","@@id":1,"-1":2,"@items":[1]}'],
  [listWith({ 1: 'b', total: 9 }, []), '{"@type":"Array","length":2,"total":9,"@keys":[1],"@values":["b"]}'],
  [tied([], (list) => listWith({ list }, list)), '{"@id":1,"@type":"Array","list":{"@ref":1},"@items":[]}'],
])('named properties are kept: %#', (value, text) => {
  expect(toJson(value)).toBe(text);
  expect(deepCopy(value)).toStrictEqual(value);
});

it('they are kept under a declared type, which is that of the elements', () => {
  class Page {
    rows = listWith({ next: 'b' }, [new Date(7)]);
  }
  const { write, roundTrip } = withClasses([Page, { fields: () => ({ rows: arrayOf(Date) }) }]);
  expect(write(new Page())).toBe('{"@type":"Page","rows":{"@type":"Array","next":"b","@items":[7]}}');
  expect(roundTrip(new Page()).rows.next).toBe('b');
});

it('only more than 65,536 scalars go unexamined', () => {
  const keeps = (length, element) => toJson(listWith({ total: 9 }, new Array(length).fill(element))).includes('total');
  expect([keeps(101, 0), keeps(65_536, 0), keeps(65_537, 0), keeps(65_537, {})]).toEqual([true, true, false, true]);
});

it.each(['standardJson', 'javaCompatible', 'showTypeInfoNever'])('%s() has no place for them', (preset) => {
  expect(toJson([listWith({ total: 9 })], writing()[preset]().build())).toBe('[[1]]');
});

it('field rules apply, and the getter of a property that is left out does not run', () => {
  const list = Object.defineProperty([1], 'secret', { enumerable: true, get: () => expect.unreachable() });
  expect(toJson(list, writing().addExcludedField(Array, 'secret').build())).toBe('[1]');
});

it.each([
  ['a function', () => 1],
  ['a promise', Promise.resolve()],
  ['a function deep inside', { a: [new Map([[1, tied({ run() {} }, (self) => Object.assign(self, { self }))]])] }],
  ['an instance of an anonymous class', [new (class {})()]],
])('one that cannot be written is dropped, or refused under lossless(): %s', (_, handle) => {
  const lists = [listWith({ meta: { handle } }), listWith({ meta: { handle }, total: 9 }), listWith({ meta: {} })];
  expect(toJson(lists)).toBe('[[1],{"@type":"Array","total":9,"@items":[1]},{"@type":"Array","meta":{},"@items":[1]}]');
  expect(() => toJson(lists, writing().lossless().build())).toThrow(/at \$\[0\]\.meta\.handle/);
});

it('one whose getter throws is dropped, however long the array', () => {
  for (const length of [1, 200]) {
    const list = Object.defineProperty(new Array(length).fill(0), 'lazy', {
      enumerable: true,
      get: () => expect.unreachable(),
    });
    expect(toJson(list)).toBe(JSON.stringify(list));
  }
});

it('what cannot be written is still refused where it is also an ordinary part of the graph', () => {
  const handle = { run() {} };
  expectFailure(() => toJson([listWith({ handle }), [[handle]]]), 'UNSUPPORTED_VALUE', '$[1][0][0].run', /a function/);
});

it.each([0, 200])('a hidden property that is asked for is kept, beside %i other values', (count) => {
  const list = Object.defineProperty([1], 'total', { value: 9 });
  const text = toJson([list, ...new Array(count).fill(0)], writing().addIncludedField(Array, 'total').build());
  expect(text).toContain('{"@type":"Array","total":9,"@items":[1]}');
});
