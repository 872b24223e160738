import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PagedList } from '../../../src/base/memory/paged-list.js';
import { runs } from '../../properties/graphs.js';

describe('PagedList', () => {
  it('holds what an array would, while lists pass their pages to one another', () => {
    const steps = fc.tuple(fc.nat(2), fc.constantFrom('push', 'push', 'pop', 'clear'), fc.nat(2500));
    fc.assert(
      fc.property(fc.array(steps), (chosen) => {
        const pairs = Array.from({ length: 3 }, () => [new PagedList(), []]);
        let next = 0;
        for (const [which, step, count] of chosen) {
          const [list, array] = pairs[which];
          if (step === 'push') for (let left = count; left > 0; left--) array[list.push(next)] = next++;
          else if (step === 'pop') {
            const removed = array.splice(Math.max(0, array.length - count)).reverse();
            expect(removed.map(() => list.pop())).toEqual(removed);
          } else {
            list.clear();
            array.length = 0;
          }
        }
        for (const [list, array] of pairs) expect(Array.from(list, (_, index) => list.at(index))).toEqual(array);
      }),
      runs(100),
    );
  });

  it('keeps no value after it is cleared, in its own page or in those that it passes on', () => {
    const list = new PagedList();
    for (let index = 0; index < 3000; index++) list.push({});
    const pages = [...list.pages];
    list.clear();
    expect(pages.flat().filter(Boolean)).toEqual([]);
  });
});
