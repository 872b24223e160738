import fc from 'fast-check';
import { resolveRefs, toJson, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectFailure, tied, writing } from '../format/helpers.js';
import { expectSameGraph } from '../support/same-graph.js';

const shared = { a: 1 };

it.each([
  ['a scalar', 1],
  ['null', null],
  ['a tree', { a: [1, { b: null }] }],
  ['a backward reference', [shared, shared]],
  ['a forward reference', [[shared], shared]],
  ['a root that holds itself', tied({}, (self) => Object.assign(self, { a: 1, self, z: 2 }))],
  ['an array that holds itself', tied([], (self) => self.push(self, [self], shared, shared))],
  ['escaped keys', { '@id': 1, '@ref': 2, '@@type': 3, '@@x': 4, a: [{ '@items': [] }] }],
  ['escaped keys beside an id', tied({ '@id': 'x' }, (self) => Object.assign(self, { self }))],
  ['an empty key beside an id', tied([{ '': [1] }], (list) => list.push(list[0]))],
  ['a reference under __proto__', [{ ['__proto__']: shared }, shared]],
])('links %s, with long or short keys', (_, value) => {
  expectSameGraph(resolveRefs(JSON.parse(toJson(value))), value);
  expectSameGraph(resolveRefs(JSON.parse(toJson(value, writing().shortMetaKeys().build()))), value);
});

it('needs no classes, and leaves types as data', () => {
  const parsed = JSON.parse('{"@id":1,"@type":"Team","members":{"@type":"Set","@items":[{"@ref":1}]}}');
  const team = tied({ '@type': 'Team' }, (self) =>
    Object.assign(self, { members: { '@type': 'Set', '@items': [self] } }),
  );
  expect(resolveRefs(parsed)).toBe(parsed);
  expectSameGraph(parsed, team);
});

it('leaves a graph that is linked already as it is', () => {
  const make = () => tied({}, (self) => Object.assign(self, { self }));
  expectSameGraph(resolveRefs(make()), make());
});

it.each([
  ['{"@id":1,"a":[{"@ref":1},{"@ref":2}]}', '$.a[1]', /id 2/],
  ['{"@id":1,"@items":[{"@ref":2}]}', '$[0]', /id 2/],
  ['{"@id":"1"}', '$', /jsogCompatible/],
  ['[{"@id":1},{"@id":1}]', '$[1]', /twice/],
  ['{"@ref":"__proto__"}', '$', /integer/],
  ['{"@id":"https://example.com/"}', '$', /integer/],
  ['[{"@id":1},{"@ref":1,"a":2}]', '$[1]', /alone/],
])('refuses %s and changes nothing', (text, path, message) => {
  const parsed = JSON.parse(text);
  expectFailure(() => resolveRefs(parsed), 'BAD_REFERENCE', path, message);
  expect(JSON.stringify(parsed)).toBe(text);
});

it('agrees with the reader on any document without types', () => {
  const key = fc.constantFrom('', 'a', '1', '@id', '@i', '@ref', '@items', '@e', '@values', '@@id', '@@@id', '@format');
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.nat(2),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(key, tie('json'), { maxKeys: 3 }),
    ),
  }));
  const outcome = (read) => {
    try {
      return read();
    } catch (error) {
      return error.name;
    }
  };
  // The reader refuses fields beside a list that has no type, where resolveRefs leaves the object as it is.
  const hasFieldsBesideList = (value) =>
    typeof value === 'object' &&
    ((Object.keys(value).some((each) => /^@(?:items|e)$/.test(each)) &&
      Object.keys(value).some((each) => !/^@(?:items|e|id|i)$/.test(each))) ||
      Object.values(value).some(hasFieldsBesideList));
  const property = fc.property(
    json.filter((value) => !hasFieldsBesideList(value)),
    (value) => {
      const text = JSON.stringify(value);
      expectSameGraph(
        outcome(() => resolveRefs(JSON.parse(text))),
        outcome(() => toObjects(text)),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
