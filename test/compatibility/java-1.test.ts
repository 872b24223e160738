import { readdirSync, readFileSync } from 'node:fs';
import {
  arrayOf,
  ClassRegistry,
  enumOf,
  JsonObject,
  javaType,
  mapOf,
  ReadOptionsBuilder,
  setOf,
  toObjects,
} from 'json-io-ts';
import { expect, it } from 'vitest';
import { instanceOf, tied } from '../format/helpers.js';
import { expectSameGraph } from '../support/same-graph.js';

const Status = { NEW: 0, PAID: 1 };
class Declared {}
class Named {}
class Anything {}

const registry = new ClassRegistry();
registry.registerEnum(Status, { name: 'shop.Status' });
registry.registerClass(Declared, {
  name: 'shop.Declared',
  fields: () => ({
    tags: setOf(String),
    sameTags: setOf(String),
    ids: setOf(BigInt),
    byName: mapOf(String, arrayOf(BigInt)),
    byId: mapOf(BigInt, String),
    rows: arrayOf(arrayOf(String)),
  }),
});
registry.registerClass(Named, {
  name: 'shop.Named',
  fields: () => ({
    counts: arrayOf(javaType('int', Number)),
    at: javaType('java.time.Instant', Date),
    stamp: javaType('java.sql.Timestamp', String),
    calendar: javaType('java.util.Calendar', String),
    day: javaType('java.time.DayOfWeek', String),
    chars: javaType('char[]', String),
    statuses: javaType('java.util.EnumSet', setOf(enumOf(Status))),
    names: javaType('shop.Names', arrayOf(String)),
  }),
});
registry.registerClass(Anything, {
  name: 'shop.Anything',
  fields: () => ({ value: javaType('java.lang.Object', Object) }),
});

const tags = new Set(['a']);
const boxed = (type: string, value: unknown) => Object.assign(new JsonObject([['value', value]]), { type });

const VALUES = {
  'declared.json': instanceOf(Declared, {
    tags,
    sameTags: tags,
    ids: new Set([1n]),
    byName: new Map([['a', [2n ** 60n]]]),
    byId: new Map([[1n, 'a']]),
    rows: [['a'], []],
  }),
  'java-types.json': instanceOf(Named, {
    counts: [1],
    at: new Date(5),
    stamp: '2023-11-14T22:13:20.123456789Z',
    calendar: '2023-11-14T17:13:20.123-05:00[America/New_York]',
    day: 'MONDAY',
    chars: 'hi',
    statuses: new Set([Status.PAID]),
    names: ['a'],
  }),
  'any-object.json': instanceOf(Anything, {
    value: [boxed('java.lang.Double', 2), boxed('java.lang.Long', '9007199254740993')],
  }),
  'value-key.json': tied(new Map<string, unknown>([['value', 1]]), (map) => map.set('me', map)),
};

// javaCompatible() wrote these. Add to them, but never edit, regenerate or remove one.
const folder = new URL('java-1/', import.meta.url);
const options = new ReadOptionsBuilder().registry(registry).build();

it('every document has an expected value, and every expected value a document', () => {
  expect(readdirSync(folder).toSorted()).toEqual(Object.keys(VALUES).toSorted());
});

it.each(Object.entries(VALUES))('%s is still read', (name, value) => {
  expectSameGraph(toObjects(readFileSync(new URL(name, folder)), options), value);
});
