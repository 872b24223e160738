import { describe, expect, it } from 'vitest';
import { Growable } from '../../../src/base/memory/growable.js';

describe('Growable', () => {
  it('keeps its numbers as it grows', () => {
    const numbers = new Growable(Float64Array.of(1.5, 2));
    expect([...numbers.reserve(3)]).toEqual([1.5, 2, 0, 0]);
    expect(numbers.reserve(100).subarray(0, 2)).toEqual(Float64Array.of(1.5, 2));
  });

  it('starts small again, and grows into the memory of the last use if that is enough', () => {
    const numbers = new Growable(new Uint8Array(2));
    const large = numbers.reserve(100);
    numbers.reset().set([7, 8]);
    expect(numbers.array).toHaveLength(2);
    expect(numbers.reserve(3)).toBe(large);
    expect([...large.subarray(0, 2)]).toEqual([7, 8]);
    numbers.reset();
    expect(numbers.reserve(101)).toHaveLength(101);
  });
});
