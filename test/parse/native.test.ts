import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resemblesMetaKey } from '../../src/base/meta-keys.js';
import { parsePlainNatively } from '../../src/parse/native-json.js';
import { OBJECT } from '../../src/parse/tape.js';
import { DEFAULTS, jsonText, mutated, tapeOf, treeOf } from './support.js';

it.each([
  'null',
  '{"@context":"ann@id.example","$ref":"\\u00e9"}',
  '[8999999999999999,0.12345678901234567890,"12345678901234567890"]',
])('takes %s', (text) => {
  expect(parsePlainNatively(text, DEFAULTS, '@')).toEqual(JSON.parse(text));
});

const date = (value) => `{"@type":"Date","value":${value}}`;

it.each([
  [` ${date(5)}`, new Date(5)],
  [`[${date(-1)},[[{"a":${date('9'.repeat(15))}}]],null]`, [new Date(-1), [[{ a: new Date(1e15 - 1) }]], null]],
  [`{"a":${date(1)},"a":2,"b":{"value":3}}`, { a: 2, b: { value: 3 } }],
  [`{"__proto__":${date(0)}}`, Object.fromEntries([['__proto__', new Date(0)]])],
])('takes the Dates in %s, if it may', (text, value) => {
  expect(parsePlainNatively(text, DEFAULTS, '@', true)).toEqual(value);
  expect(parsePlainNatively(text, DEFAULTS, '@')).toBeUndefined();
});

it.each([
  ...['1.5', '1e3', '01', '8640000000000001', 'null', '"2024-03-01"', '1,"a":2', '1,"@id":2'].map(date),
  '{"@type":"Data","value":1}',
  '{"a":1,"@type":"Date","value":1}',
  '{"@@type":"Date","value":1}',
  `${date(1)},{"@ref":1}`,
  `"${date(1)}"`,
  Array(20).fill(date(1)).join(),
])('leaves [%s] to the parser, although it may take Dates', (text) => {
  expect(parsePlainNatively(`[${text}]`, DEFAULTS, '@', true)).toBeUndefined();
});

it.each([`[${date(1)}]`, '[12345678901234567]', '["\\u0040"]'])('does not leave %s with the engine', (text) => {
  parsePlainNatively(text, DEFAULTS, '@', true);
  expect(RegExp.input).not.toBe(text);
});

it('takes meta keys as data without a prefix', () => {
  expect(parsePlainNatively('{"@id":1}', DEFAULTS, undefined)).toEqual({ '@id': 1 });
});

it.each([
  ['{"@id":1}', {}],
  ['{"@@t" :1}', {}],
  ['{"\\u0040id":1}', {}],
  ['{"@i\\u0064":1}', {}],
  ['[1,]', {}],
  ['1.0', { keepNumberText: true }],
  ['[[]]', { maxDepth: 1 }],
  ['[{},{}]', { maxObjectCount: 2 }],
  ['[1.5e+10]', { maxNumberLength: 6 }],
  ['"éé"', { maxInputSize: 5 }],
])('leaves %s with %j to the parser', (text, options) => {
  expect(parsePlainNatively(text, { ...DEFAULTS, ...options }, '@')).toBeUndefined();
});

it('sees an unsafe integer wherever it lies', () => {
  for (let spaces = 0; spaces < 40; spaces++) {
    for (const text of [
      '9007199254740992',
      '-10000000000000001',
      '[123456,-9007199254740993]',
      '[0.12345678901234567,9007199254740993]',
    ]) {
      expect(parsePlainNatively(' '.repeat(spaces) + text, DEFAULTS, '@')).toBeUndefined();
    }
  }
});

it('agrees with the parser whenever it answers', () => {
  const limit = (max) => fc.oneof(fc.integer({ min: 1, max }), fc.constant(Infinity), fc.constant(1000));
  const limits = fc.record({
    maxDepth: limit(3),
    maxObjectCount: limit(5),
    maxNumberLength: limit(30),
    maxInputSize: limit(80),
  });
  let answers = 0;
  const property = fc.property(mutated(jsonText), limits, fc.constantFrom('@', '$'), (text, chosen, prefix) => {
    const value = parsePlainNatively(text, { ...DEFAULTS, ...chosen }, prefix);
    if (value === undefined) return;
    answers++;
    const tape = tapeOf([text], chosen);
    expect(value).toEqual(treeOf(tape));
    for (let slot = 0; slot < tape.length; slot++) {
      if (tape.kinds[slot] !== OBJECT) continue;
      expect(tape.shapeAt(slot).keys.filter((key) => resemblesMetaKey(key, prefix))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 5000 });
  expect(answers).toBeGreaterThan(500);
});
