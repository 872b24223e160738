import { toJson, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';
import { writing } from '../../format/helpers.js';

const options = writing().json5().build();

it.each([
  [{ a: 1, $b_2: 2, größe: 3, 名前: 4, null: 5 }, '{a:1,$b_2:2,größe:3,名前:4,null:5}'],
  [{ 1: 1, '': 2, 'a b': 3, 'a-b': 4, '2a': 5, '😀': 6 }, '{"1":1,"":2,"a b":3,"a-b":4,"2a":5,"😀":6}'],
  [[Number.NaN, -Infinity, Float32Array.of(Infinity)], '[NaN,-Infinity,{"@type":"Float32Array","@items":[Infinity]}]'],
  [[1n, new Date(7)], '[{"@type":"BigInt",value:"1"},{"@type":"Date",value:7}]'],
])('has bare keys and numbers where JSON5 allows them, alone and in bulk: %#', (value, text) => {
  expect(toJson(value, options)).toBe(text);
  expect(toObjects(text)).toEqual(value);
  const many = Array.from({ length: 20 }, () => structuredClone(value));
  expect(toJson(many, options)).toBe(`[${new Array(20).fill(text).join()}]`);
});

it('goes with other options', () => {
  const write = (value, builder) => toJson(value, builder.json5().build());
  expect(write(new Set([{ $id: 1 }]), writing().metaPrefix('$'))).toBe('{$type:"Set",$items:[{$$id:1}]}');
  expect(write({ a: new Set([Number.NaN]) }, writing().standardJson().prettyPrint())).toBe(
    '{\n  a: [\n    NaN\n  ]\n}',
  );
});
