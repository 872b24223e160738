import { expect, it } from 'vitest';
import { keepShape } from '../../../src/base/memory/keep-shape.js';

it('keeps the first instance of a class without what it held, and leaves the others alone', () => {
  class Job {
    count = 3;
    text = 'secret';
    data = {};
  }
  const [first, second] = [new Job(), new Job()];
  keepShape(first);
  keepShape(second);
  expect({ ...first }).toStrictEqual({ count: 3, text: undefined, data: undefined });
  expect(second).toEqual(new Job());
});
