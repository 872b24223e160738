import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { withClasses } from '../format/helpers.js';

// Users have documents like these on disk. Add to them, but never edit, regenerate or remove one.
const state = Symbol('state');
const Planet = { EARTH: { moons: 1 } };
function Figure() {
  this.constructor = Figure;
  Object.defineProperty(this, 'id', { value: 7, writable: true, configurable: true })[state] = 8;
}
const { registry, read } = withClasses();
registry.registerClassesOf(new Figure());
registry.registerValue('abs', Math.abs);
registry.registerEnum(Planet, { name: 'Planet' });
const stored = (name) => read(readFileSync(new URL(`objects-1/${name}`, import.meta.url)));

it('the named properties of arrays are still read', () => {
  expect(stored('array-properties.json').map((list) => [list.length, { ...list }])).toEqual([
    [1, { 0: 1, total: 9 }],
    [2, { 1: 'b', total: 9 }],
  ]);
});

it('the hidden name of an error is still read', () => {
  const error = stored('error-name.json');
  expect([String(error), Object.keys(error)]).toEqual(['HttpError: no', []]);
});

it('hidden fields and an own constructor are still read', () => {
  const figure = stored('hidden-fields.json');
  expect([figure.constructor, figure.id, figure[state], Object.keys(figure)]).toEqual([Figure, 7, 8, ['constructor']]);
});

it('registered values are still read', () => {
  const [abs, earth] = stored('registered-values.json');
  expect(abs).toBe(Math.abs);
  expect(earth).toBe(Planet.EARTH);
});

it('symbol keys are still read', () => {
  const object = stored('symbol-keys.json');
  expect([{ ...object }, object[Symbol.for('b')]]).toEqual([{ [Symbol.for('a')]: 1 }, 2]);
});

it('bare keys are still read', () => {
  expect(stored('bare-keys.json5')).toEqual({ a: Number.NaN, 'b c': new Date(7) });
});
