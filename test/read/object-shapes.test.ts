import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { deepCopy, ReadOptionsBuilder, toJson, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';

setFlagsFromString('--allow-natives-syntax');
const { hasFastProperties, hasHoleyElements, haveSameHiddenClass, isSmallInteger } = runInThisContext(`({
  hasFastProperties: (object) => %HasFastProperties(object),
  hasHoleyElements: (array) => %HasHoleyElements(array),
  isSmallInteger: (value) => %IsSmi(value),
  haveSameHiddenClass: (one, other) => %HaveSameMap(one, other),
})`);

it.each([3, 15, 40, 100])('objects with %i fields share a hidden class and are no dictionaries', (count) => {
  class Wide {}
  const fields = (index) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, field) => [
        `field${count}_${field}`,
        count > 12 ? index / (1 + (field % 3)) : index,
      ]),
    );
  for (const create of [() => new Wide(), () => ({})]) {
    const objects = Array.from({ length: 20 }, (_, index) => Object.assign(create(), fields(index)));
    for (const [index, object] of objects.entries()) object.next = objects[(index + 7) % objects.length];
    for (const copies of [
      deepCopy(objects),
      toObjects(toJson(objects), new ReadOptionsBuilder().addClasses(Wide).build()),
    ]) {
      expect(copies.filter((copy) => !hasFastProperties(copy) || !haveSameHiddenClass(copy, copies[0]))).toEqual([]);
    }
  }
});

it.each([0, 1, 4095, 4096, 4097, 8192, 20_000, 200_000])(
  'an array of %i elements has just those, and no holes',
  (length) => {
    const array = Array.from({ length }, (_, index) => index + 1);
    const copy = deepCopy(array);
    expect(copy).toEqual(array);
    expect(hasHoleyElements(copy)).toBe(false);
  },
);

it('gives plain objects one hidden class, also in a program that has used very many keys', () => {
  const dictionaries = Array.from({ length: 3000 }, (_, index) => Object.assign({}, { [`used ${index}`]: 1 }));
  const [, first, second] = toObjects('[{"@id":1},{"unused":1,"other":2},{"unused":3,"other":4}]');
  expect([dictionaries.length, haveSameHiddenClass(first, second)]).toEqual([3000, true]);
});

it('gives integers as such, before and after the reader has been compiled', () => {
  const values = Array.from({ length: 100_000 }, (_, index) => [index + 0.5, null, index, -1 - index]);
  const copies = toObjects(toJson(new Set(values)));
  expect([...copies].filter(([, , one, other]) => !isSmallInteger(one) || !isSmallInteger(other)).length).toBe(0);
});
