import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LeafSet } from '../../../src/write/fast/leaf-set.js';
import { runs } from '../../properties/graphs.js';

it('it tells new objects from known ones as a Set does, however the hashes collide', () => {
  const leaves = new LeafSet();
  const objects = Array.from({ length: 40 }, () => ({}));
  const hashes = fc.array(fc.oneof(fc.nat(2), fc.nat()), { minLength: 40, maxLength: 40 });
  fc.assert(
    fc.property(hashes, fc.array(fc.nat(39), { maxLength: 100, size: 'max' }), (hashOf, picks) => {
      leaves.clear();
      const verdicts = picks.map((pick) => leaves.add(objects[pick], hashOf[pick]));
      expect(verdicts).toEqual(picks.map((pick, index) => picks.indexOf(pick) === index));
    }),
    runs(300),
  );
});

it('it takes more objects than it has places', () => {
  const leaves = new LeafSet();
  const objects = Array.from({ length: 100_000 }, () => ({}));
  expect(objects.every((object, hash) => leaves.add(object, hash))).toBe(true);
  expect(objects.some((object, hash) => leaves.add(object, hash))).toBe(false);
});
