import { expect, it } from 'vitest';
import { LayoutCache } from '../../../src/write/model/layout-cache.js';

it.each([
  ['a few short keys', ['a', 'b'], true],
  ['many keys', Array.from({ length: 201 }, (_, index) => `k${index}`), false],
  ['a long key, whose memory would outlast the call', ['a', 'k'.repeat(257)], false],
])('whether the layout is kept for %s', (_, keys, isKept) => {
  const layouts = new LayoutCache(() => ({}));
  const first = layouts.for([...keys]);
  expect(layouts.for([...keys]) === first).toBe(isKept);
});
