import { expect, test } from 'vitest';
import { arrayOf, enumOf, isType, mapOf, recordOf, setOf } from '../../src/contracts/declared-types.js';
import { expectRefusal } from '../classes/support.js';

class Labels extends Map {}
const Size = { S: 's' };

test.each([
  [arrayOf(Date), { kind: 'array', element: Date }],
  [setOf(arrayOf(Date)), { kind: 'set', element: { kind: 'array', element: Date } }],
  [recordOf(BigInt), { kind: 'record', element: BigInt }],
  [mapOf(String, Date), { kind: 'map', key: String, element: Date, mapClass: Map }],
  [mapOf(String, Date, Labels), { kind: 'map', key: String, element: Date, mapClass: Labels }],
  [enumOf(Size), { kind: 'enum', source: Size }],
])('a declared type is a frozen plain object: %#', (type, expected) => {
  expect(type).toStrictEqual(expected);
  expect(Object.isFrozen(type)).toBe(true);
  expect(isType(type)).toBe(true);
});

test.each([[undefined], [null], ['Date'], [() => Date], [[Date]], [{ kind: 'array' }], [{ type: Date }]])(
  '%o is no type',
  (value) => expect(isType(value)).toBe(false),
);

test.each([
  [() => arrayOf('string'), 'for arrayOf() but found "string"'],
  [() => setOf(undefined), 'import cycle'],
  [() => recordOf(() => Date), 'for recordOf() but found a function'],
  [() => mapOf(String), 'the values of mapOf() but found undefined'],
  [() => mapOf(String, String, Set), 'but found the class Set'],
  [() => mapOf(String, String, undefined), 'import cycle'],
  [() => enumOf(['A']), 'but found an array'],
  [() => enumOf(undefined), 'import cycle'],
])('refuses a bad argument: %#', (declare, message) => expectRefusal(declare, message));
