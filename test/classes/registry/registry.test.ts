import { ClassRegistry } from 'json-io-ts';
import { beforeEach, expect, test } from 'vitest';
import { currentRevision } from '../../../src/base/shared-state.js';
import { isReservedName } from '../../../src/builtins/reserved-names.js';
import { classInfoOf } from '../../../src/classes/class-info.js';
import { classWithPrototype, ownSpecOf, typeNamed } from '../../../src/classes/registry/lookup.js';
import { defaultRegistry, isRegistry, registerClass } from '../../../src/classes/registry/registry.js';
import { CaseInsensitiveMap } from '../../../src/collections/case-insensitive-map.js';
import { expectRefusal, run } from '../support.js';

class A {}
class B {}
let registry: ClassRegistry;
beforeEach(() => {
  registry = new ClassRegistry();
});

test('a registry has five methods, and does not see the default one', () => {
  const methods = [
    'constructor',
    'registerClass',
    'registerClasses',
    'registerEnum',
    'registerClassesOf',
    'registerValue',
  ];
  expect(Reflect.ownKeys(ClassRegistry.prototype)).toEqual(methods);
  registerClass(A);
  expect(typeNamed(defaultRegistry(), 'A')).toBe(A);
  expect(typeNamed(registry, 'A')).toBeUndefined();
  expect([registry, {}, null].map(isRegistry)).toEqual([true, false, false]);
});

test('registering again replaces the spec and frees the old names', () => {
  registry.registerClass(A, { name: 'x.A', formerNames: ['Old'], version: 2 });
  expect(['x.A', 'Old', 'A'].map((name) => typeNamed(registry, name))).toEqual([A, A, undefined]);
  const before = currentRevision();
  registry.registerClass(A, { construct: true });
  expect(['x.A', 'Old', 'A'].map((name) => typeNamed(registry, name))).toEqual([undefined, undefined, A]);
  expect(ownSpecOf(registry, A)).toEqual({ construct: true });
  expect(currentRevision()).toBeGreaterThan(before);
});

test('a replaced class keeps its name for writing', () => {
  registry.registerClass(A, { name: 'Hot', formerNames: ['Old'] });
  registry.registerClass(B, { name: 'Hot', replace: true });
  expect(['Hot', 'Old'].map((name) => typeNamed(registry, name))).toEqual([B, undefined]);
  expect(classInfoOf(registry, A).name).toBe('Hot');
  expect(classWithPrototype(registry, A.prototype)).toBe(A);
  registry.registerClass(A);
  expect(typeNamed(registry, 'Hot')).toBe(B);
});

test('finds a class whose prototype has no constructor', () => {
  function Decimal() {}
  Decimal.prototype = {};
  registry.registerClass(Decimal);
  expect(classWithPrototype(registry, Decimal.prototype)).toBe(Decimal);
});

test.each([
  [{ nmae: 'x' }, 'unknown setting "nmae" in the spec of A'],
  ['x.A', 'expected an object for the spec of A'],
  [{ name: '' }, 'expected a name for name'],
  [{ formerNames: 'Old' }, 'expected an array'],
  [{ formerNames: [''] }, 'expected a name for each of formerNames'],
  [{ fields: {} }, 'expected a function such as'],
  [{ construct: 1 }, 'expected true or false'],
  [{ privateState: 'keep', construct: true }, "expected 'reset'"],
  [{ privateState: 'reset' }, 'privateState without construct'],
  [{ migrate: (fields) => fields }, 'migrate without version'],
  [{ version: 1.5 }, 'expected a positive integer'],
  [{ writer: {} }, 'expected a function for writer'],
  [{ factory: {} }, 'expected a function for newInstance'],
  [{ factory: { newInstance() {}, needs: 'a' } }, 'expected an array for needs'],
  [{ name: 'Map' }, '"Map" is reserved', 'CLASS_NAME'],
  [{ name: 'New', formerNames: ['boxed'] }, '"boxed" is reserved', 'CLASS_NAME'],
  [{ name: 'New', formerNames: ['B'] }, '"B" is taken by another class', 'CLASS_NAME'],
  [{ name: 'OldB' }, 'taken by B, as a former name', 'CLASS_NAME'],
])('refuses %j and changes nothing', (spec, message, code = undefined) => {
  registry.registerClass(A, { version: 3 });
  registry.registerClass(B, { formerNames: ['OldB'] });
  const before = currentRevision();
  expectRefusal(() => registry.registerClass(A, spec), message, code);
  expect(['A', 'B', 'New'].map((name) => typeNamed(registry, name))).toEqual([A, B, undefined]);
  expect(ownSpecOf(registry, A)).toEqual({ version: 3 });
  expect(currentRevision()).toBe(before);
});

test('refuses what is no class, or has no name', () => {
  expectRefusal(() => registry.registerClass(undefined), 'import cycle');
  expectRefusal(() => registry.registerClass(() => A), 'expected a class');
  expectRefusal(() => registry.registerClass(run('', 'class {}')), 'anonymous class', 'CLASS_NAME');
});

test.each([Object, Map, Date, URL, Buffer, CaseInsensitiveMap, Promise, Headers])('refuses the built-in %o', (type) =>
  expectRefusal(() => registry.registerClass(type, { name: 'Mine' }), 'built-in class'),
);

test('takes a platform class with a writer and a factory', () => {
  registry.registerClass(Headers, { writer: Object.fromEntries, factory: (fields) => new Headers(fields) });
  expect(typeNamed(registry, 'Headers')).toBe(Headers);
});

test('reserves the names of the format on every runtime, and no others', () => {
  expect(['Float16Array', 'Temporal.Duration', 'null-prototype', 'URIError'].every(isReservedName)).toBe(true);
  expect(['Node', 'Event', 'File', 'Duration', 'Object', 'constructor'].filter(isReservedName)).toEqual([]);
});

test("registerClasses picks the classes from a module's exports, and keeps their specs", () => {
  function Point(x) {
    this.x = x;
  }
  function helper() {}
  function Button() {}
  function* Sequence() {}
  registry.registerClass(A, { version: 2 });
  const exported = { A, B, default: B, Point, helper, Button, Sequence, Map, limit: 3, arrow: () => 1 };
  registry.registerClasses(exported);
  expect(Object.keys(exported).filter((name) => typeNamed(registry, name))).toEqual(['A', 'B', 'Point']);
  expect(ownSpecOf(registry, A)).toEqual({ version: 2 });
});

test('registerClasses takes all or none', () => {
  expectRefusal(() => registry.registerClasses([B, A, run('class A {}')]), '"A" is taken', 'CLASS_NAME');
  expectRefusal(() => registry.registerClasses([B, undefined]), 'item 1 of registerClasses() but found undefined');
  expectRefusal(() => registry.registerClasses(B), 'expected an array of classes');
  expectRefusal(() => registry.registerClasses(Promise.resolve({ B })), 'found a Promise');
  expect(typeNamed(registry, 'B')).toBeUndefined();
});
