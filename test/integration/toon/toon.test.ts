import { readFileSync, writeFileSync } from 'node:fs';
import { encode } from '@toon-format/toon';
import fc from 'fast-check';
import { createSerializer, WriteOptionsBuilder } from 'json-io-ts';
import { expect, it, vi } from 'vitest';
import { esbuild, here, projectRoot } from '../support.js';

// The recipe is run as the page has it.
const page = readFileSync(`${projectRoot}/docs/toon.md`, 'utf8');
const [, recipe, output] = /^```typescript\n(.*?)^```\n\s*^```text\n(.*?)^```/ms.exec(page);
const file = here('toon/node_modules/recipe.mjs');
writeFileSync(file, esbuild.transformSync(recipe, { loader: 'ts' }).code);
const log = vi.spyOn(console, 'log').mockImplementation(() => {});
const { toToon, fromToon } = await import(file);
const printed = log.mock.calls.map((call) => `${call.join(' ')}\n`).join('');
log.mockRestore();

it('the recipe prints what the page says', () => {
  expect(printed).toBe(output);
});

it.each([
  ['the special numbers', [Number.NaN, -0, Number.POSITIVE_INFINITY, 2 ** 53, 1e300, 5e-324, 1e-7, 2n ** 70n]],
  ['text that looks like something else', ['1', '05', 'true', 'null', '', ' ', '- a', 'a: b', '[2]: x', '#', 'a,b\n"']],
  ['keys that need escaping', { '@id': 1, '@type': 'x', 'a.b': 2, '': 3, ['__proto__']: 4 }],
  ['built-in types', [new Map([[{ a: 1 }, new Set([1])]]), new Date(5), /a/g, Uint8Array.of(1), undefined]],
  ['empty containers', [[], {}, [[]], [{}], { a: {} }, new Map()]],
  ['a scalar at the root', 'a: b'],
  ['an empty root', {}],
])('keeps %s', (_name, value) => {
  expect(fromToon(toToon(value))).toStrictEqual(value);
});

it('keeps generated values, and what they share', () => {
  const values = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true, stringUnit: 'binary' });
  const keeps = fc.property(values, (value) => {
    const shared = { value };
    const [first, second] = fromToon(toToon([shared, shared]));
    expect(first).toStrictEqual(shared);
    expect(second).toBe(first);
  });
  fc.assert(keeps, { seed: 1, numRuns: 500 });
});

it('standardJson() gives text without meta keys', () => {
  const { serialize } = createSerializer({ writeOptions: new WriteOptionsBuilder().standardJson().build() });
  expect(encode(serialize({ tags: new Set(['a', 'b']) }))).toBe('tags[2]: a,b');
});
