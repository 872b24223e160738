import { arrayOf } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectFailure } from '../../format/helpers.js';
import { Bean, modelOf } from '../../read/declared-types-model.js';
import { expectSameGraph } from '../../support/same-graph.js';

const jsog = (builder) => builder.jsogCompatible();
const { read } = modelOf();

it('links text ids, and takes a number for its text', () => {
  const ann = { name: 'Ann' };
  Object.assign(ann, { pal: { pals: [ann, ann] } });
  expectSameGraph(read('{"@id":"0","name":"Ann","pal":{"@id":"x","pals":[{"@ref":"0"},{"@ref":0}]}}', jsog), ann);
});

it('has no other meta key, and no escapes', () => {
  const data = { '@type': 'Date', '@items': [], '@i': 1, '@@id': 2, $id: '1' };
  expect(read(JSON.stringify({ '@id': '1', ...data }), jsog)).toEqual(data);
});

it('works with declared types, wherever an object is defined', () => {
  class Person extends Bean {}
  const model = modelOf([Person, { fields: () => ({ born: Date }) }]);
  const text = '[{"@id":"1","born":7,"pal":{"@id":"2","born":8}},{"@ref":"2"}]';
  const pal = new Person({ born: new Date(8) });
  expectSameGraph(model.read(text, jsog, arrayOf(Person)), [new Person({ born: new Date(7), pal }), pal]);
});

it('follows 100,000 objects that are each defined inside the last', () => {
  const opening = Array.from({ length: 100_000 }, (_, id) => `{"@id":"${id}","self":{"@ref":"${id}"},"next":`);
  let link = read(`${opening.join('')}null${'}'.repeat(100_000)}`, jsog);
  let length = 0;
  for (; link !== null && link.self === link; link = link.next) length++;
  expect(length).toBe(100_000);
});

it('a failure without the option names it, unless the document is JSON-LD', () => {
  expectFailure(() => read('{"@id":"1"}'), 'BAD_REFERENCE', '$', /read that with jsogCompatible\(\)/);
  expect(() => read('{"@context":{},"@id":"1"}')).toThrow(/plainJson\(\)\.$/);
});
