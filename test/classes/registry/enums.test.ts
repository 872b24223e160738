import { beforeEach, expect, test } from 'vitest';
import { enumInfoOf, registeredEnumOf } from '../../../src/classes/registry/enums.js';
import { typeNamed } from '../../../src/classes/registry/lookup.js';
import { ClassRegistry } from '../../../src/classes/registry/registry.js';
import { expectRefusal, run, tsc } from '../support.js';

const Status = { PAID: 'paid', DUE: 'due' };
let registry: ClassRegistry;
beforeEach(() => {
  registry = new ClassRegistry();
});

test.each([
  ['enum A { X, Y }', { X: 0, Y: 1 }],
  ['enum A { X = -1, Y = 0.5, Z = 1e21, N = NaN }', { X: -1, Y: 0.5, Z: 1e21, N: Number.NaN }],
  ['enum A { X = 1, Y = "X", Z = "Z" }', { X: 1, Y: 'X', Z: 'Z' }],
  ['enum A { X = 1, Y = 1 }', { X: 1, Y: 1 }],
  ['enum A { X } namespace A { export function parse() {} }', { X: 0 }],
  ['const A = { 404: "missing" } as const', { 404: 'missing' }],
])('finds the constants of %s', (source, constants) => {
  expect(Object.fromEntries(enumInfoOf(registry, run(tsc('ES2022')(source))).constants)).toEqual(constants);
});

test('the first of several names is the text of a value', () => {
  expect([...enumInfoOf(registry, { X: 1, Y: 1 }).texts]).toEqual([[1, 'X']]);
});

test('names and fallback go by the own name, and take effect after first use', () => {
  expect(enumInfoOf(registry, Status).texts.get('paid')).toBe('PAID');
  registry.registerEnum(Status, { name: 'Status', names: { PAID: '0' }, fallback: 'PAID' });
  const info = enumInfoOf(registry, Status);
  expect(Object.fromEntries(info.constants)).toEqual({ 0: 'paid', DUE: 'due' });
  expect(info).toMatchObject({ name: 'Status', fallback: { constant: 'paid' } });
  expect(typeNamed(registry, 'Status')).toBe(info);
  expect(enumInfoOf(new ClassRegistry(), Status).fallback).toBeUndefined();
});

test('a class can register itself before it has its constants', () => {
  class Planet {
    static {
      registry.registerEnum(Planet, { name: 'Planet', fallback: 'MARS' });
    }
    static EARTH = new Planet();
    static MARS = new (class extends Planet {})();
    static count = 2;
    mass = 1;
    static get HOME() {
      return Planet.EARTH;
    }
  }
  registry.registerClasses([Planet]);
  expect([...registeredEnumOf(registry, Planet).constants.keys()]).toEqual(['EARTH', 'MARS']);
  expect(registeredEnumOf(registry, Planet).fallback.constant).toBe(Planet.MARS);
  expect(registeredEnumOf(new ClassRegistry(), Planet)).toBeUndefined();
});

test.each([
  [{ names: { paid: 'p' } }, 'has no constant "paid". In names'],
  [{ names: { PAID: 'DUE' } }, 'have the text "DUE"'],
  [{ names: { PAID: 0 } }, 'expected a string'],
  [{ fallback: 'toString' }, 'has no constant "toString". In fallback'],
  [{ default: 'DUE' }, 'unknown setting "default"'],
])('refuses %j', (spec, message) => {
  expectRefusal(() => registry.registerEnum(Status, { name: 'Status', ...spec }), message);
  expect(typeNamed(registry, 'Status')).toBeUndefined();
});

test('refuses an enum without constants, and a taken name', () => {
  expectRefusal(() => enumInfoOf(registry, class Empty {}), 'the enum Empty has no constants');
  registry.registerEnum(Status, { name: 'Status' });
  expectRefusal(() => registry.registerClass(class {}, { name: 'Status' }), 'taken by another enum', 'CLASS_NAME');
});
