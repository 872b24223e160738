import { toJson, toObjects } from 'json-io-ts/lite';
import { describe, expect, it } from 'vitest';
import { expectSameGraph } from '../support/same-graph.js';
import { engine, Frozen, failureOf, register } from './model.js';

it.each([
  '[{"@r":1},{"@i":1,"@t":"Map","@k":[{"@r":1}],"@v":[{"@e":[]}]}]',
  '[9007199254740991,9007199254740992,-123456789012345678901234567890,0.12345678901234567890,1234567890123456789e2]',
  '{"a\\":\\\\":"12345678901234567890:","b":12345678901234567890}',
  '{"@type":"Date","value":"2020-01-02T03:04:05.006Z"}',
  '{"@type":"Error","message":"no","stack":"there"}',
  '{"@type":"Person","__proto__":{"a":1},"constructor":{"prototype":1},"toString":2}',
  '{"@type":"Person","1001":1,"4294967294":2}',
  '{"__proto__":{"@id":1},"a":{"@ref":1}}',
])('reads %s as the main entry does', (json) => {
  expectSameGraph(toObjects(json), engine.toObjects(json));
});

it.each([
  ['[{"@id":1},{"@id":1}]', 'BAD_REFERENCE', '$[1]'],
  ['[{"@id":"1"}]', 'BAD_REFERENCE', '$[0]'],
  ['{"a":{"@ref":1}}', 'BAD_REFERENCE', '$.a'],
  ['{"@ref":1}', 'BAD_REFERENCE', '$'],
  ['[{"@id":1},{"@ref":1,"a":1}]', 'BAD_REFERENCE', '$[1]'],
  ['[{"@type":"Function"}]', 'UNKNOWN_TYPE', '$[0]'],
  ['[{"@type":"constructor"}]', 'UNKNOWN_TYPE', '$[0]'],
  ['[{"@type":null}]', 'MALFORMED_DOCUMENT', '$[0]'],
  ['[{"@type":"Map","@t":"Set"}]', 'MALFORMED_DOCUMENT', '$[0]'],
  ['[{"@type":"Map","@keys":[1],"@values":[]}]', 'MALFORMED_DOCUMENT', '$[0]'],
  ['[{"@type":"Set","@items":[],"a":1}]', 'MALFORMED_DOCUMENT', '$[0].a'],
  ['[{"@type":"Array","length":4294967295,"@items":[]}]', 'MALFORMED_DOCUMENT', '$[0].length'],
  ['[{"@id":1,"@items":[]},{"@type":"Set","@items":{"@ref":1}}]', 'MALFORMED_DOCUMENT', '$[1]'],
  ['[{"@type":"Uint8Array","value":"A Q=="}]', 'MALFORMED_DOCUMENT', '$[0]'],
  ['[{"@type":"Date","value":1.5}]', 'MALFORMED_DOCUMENT', '$[0]'],
  ['[{"@type":"Number","value":""}]', 'MALFORMED_DOCUMENT', '$[0]'],
  ['[{"@type":"BigInt","value":"0x10"}]', 'MALFORMED_DOCUMENT', '$[0]'],
  ['[{"@type":"RegExp","value":"(","flags":""}]', 'MALFORMED_DOCUMENT', '$[0]'],
  ['[{"@type":"Person","@version":2}]', 'NEWER_VERSION', '$[0]'],
  ['[{"@format":2}]', 'NEWER_VERSION', '$[0]'],
  ['[{"@id":1,"@type":"Frozen","held":{"@ref":1}}]', 'CYCLE', '$[0].held'],
])('refuses %s with the code of the main entry', (json, code, path) => {
  expect(failureOf(() => toObjects(json))).toMatchObject({ code, path });
  expect(failureOf(() => engine.toObjects(json)).code).toBe(code);
});

