import { ReadOptionsBuilder, registerClass, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, reading, writing } from '../format/helpers.js';

// Permanent options last as long as the process, so each test has a class of its own.
let count = 0;
function freshClass() {
  const Item = class {
    a = 1;
    getA() {
      return 2;
    }
    putA(a) {
      this.put = a;
    }
  };
  const name = `app.Item${++count}`;
  registerClass(Item, { name });
  return { Item, name };
}

const W = WriteOptionsBuilder;
const R = ReadOptionsBuilder;
const accessorFor = (Item) => (_, owner) => (owner === Item ? 'getA' : undefined);

describe('a permanent option reaches the default options and later builders, and no earlier ones', () => {
  it.each([
    ['addPermanentExcludedField', (Item) => [Item, 'a'], {}],
    ['addPermanentWriter', (Item) => [Item, () => 'x'], { value: 'x' }],
    ['addPermanentNonStandardGetter', (Item) => [Item, 'a', 'getA'], { a: 2 }],
    ['addPermanentFieldFilter', (Item) => ['filter', (_, owner) => owner === Item], {}],
    ['addPermanentAccessorFactory', (Item) => ['accessor', accessorFor(Item)], { a: 2 }],
  ])('%s', (method, argumentsFor, fields) => {
    const { Item, name } = freshClass();
    const earlier = writing();
    const before = toJson(new Item());
    W[method](...argumentsFor(Item));
    const after = JSON.stringify({ '@type': name, ...fields });
    const texts = [null, writing().build(), earlier.build()].map((options) => toJson(new Item(), options));
    expect(texts).toEqual([after, after, before]);
  });

  it.each(['addPermanentNonReferenceableClass', 'addPermanentNonRef'])('%s', (method) => {
    const { Item } = freshClass();
    const item = new Item();
    expect(toJson([item, item])).toContain('@ref');
    W[method](Item);
    expect(toJson([item, item])).toBe(toJson([new Item(), new Item()]));
  });

  it.each([
    ['addPermanentMethodFilter', (Item) => [(_, owner) => owner === Item]],
    ['addPermanentNamedMethodFilter', (Item) => [Item, 'getA']],
  ])('%s and removePermanentMethodFilter', (method, argumentsFor) => {
    const { Item } = freshClass();
    W.addPermanentNonStandardGetter(Item, 'a', 'getA');
    W[method]('method', ...argumentsFor(Item));
    expect(toJson(new Item())).toContain('"a":1');
    expect(toJson(new Item(), writing().removeMethodFilter('method').build())).toContain('"a":2');
    W.removePermanentMethodFilter('method');
    expect(toJson(new Item())).toContain('"a":2');
  });

  it('removePermanentFieldFilter and removePermanentAccessorFactory', () => {
    const { Item } = freshClass();
    W.addPermanentFieldFilter('rule', (_, owner) => owner === Item);
    W.addPermanentAccessorFactory('rule', accessorFor(Item));
    W.removePermanentFieldFilter('rule');
    expect(toJson(new Item())).toContain('"a":2');
    W.removePermanentAccessorFactory('rule');
    expect(toJson(new Item())).toContain('"a":1');
  });

  it.each([
    ['addPermanentClassFactory', (Item) => [Item, ({ a }) => Object.assign(new Item(), { a: -a })], { a: -5 }],
    ['addPermanentNotImportedField', (Item) => [Item, 'a'], {}],
    ['addPermanentNonStandardSetter', (Item) => [Item, 'a', 'putA'], { put: 5 }],
  ])('%s', (method, argumentsFor, fields) => {
    const { Item, name } = freshClass();
    const read = (options) => ({ ...toObjects(`{"@type":"${name}","a":5}`, options) });
    const earlier = reading().build();
    read(null);
    R[method](...argumentsFor(Item));
    expect([null, reading().build(), earlier].map(read)).toEqual([fields, fields, { a: 5 }]);
  });

  it.each(['addPermanentCoercedClass', 'addPermanentCoercedType'])('%s', (method) => {
    const { Item } = freshClass();
    R[method](method, Item);
    expect(toObjects(`{"@type":"${method}"}`)).toBeInstanceOf(Item);
  });

  it.each([W, R])('addPermanentAlias and removePermanentAliasTypeNamesMatching, in both directions: %#', (Builder) => {
    const { Item, name } = freshClass();
    Builder.addPermanentAlias(Item, 'I');
    expect(toJson(new Item())).toBe('{"@type":"I","a":1}');
    expect(toObjects('{"@type":"I"}', reading().build())).toBeInstanceOf(Item);
    Builder.removePermanentAliasTypeNamesMatching('app.*');
    expect(toJson(new Item())).toBe(`{"@type":"${name}","a":1}`);
    expectFailure(() => toObjects('{"@type":"I"}'), 'UNKNOWN_TYPE', '$', /"I"/);
  });
});

it('a builder can override a permanent writer', () => {
  const { Item } = freshClass();
  W.addPermanentWriter(Item, () => 'x');
  expect(toJson(new Item(), writing().addNotCustomWrittenClass(Item).build())).toContain('"a":1');
  expect(toJson(new Item(), writing().setCustomWrittenClasses([]).build())).toContain('"a":1');
});
