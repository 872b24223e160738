import { afterEach, expect, test, vi } from 'vitest';
import { defaultAliases } from '../../src/classes/registry/aliases.js';
import { defaultRegistry } from '../../src/classes/registry/registry.js';
import { currentDefaults, resolveReadOptions, resolveWriteOptions } from '../../src/options/defaults.js';
import { ReadOptionsBuilder } from '../../src/options/read-options-builder.js';
import { WriteOptionsBuilder } from '../../src/options/write-options-builder.js';

class Thing {}
const callback = () => true;
const original = { ...currentDefaults() };
afterEach(() => void Object.assign(currentDefaults(), original));

test('the defaults are the documented ones, and the same object each time', () => {
  const common = { aliases: defaultAliases(), maxDepth: 2e6, maxObjectCount: 1e8, maxNumberLength: 1e5 };
  expect(resolveWriteOptions(null)).toMatchObject({ ...common, indentationSize: 2, maxOutputSize: 4 * 1024 ** 3 });
  expect(resolveReadOptions(null)).toMatchObject({ ...common, failOnUnknownType: true, maxInputSize: 4 * 1024 ** 3 });
  expect(resolveWriteOptions(null).registry).toBe(defaultRegistry());
  expect(resolveWriteOptions(null)).toBe(resolveWriteOptions(undefined));
  expect(resolveReadOptions(null)).toBe(resolveReadOptions(undefined));
});

test.each([
  [new WriteOptionsBuilder(), 'found a builder. Call build()'],
  [new ReadOptionsBuilder().build(), 'found read options'],
  [{ ...new WriteOptionsBuilder().build() }, 'found an object. Make them with new WriteOptionsBuilder()'],
  [2, 'found 2'],
  [false, 'found false'],
])('refuses what build() did not make, case %#', (options, words) => {
  const refusal = expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(words) });
  expect(() => resolveWriteOptions(options)).toThrow(refusal);
  expect(() => new WriteOptionsBuilder(options)).toThrow(refusal);
});

test('refuses write options in place of read options', () => {
  expect(() => resolveReadOptions(resolveWriteOptions(null))).toThrow('expected read options but found write options');
});

const writing = [WriteOptionsBuilder, resolveWriteOptions];
const reading = [ReadOptionsBuilder, resolveReadOptions];

test.each([
  ['addPermanentAlias', 'aliasTypeName', [Thing, 'T'], writing],
  ['removePermanentAliasTypeNamesMatching', 'removeAliasTypeNamesMatching', ['java.util.*'], writing],
  ['addPermanentExcludedField', 'addExcludedField', [Thing, 'a'], writing],
  ['addPermanentNonRef', 'addNonReferenceableClass', [Thing], writing],
  ['addPermanentNonReferenceableClass', 'addNonReferenceableClass', [Thing], writing],
  ['addPermanentWriter', 'addCustomWrittenClass', [Thing, callback], writing],
  ['addPermanentNonStandardGetter', 'addNonStandardGetter', [Thing, 'a', 'getA'], writing],
  ['addPermanentFieldFilter', 'addFieldFilter', ['n', callback], writing],
  ['addPermanentMethodFilter', 'addMethodFilter', ['n', callback], writing],
  ['addPermanentAccessorFactory', 'addAccessorFactory', ['n', callback], writing],
  ['addPermanentAlias', 'aliasTypeName', [Thing, 'T'], reading],
  ['addPermanentClassFactory', 'addClassFactory', [Thing, callback], reading],
  ['addPermanentCoercedType', 'coerceClass', ['Old', Thing], reading],
  ['addPermanentCoercedClass', 'coerceClass', ['Old', Thing], reading],
  ['addPermanentNotImportedField', 'addNotImportedField', [Thing, 'a'], reading],
  ['addPermanentNonStandardSetter', 'addNonStandardSetter', [Thing, 'a', 'setA'], reading],
])('%s is %s for the defaults and later builders only', (permanent, method, args, [Builder, resolve]) => {
  const before = resolve(null);
  const earlier = new Builder();
  const expected = new Builder()[method](...args).build();
  Builder[permanent](...args);
  expect(expected).not.toEqual(before);
  expect([resolve(null), new Builder().build()]).toEqual([expected, expected]);
  expect([earlier.build(), new Builder(before).build()]).toEqual([before, before]);
});

test('permanent filters and accessor factories can be removed', () => {
  WriteOptionsBuilder.addPermanentNamedMethodFilter('n', Thing, 'getA');
  expect(resolveWriteOptions(null).methodFilters.get('n')('getA', Thing)).toBe(true);
  WriteOptionsBuilder.addPermanentFieldFilter('n', callback);
  WriteOptionsBuilder.addPermanentAccessorFactory('n', callback);
  WriteOptionsBuilder.removePermanentMethodFilter('n');
  WriteOptionsBuilder.removePermanentFieldFilter('n');
  WriteOptionsBuilder.removePermanentAccessorFactory('n');
  expect(resolveWriteOptions(null)).toEqual(original.write);
});

test('permanent aliases hold for both directions, and a refused one changes neither', () => {
  WriteOptionsBuilder.addPermanentAlias(Thing, 'T');
  ReadOptionsBuilder.removePermanentAliasTypeNamesMatching('*.*');
  expect(() => ReadOptionsBuilder.addPermanentAlias(class Other {}, 'T')).toThrow('two classes cannot share an alias');
  expect(resolveReadOptions(null).aliases).toContainEqual({ type: Thing, alias: 'T' });
  expect(resolveWriteOptions(null).aliases).toEqual(resolveReadOptions(null).aliases);
});

test("a permanent setting gives way to a builder's own, and contradicts nothing", () => {
  WriteOptionsBuilder.addPermanentWriter(Thing, callback);
  ReadOptionsBuilder.addPermanentClassFactory(Thing, callback);
  expect(new WriteOptionsBuilder().addNotCustomWrittenClass(Thing).build().notCustomWrittenClasses.size).toBe(1);
  expect(new ReadOptionsBuilder().returnAsNativeJsonObjects().build().returnAsNativeJsonObjects).toBe(true);
});

test('a second copy of the library shares the defaults and takes the options of the first', async () => {
  vi.resetModules();
  const { WriteOptionsBuilder: OtherBuilder } = await import('../../src/options/write-options-builder.js');
  expect(OtherBuilder).not.toBe(WriteOptionsBuilder);
  OtherBuilder.addPermanentNonRef(Thing);
  expect(resolveWriteOptions(null).nonReferenceableClasses.has(Thing)).toBe(true);
  const options = new OtherBuilder(new WriteOptionsBuilder().isoDateFormat().build()).javaCompatible().build();
  expect(resolveWriteOptions(options)).toEqual(options);
});
