import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LayoutCache } from '../../../src/write/model/layout-cache.js';
import { runs } from '../../properties/graphs.js';

it.each([
  ['a few short keys', ['a', 'b'], true],
  ['many keys', Array.from({ length: 201 }, (_, index) => `k${index}`), false],
  ['a long key, whose memory would outlast the call', ['a', 'k'.repeat(257)], false],
])('whether the layout is kept for %s', (_, keys, isKept) => {
  const layouts = new LayoutCache(() => ({}));
  const first = layouts.for([...keys]);
  expect(layouts.for([...keys]) === first).toBe(isKept);
});

it('keeps few of the layouts whose keys never repeat, and still learns one whose keys do', () => {
  const layouts = new LayoutCache(() => ({}));
  const made = Array.from({ length: 5000 }, (_, index) => layouts.for([`k${index}`]));
  expect(made.slice(4000).filter((layout, index) => layouts.for([`k${4000 + index}`]) === layout).length).toBeLessThan(
    50,
  );
  const again = Array.from({ length: 100 }, () => layouts.for(['a', 'b']));
  expect(again.at(-1)).toBe(again.at(-2));
});

it('gives each list of keys its own layout, in whatever order they come', () => {
  const keyLists = fc.array(fc.array(fc.constantFrom('a', 'b'), { maxLength: 2 }), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(keyLists, (lists) => {
      const layouts = new LayoutCache((keys) => [...keys]);
      const given = lists.map((keys) => layouts.for(keys));
      expect(given).toEqual(lists);
      expect(new Set(given).size).toBe(new Set(lists.map(String)).size);
    }),
    runs(200),
  );
});
