import { readFileSync } from 'node:fs';
import { arrayOf, converterOf, enumOf, mapOf, objectOf, setOf, tupleOf, unionOf } from 'json-io-ts';
import { expect, it } from 'vitest';
import { instanceOf, withClasses } from '../format/helpers.js';

// Users have documents like these on disk. Add to them, but never edit, regenerate or remove one.
class Cat {}
class Kitten extends Cat {}
class Dog {}
const { registry, read } = withClasses(Cat, Kitten, Dog);
const stored = (name, type) => read(readFileSync(new URL(`declared-1/${name}.json`, import.meta.url)), type);
const Seconds = converterOf(Number, { read: (seconds) => new Date(1000 * seconds), write: (date) => date / 1000 });
const Boxed = converterOf(arrayOf(Number), { read: (list) => ({ list }), write: ({ list }) => list });

it("a union's tags are still read", () => {
  const pets = stored('union-tags', arrayOf(unionOf('kind', { cat: Cat, dog: Dog, fish: objectOf({ born: Date }) })));
  expect(pets.map((pet) => [pet.constructor, pet.kind, pet.name ?? pet.born])).toEqual([
    [Cat, 'cat', 'Tom'],
    [Kitten, 'cat', 'Tom'],
    [Dog, 'dog', 'Rex'],
    [Dog, 'dog', 'Rex'],
    [Object, 'fish', new Date(7)],
  ]);
  expect(pets[0]).toStrictEqual(instanceOf(Cat, { name: 'Tom' }));
  expect(pets[3]).toBe(pets[2]);
});

it('objects of a declared shape are still read', () => {
  const Event = objectOf(() => ({ at: Date, tags: { type: setOf(String), name: 'labels' }, next: Event }));
  const [ring, bare] = stored('shapes', arrayOf(Event));
  expect(ring).toStrictEqual({ at: new Date(1), tags: new Set(['a']), next: { at: new Date(2), next: ring } });
  expect(ring.next.next).toBe(ring);
  expect([Object.getPrototypeOf(bare), { ...bare }]).toEqual([null, { at: new Date(3) }]);
});

it('tuples are still read', () => {
  const [alone, shared, again] = stored('tuples', arrayOf(tupleOf(Date, BigInt)));
  expect(alone).toStrictEqual([new Date(1), 2n]);
  expect(shared).toStrictEqual([new Date(3), 4n]);
  expect(again).toBe(shared);
});

it('converted values are still read', () => {
  expect(stored('converted', objectOf({ at: Seconds, none: Seconds, byTime: mapOf(Seconds, String) }))).toStrictEqual({
    at: new Date(2000),
    none: null,
    byTime: new Map([[new Date(3000), 'a']]),
  });
});

it('shared converted values are still read', () => {
  const type = objectOf({ from: Seconds, to: Seconds, box: Boxed });
  const { from, to, undeclared, box, deep } = stored('converted-shared', type);
  expect([from, box]).toStrictEqual([new Date(2000), { list: [1] }]);
  expect([to === from, undeclared === from, deep[0][0] === box.list]).toEqual([true, true, true]);
});

it('converted values that share their wire value are still read', () => {
  const { list, one, other } = stored('converted-from-shared', objectOf({ one: Boxed, other: Boxed }));
  expect(one).toStrictEqual({ list: [1] });
  expect([one === other, one.list === list, other.list === list]).toEqual([false, true, true]);
});

it('enums that were written by value are still read', () => {
  const Level = { LOW: 1, HIGH: 2.5 };
  const Swapped = { A: 'B', B: 'A' };
  for (const source of [Level, Swapped]) registry.registerEnum(source, { writeAs: 'value' });
  const constants = stored('enum-values', tupleOf(enumOf(Level), enumOf(Level), enumOf(Swapped)));
  expect(constants).toEqual([Level.LOW, Level.HIGH, Swapped.A]);
});