it.each([
  ['{a:1}', 'SYNTAX'],
  ['[NaN]', 'SYNTAX'],
  ['{"a":1,"a":2}', 'DUPLICATE_KEY'],
  ['{"@id":1,"\\u0040id":2}', 'DUPLICATE_KEY'],
  ['{"@type":"Array","length":4294967295,"@keys":[],"@values":[]}', 'MALFORMED_DOCUMENT'],
  ['{"@type":"Map","b":1,"1":2}', 'MALFORMED_DOCUMENT'],
  ['{"@keys":[1],"@values":[2]}', 'MALFORMED_DOCUMENT'],
  ['{"@type":"Date","value":"2020-01-02T03:04:05"}', 'MALFORMED_DOCUMENT'],
  ['{"@type":"Error","detailMessage":"no"}', 'MALFORMED_DOCUMENT'],
  ['{"@type":"Uint8Array","value":["AQ==","Ag=="]}', 'MALFORMED_DOCUMENT'],
  ['[{"@id":1,"@type":"String","value":"AQ=="},{"@type":"Uint8Array","value":{"@ref":1}}]', 'UNKNOWN_TYPE'],
  ['[{"@id":1,"@items":["AQ=="]},{"@type":"Uint8Array","value":{"@ref":1}}]', 'MALFORMED_DOCUMENT'],
  ['{"@enum":"Person","@items":[]}', 'MALFORMED_DOCUMENT'],
  ['{"@type":"java.util.ArrayList","@items":[]}', 'UNKNOWN_TYPE'],
  ['{"@type":"boxed","value":1}', 'UNKNOWN_TYPE'],
  ['{"@type":"Person","greet":1}', 'FIELD_CONFLICT'],
])('refuses %s and points to the main entry', (json, code) => {
  expect(failureOf(() => toObjects(json))).toMatchObject({ code, message: expect.stringContaining('main entry') });
});

it('refuses a number that would take long to convert, bare or wrapped', () => {
  const digits = '1'.repeat(100_001);
  for (const json of [digits, `{"@type":"BigInt","value":"${digits}"}`]) {
    expect(failureOf(() => toObjects(json)).code).toBe('LIMIT_EXCEEDED');
  }
  expect(toObjects(`"${digits}"`)).toBe(digits);
});

it('makes no instance that would lack its private members, and calls no setter', () => {
  register(
    class Vault {
      #key = 1;
      get key() {
        return this.#key;
      }
    },
  );
  register(
    class Gauge {
      set level(_level) {}
    },
  );
  expect(failureOf(() => toObjects('{"@type":"Vault"}')).code).toBe('PRIVATE_STATE');
  expect(failureOf(() => toObjects('{"@type":"Gauge","level":1}')).code).toBe('FIELD_CONFLICT');
});

it("gives an error no stack of the reader's, whatever its name is", () => {
  expect(toObjects('{"@type":"TypeError","message":"no"}').stack).toBe('TypeError: no');
  expect(toObjects('{"@id":1,"@type":"Error","message":"no","name":{"@ref":1}}').stack).toBe('no');
});

it('keeps what a terminal would act on out of its messages', () => {
  const { message } = failureOf(() => toObjects(`{"\\u009b":{"@type":"\\u202e${'a'.repeat(1000)}"}}`));
  expect(message).toMatch(/^[ -~…]{1,200}$/);
});

describe('a factory', () => {
  class Copy {
    constructor(items) {
      this.items = [...items];
    }
  }
  register(Copy, { factory: ({ items }) => new Copy(items) });

  it('gets complete fields, also from further on in the text and with a cycle of their own', () => {
    const [copy, list] = toObjects('[{"@type":"Copy","items":{"@ref":1}},{"@id":1,"@items":[{"@ref":1},2]}]');
    expect(copy.items).toEqual([list, 2]);
  });

  it('is never given a collection that is still to be filled', () => {
    const json = '{"@id":1,"a":{"@id":2,"@items":[{"@ref":1}]},"b":{"@type":"Copy","items":{"@ref":2}}}';
    expect(failureOf(() => toObjects(json))).toMatchObject({ code: 'CYCLE', path: '$.b.items' });
  });

  it('has its failure reported with the path', () => {
    const failure = failureOf(() => toObjects('[{"@type":"Copy"}]'));
    expect(failure).toMatchObject({ code: 'CALLBACK_FAILED', path: '$[0]', cause: expect.any(TypeError) });
  });

  it('must make the class that the document names', () => {
    class Parent {}
    register(Parent, { writer: () => 1, factory: () => new Parent() });
    register(class Child extends Parent {});
    expect(failureOf(() => toObjects('{"@type":"Child","value":1}')).code).toBe('CALLBACK_FAILED');
  });
});

it('writes and reads a depth that would overflow the stack', () => {
  let chain = null;
  for (let level = 0; level < 10_000; level++) chain = new Frozen([new Set([chain])]);
  const json = toJson(chain);
  expect(json === engine.toJson(chain)).toBe(true);
  expect(toJson(toObjects(json)) === json).toBe(true);
});
