import { CaseInsensitiveSet, enumOf, mapOf, TrackingMap } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, tied } from '../../format/helpers.js';
import { Bean, Box, box, boxOf, modelOf } from '../../read/declared-types-model.js';
import { expectSameGraph } from '../../support/same-graph.js';

class User extends Bean {}
class Tags extends Set {}
const standard = (b) => b.standardJson();
const { write } = modelOf([User, { version: 2 }]);
const shared = { a: 1 };

describe('standardJson() writes no meta keys', () => {
  it.each([
    ['a versioned instance', new User({ a: 1 }), '{"a":1}'],
    ['a shared object', [shared, shared], '[{"a":1},{"a":1}]'],
    ['a Date', new Date(7), '"1970-01-01T00:00:00.007Z"'],
    ['an invalid Date', new Date(Number.NaN), 'null'],
    ['NaN and Infinity', [Number.NaN, Number.NEGATIVE_INFINITY], '[null,null]'],
    ['undefined in an array', [undefined], '[null]'],
    ['a bigint', 2n ** 64n, '18446744073709551616'],
    ['a Set', new Set([1]), '[1]'],
    ['a subclass of Set', Object.assign(new Tags([1]), { label: 'x' }), '[1]'],
    ['a CaseInsensitiveSet', new CaseInsensitiveSet(['A']), '["A"]'],
    ['a Map of scalar keys', new Map().set('a', 1).set(2, 3), '{"a":1,"2":3}'],
    ['a Map of other keys', new Map([[shared, 1]]), '[[{"a":1},1]]'],
    ['a Map whose keys have the same text', new Map().set(1, 'a').set('1', 'b'), '[[1,"a"],["1","b"]]'],
    ['a TrackingMap', new TrackingMap(new Map([['a', 1]])), '{"a":1}'],
    ['a sparse array', Object.assign([], { 1: 1 }), '[null,1]'],
    ['a typed array', Float64Array.of(1.5, Number.NaN), '[1.5,null]'],
    ['bytes', Uint8Array.of(1, 2, 3), '"AQID"'],
    ['a view beside its buffer', tied([Uint8Array.of(1)], (all) => all.push(all[0].buffer)), '["AQ==","AQ=="]'],
    ['a URL', new URL('https://example.com/'), '"https://example.com/"'],
    ['a boxed primitive', Object(1), '1'],
    ['an error', new TypeError('no'), '{"message":"no"}'],
    ['a null prototype', Object.create(null), '{}'],
    ['keys that look like meta keys', { '@id': 'urn:a', '@type': 'A' }, '{"@id":"urn:a","@type":"A"}'],
  ])('for %s', (_, value, text) => expect(write(value, standard)).toBe(text));
});

it('refuses a cycle', () => {
  const list = tied([], (self) => self.push(self));
  expectFailure(() => write(list, standard), 'CYCLE', '$[0]', /cycle/);
});

it('alone consults toJSON', () => {
  class Money {
    cents = 150;
    toJSON() {
      return `$${this.cents / 100}`;
    }
  }
  expect(write([new Money(), { toJSON: () => new Set([1]) }], standard)).toBe('["$1.5",[1]]');
  expect(write(new Money())).toBe('{"@type":"Money","cents":150}');
});

it('combines with other options, in either order', () => {
  const user = new User({ bornOn: new Date(0) });
  const others = (b) => b.dateTimeFormat('yyyy-MM-dd').namingStrategy('snake_case');
  expect(write(user, (b) => others(standard(b)))).toBe('{"born_on":"1970-01-01"}');
  expect(write(user, (b) => standard(others(b)))).toBe('{"born_on":"1970-01-01"}');
  expect(write(new Date(7), (b) => standard(b).longDateFormat())).toBe('7');
});

it.each([
  [mapOf(Number, Date), new Map([[1, new Date(7)]])],
  [mapOf(Date, BigInt), new Map([[new Date(7), 1n]])],
  [enumOf({ ON: 1 }), 1],
  [mapOf(enumOf({ ON: 1 }), Number), new Map([[1, 2]])],
])('is read back through declared types: %#', (type, value) => {
  const model = boxOf(type);
  expectSameGraph(model.readAs(model.write(box(value), standard), Box), box(value));
});

it('writes the constants of a declared enum by name, as keys too', () => {
  const Switch = enumOf({ ON: 1 });
  expect(boxOf(mapOf(Switch, Switch)).write(box(new Map([[1, 1]])), standard)).toBe('{"it":{"ON":"ON"}}');
});
