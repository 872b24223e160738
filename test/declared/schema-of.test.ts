import { arrayOf, converterOf, objectOf, schemaOf } from 'json-io-ts';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { expectFailure, modelOf } from './support.js';

const { agree, read, write, convert, writing } = modelOf();

describe.each([
  ['zod', z.object({ n: z.number(), tags: z.array(z.string()).default([]) }), z.string().transform(Number)],
  [
    'valibot',
    v.object({ n: v.number(), tags: v.optional(v.array(v.string()), []) }),
    v.pipe(v.string(), v.transform(Number)),
  ],
])('with %s', (_name, item, digits) => {
  const Items = arrayOf(schemaOf(item));

  test("reading gives the schema's output", () => {
    expect(read('[{"n":1,"other":2}]', Items)).toStrictEqual([{ n: 1, tags: [] }]);
    expect(convert([{ n: 1 }], Items)).toStrictEqual([{ n: 1, tags: [] }]);
    expect(read('"12"', schemaOf(digits))).toBe(12);
  });

  test("the schema's path continues ours, in both directions", () => {
    expectFailure(() => read('[{"n":1},{"n":"x"}]', Items), 'TYPE_MISMATCH', '$[1].n', 'the schema refuses');
    expectFailure(() => convert([{ n: 1, tags: [2] }], Items), 'TYPE_MISMATCH', '$[0].tags[0]');
    expectFailure(() => write([{ n: 'x' }], Items), 'TYPE_MISMATCH', '$[0].n');
    expectFailure(() => read('[null]', Items), 'TYPE_MISMATCH', '$[0]');
    expectFailure(() => write([null], Items), 'TYPE_MISMATCH', '$[0]');
  });

  test('sharing is kept, inside the value too', () => {
    const tags = ['a'];
    const first = { n: 1, tags };
    agree(
      [first, first, { n: 2, tags }],
      Items,
      '[{"@id":1,"n":1,"tags":{"@id":2,"@items":["a"]}},{"@ref":1},{"n":2,"tags":{"@ref":2}}]',
    );
    const [one, other] = read('[{"@id":1,"n":1},{"@ref":1}]', Items);
    expect([one, one === other]).toEqual([{ n: 1, tags: [] }, true]);
  });

  test('an object that is defined elsewhere stays that object', () => {
    const a = { n: 1, tags: [] };
    agree({ a, b: a }, objectOf({ b: schemaOf(item) }), '{"a":{"@id":1,"n":1,"tags":[]},"b":{"@ref":1}}');
  });

  test('a reference does not get past the schema', () => {
    const type = objectOf({ item: schemaOf(item), items: Items });
    expectFailure(() => read('{"a":{"@id":1,"n":"x"},"item":{"@ref":1}}', type), 'TYPE_MISMATCH', '$.item.n');
    expectFailure(
      () => read('{"a":{"@id":1,"@items":[{"n":"x"}]},"items":{"@ref":1}}', type),
      'TYPE_MISMATCH',
      '$.items[0].n',
    );
  });

  test('a value that would not come back is refused, and a converter writes a transformed one', () => {
    expectFailure(() => write([{ n: 1, tags: [], lost: true }], Items), 'TYPE_MISMATCH', '$[0]', 'another value');
    expectFailure(() => write(12, schemaOf(digits)), 'TYPE_MISMATCH', '$');
    agree(12, converterOf(schemaOf(digits), { read: (number) => number, write: String }), '"12"');
  });
});

test('standard JSON is written as it is, for the schema to transform again', () => {
  const type = schemaOf(z.object({ at: z.iso.datetime().transform((text) => new Date(text)) }));
  const value = { at: new Date(5) };
  expect(read(write(value, type, writing().standardJson()), type)).toStrictEqual(value);
});

test('refuses an asynchronous schema, and what is no schema', () => {
  const type = schemaOf(z.string().refine(async () => true));
  expectFailure(() => read('"a"', type), 'CALLBACK_FAILED', '$', 'asynchronous');
  expect(() => schemaOf({})).toThrow('a Standard Schema');
});
