import { createSerializer } from 'json-io-ts';
import { expect, it } from 'vitest';
import { reading } from '../format/helpers.js';

it.each(['dotnetCompatible', 'jsogCompatible'])(
  'refuses %s(), under which it could not read what it writes',
  (name) => {
    const refusal = { code: 'INVALID_ARGUMENT', message: expect.stringContaining(`${name}()`) };
    expect(() => createSerializer({ readOptions: reading()[name]().build() })).toThrow(
      expect.objectContaining(refusal),
    );
  },
);
