import { formatJson } from 'json-io-ts';
import { expect, it } from 'vitest';
import { failureOf, reading, writing } from '../format/helpers.js';

const compact = writing().build();

it('indents as JSON.stringify does, from text or bytes', () => {
  const value = { a: [1, [], {}, { b: null }], 'c: {d}': '[ "e", \\' };
  expect(formatJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
  const options = writing().prettyPrint().indentationSize(4).build();
  expect(formatJson(Buffer.from(JSON.stringify(value, null, '\t')), null, options)).toBe(
    JSON.stringify(value, null, 4),
  );
});

it.each([
  ['number spellings', '[1.0,1E2,-0,0.10,12345678901234567890123,1e400]'],
  ['string escapes', '["\\u0041\\/"," a  b "]'],
  ['key order and duplicates', '{"b":1,"2":2,"1":3,"b":4}'],
  ['ids, short keys and unknown types', '[{"@r":70},{"x":1,"@t":"Unknown","@id":70},{"@id":3}]'],
  ['references that lead nowhere', '{"@ref":1}'],
  ['JSON5 spellings', "{a:'b',c:[0x1F,+.5,NaN]}"],
])('keeps %s', (_, text) => {
  const indented = formatJson(text);
  expect(indented).toContain('\n  ');
  expect(formatJson(indented)).toBe(indented);
  expect(formatJson(indented, null, compact)).toBe(text);
});

it('keeps comments', () => {
  expect(formatJson('[1, // one\n2 /* two */]')).toMatch(/1,\s+\/\/ one\n\s+2\s+\/\* two \*\/\n\]/);
});

it.each([
  ['bad syntax', () => formatJson('{\n"a" 1}'), { code: 'SYNTAX', line: 2, column: 5 }],
  ['JSON5 under strictJson', () => formatJson('[1,]', reading().strictJson().build()), { code: 'SYNTAX' }],
  ['too deep an input', () => formatJson('[[1]]', reading().maxDepth(1).build()), { code: 'LIMIT_EXCEEDED' }],
  [
    'too large an output',
    () => formatJson('[10]', null, writing().maxOutputSize(3).build()),
    { code: 'LIMIT_EXCEEDED' },
  ],
  ['a parsed value', () => formatJson({}), { code: 'INVALID_ARGUMENT' }],
])('refuses %s', (_, action, expected) => {
  expect(failureOf(action)).toMatchObject(expected);
});
