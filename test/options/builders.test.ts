import { describe, expect, test } from 'vitest';
import { ISO_DATE_FORMAT } from '../../src/builtins/dates/iso-date.js';
import { JsonObject } from '../../src/builtins/json-object.js';
import { ClassRegistry } from '../../src/classes/registry/registry.js';
import { ReadOptionsBuilder } from '../../src/options/read-options-builder.js';
import { WriteOptionsBuilder } from '../../src/options/write-options-builder.js';

class Base {}
class Derived extends Base {}
const callback = () => true;
const registry = new ClassRegistry();
const format = { format: String, parse: (text) => new Date(text) };
const one = (key, value) => new Map([[key, value]]);
const flags = (names) => names.split(' ').map((name) => [name, [], { [name]: true }]);
const numbers = (names) => names.split(' ').map((name) => [name, [7], { [name]: 7 }]);

/** A method, its arguments, and the settings that then differ from the defaults. */
const COMMON = [
  ...numbers('maxDepth maxObjectCount maxNumberLength'),
  ['maxDepth', [Number.POSITIVE_INFINITY], { maxDepth: Number.POSITIVE_INFINITY }],
  ['registry', [registry], { registry }],
  ['addClasses', [Base, Derived, Base], { classes: [Base, Derived] }],
  ['namingStrategy', ['kebab-case'], { namingStrategy: 'kebab-case' }],
  ['namingStrategy', [callback], { namingStrategy: callback }],
  ['metaPrefix', ['$'], { metaPrefix: '$' }],
  ['dateTimeFormat', [format], { dateTimeFormat: format }],
  ['closeStream', [false], { closeStream: false }],
  ['addCustomOption', ['key', 1], { customOptions: one('key', 1) }],
  ['removeAliasTypeNamesMatching', ['*'], { aliases: [] }],
];

const WRITE = [
  ...flags('prettyPrint shortMetaKeys forceMapOutputAsTwoArrays escapeHtml omitRootTypeInfo failOnUnregisteredClass'),
  ...flags(
    'skipNullFields skipUndefinedFields skipUnsupported writeLongsAsStrings allowNanAndInfinity includeErrorStack',
  ),
  ['lossless', [], { lossless: true }],
  ['json5', [], { json5: true, allowNanAndInfinity: true }],
  ...numbers('indentationSize maxOutputSize'),
  ['cycleSupport', [false], { cycleSupport: false }],
  ['showTypeInfoAlways', [], { showTypeInfo: 'always' }],
  ['showTypeInfoNever', [], { showTypeInfo: 'never' }],
  ['isoDateFormat', [], { dateTimeFormat: ISO_DATE_FORMAT }],
  ['isoDateTimeFormat', [], { dateTimeFormat: ISO_DATE_FORMAT }],
  ['writeEnumAsJsonObject', [], { enumForm: 'public-object' }],
  ['writeEnumAsJsonObject', [false], { enumForm: 'object' }],
  ['addIncludedField', [Base, 'a'], { includedFields: one(Base, new Set(['a'])) }],
  ['addIncludedFields', [Base, ['a', 'b']], { includedFields: one(Base, new Set(['a', 'b'])) }],
  ['addExcludedField', [Base, 'a'], { excludedFields: one(Base, new Set(['a'])) }],
  ['addExcludedFields', [Base, new Set(['a'])], { excludedFields: one(Base, new Set(['a'])) }],
  ['addFieldFilter', ['name', callback], { fieldFilters: one('name', callback) }],
  ['addMethodFilter', ['name', callback], { methodFilters: one('name', callback) }],
  ['addNamedMethodFilter', ['name', Base, 'getA'], { methodFilters: one('name', expect.any(Function)) }],
  ['addAccessorFactory', ['name', callback], { accessorFactories: one('name', callback) }],
  ['addNonStandardGetter', [Base, 'a', 'getA'], { nonStandardGetters: one(Base, one('a', 'getA')) }],
  ['addCustomWrittenClass', [Base, callback], { customWrittenClasses: one(Base, callback) }],
  ['setCustomWrittenClasses', [one(Base, callback)], { customWrittenClasses: one(Base, callback) }],
  ['addNotCustomWrittenClass', [Base], { notCustomWrittenClasses: new Set([Base]) }],
  ['setNotCustomWrittenClasses', [[Base]], { notCustomWrittenClasses: new Set([Base]) }],
  ['addNonReferenceableClass', [Base], { nonReferenceableClasses: new Set([Base]) }],
  ['javaCompatible', [], { dialect: 'java', showTypeInfo: 'always' }],
  [
    'standardJson',
    [],
    { dialect: 'standard', showTypeInfo: 'never', cycleSupport: false, dateTimeFormat: ISO_DATE_FORMAT },
  ],
];

const READ = [
  ...flags('returnAsNativeJsonObjects plainJson caseInsensitiveFields failOnUnknownField strictJson'),
  ...numbers('maxInputSize'),
  ['addClassFactory', [Base, callback], { classFactories: one(Base, { newInstance: callback }) }],
  ['coerceClass', ['Old', Base], { coercedClasses: one('Old', Base) }],
  ['failOnUnknownType', [false], { failOnUnknownType: false }],
  ['unknownTypeClass', [Base], { unknownTypeClass: Base, failOnUnknownType: false }],
  ['denyTypes', ['A', 'B'], { deniedTypes: new Set(['A', 'B']) }],
  ['addNotImportedField', [Base, 'a'], { notImportedFields: one(Base, new Set(['a'])) }],
  ['addNonStandardSetter', [Base, 'a', 'setA'], { nonStandardSetters: one(Base, one('a', 'setA')) }],
  ['missingFieldHandler', [callback], { missingFieldHandler: callback }],
  ['duplicateKeys', ['error'], { duplicateKeys: 'error' }],
  ['integerType', ['bigint'], { integerType: 'bigint' }],
  ['charset', ['latin1'], { charset: 'latin1' }],
  ['charset', ['UTF-32LE'], { charset: 'UTF-32LE' }],
];

const refusal = (words) =>
  expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(words) });

function expectUnchangeable(value) {
  expect(Object.isFrozen(value)).toBe(true);
  if (Array.isArray(value)) expect(value.every(Object.isFrozen) || typeof value[0] === 'function').toBe(true);
  else {
    for (const name of [value.set ? 'set' : 'add', 'delete', 'clear']) {
      expect(() => value[name]('key')).toThrow(refusal('cannot be changed'));
    }
    for (const inner of [...value.values()].filter(isCollection)) expectUnchangeable(inner);
  }
}

const isCollection = (value) => value instanceof Map || value instanceof Set || Array.isArray(value);

describe.each([
  ['WriteOptionsBuilder', WriteOptionsBuilder, [...COMMON, ...WRITE]],
  ['ReadOptionsBuilder', ReadOptionsBuilder, [...COMMON, ...READ]],
])('%s', (_, Builder, calls) => {
  test.each(calls)('%s changes its settings alone, in frozen options that can be copied', (method, args, changes) => {
    const builder = new Builder();
    const before = builder.build();
    const after = builder[method](...args).build();
    expect(before).toEqual(new Builder().build());
    expect(after).toEqual({ ...before, ...changes });
    expect(new Builder(after).build()).toEqual(after);
    expect(Object.isFrozen(after)).toBe(true);
    for (const value of Object.values(after).filter(isCollection)) expectUnchangeable(value);
  });

  test.each(calls.filter(([, args]) => args.length > 0))('%s refuses a wrong argument in any place', (method, args) => {
    const places = method === 'addCustomOption' ? [0] : args.keys();
    for (const place of places) {
      const builder = new Builder();
      expect(() => builder[method](...args.with(place, -1))).toThrow(refusal(`${method}() but found -1`));
      expect(builder.build()).toEqual(new Builder().build());
    }
  });

  const aliasesAfter = (change) => change(new Builder().removeAliasTypeNamesMatching('*')).build().aliases;

  test('keeps one alias for each type, from every source', () => {
    const aliases = aliasesAfter((builder) =>
      builder
        .aliasTypeNames({ 'a.One': 'First', 'a.Two': 'Second' })
        .aliasTypeNames(one(Base, 'B'))
        .loadAliases('# comment\na.Two = Second\na.Three = Second')
        .aliasTypeName('a.One', 'Second'),
    );
    expect(aliases.map(({ type, alias }) => [type, alias])).toEqual([
      ['a.Two', 'Second'],
      [Base, 'B'],
      ['a.Three', 'Second'],
      ['a.One', 'Second'],
    ]);
  });

  test.each([
    ['com.acme.*', ['B', 'O']],
    ['Bas?', ['A', 'D', 'O']],
    ['Derived', ['A', 'B', 'O']],
    ['B', ['A', 'B', 'D', 'O']],
  ])('removing %s leaves %j', (pattern, left) => {
    const named = new ClassRegistry();
    named.registerClass(Derived, { name: 'com.acme.Renamed' });
    const aliases = aliasesAfter((builder) =>
      builder
        .registry(named)
        .aliasTypeName('com.acme.Thing', 'A')
        .aliasTypeName(Base, 'B')
        .aliasTypeName(Derived, 'D')
        .aliasTypeName('org.Other', 'O')
        .removeAliasTypeNamesMatching(pattern),
    );
    expect(aliases.map(({ alias }) => alias)).toEqual(left);
  });

  test("refuses a reserved name as a class's alias, and two classes under one alias", () => {
    expect(() => new Builder().aliasTypeName(Base, 'Map').build()).toThrow(refusal('aliasTypeName(Base, "Map")'));
    const shared = new Builder().aliasTypeName(Base, 'X').aliasTypeName(Derived, 'X');
    expect(() => shared.build()).toThrow(refusal('(Base, "X") contradicts aliasTypeName(Derived, "X")'));
  });
});

test('the last setter of a setting wins', () => {
  const write = new WriteOptionsBuilder().showTypeInfoNever().showTypeInfoMinimal().isoDateFormat().longDateFormat();
  write.writeEnumAsJsonObject().writeEnumsAsString().prettyPrint().prettyPrint(false);
  write.namingStrategy('snake_case').namingStrategy(null).javaCompatible().javaCompatible(false);
  write.addFieldFilter('f', callback).addMethodFilter('m', callback).addAccessorFactory('a', callback);
  write.removeFieldFilter('f').removeMethodFilter('m').removeAccessorFactory('a');
  write.addCustomWrittenClass(Base, callback).setCustomWrittenClasses([]);
  write.addNotCustomWrittenClass(Base).setNotCustomWrittenClasses([]);
  expect(write.build()).toEqual(new WriteOptionsBuilder().build());

  const read = new ReadOptionsBuilder().unknownTypeClass(Base).missingFieldHandler(callback).charset('latin1');
  expect(read.unknownTypeClass(null).missingFieldHandler(null).charset(null).build()).toEqual(
    new ReadOptionsBuilder().build(),
  );
});

test('a copy adds to the original without changing it, and can drop its preset', () => {
  const original = new WriteOptionsBuilder().standardJson().addExcludedField(Base, 'a').build();
  const copy = new WriteOptionsBuilder(original).standardJson(false).addExcludedField(Base, 'b').build();
  expect(original.excludedFields.get(Base)).toEqual(new Set(['a']));
  expect(copy).toEqual(new WriteOptionsBuilder().addExcludedFields(Base, ['a', 'b']).build());
});

test('standardJson keeps a date format chosen before or after it', () => {
  expect(new WriteOptionsBuilder().longDateFormat().standardJson().build().dateTimeFormat).toBeUndefined();
  const { dateTimeFormat } = new WriteOptionsBuilder().standardJson().dateTimeFormat('yyyy').build();
  expect(dateTimeFormat.format(new Date(0))).toBe('1970');
});

test('a named method filter covers one method of a class and its subclasses', () => {
  const filter = new WriteOptionsBuilder().addNamedMethodFilter('n', Base, 'getA').build().methodFilters.get('n');
  const answers = [filter('getA', Base), filter('getA', Derived), filter('getB', Base), filter('getA', Object)];
  expect(answers).toEqual([true, true, false, false]);
});

test('a factory keeps its this, and later changes to it do not reach the options', () => {
  class Factory {
    needs = ['a'];
    newInstance() {
      return this;
    }
    populate() {
      return this;
    }
  }
  const given = new Factory();
  const factory = new ReadOptionsBuilder().addClassFactory(Base, given).build().classFactories.get(Base);
  given.needs.push('b');
  expect(factory.needs).toEqual(['a']);
  expect(factory.newInstance()).toBe(given);
  expect(factory.populate()).toBe(given);
});

test.each([
  [WriteOptionsBuilder, 'prettyPrint', ['yes']],
  [WriteOptionsBuilder, 'standardJson', [null]],
  [WriteOptionsBuilder, 'indentationSize', [101]],
  [WriteOptionsBuilder, 'maxDepth', [Number.NaN]],
  [WriteOptionsBuilder, 'maxDepth', [0]],
  [WriteOptionsBuilder, 'addClasses', [callback]],
  [WriteOptionsBuilder, 'addExcludedFields', [Base, 'name']],
  [WriteOptionsBuilder, 'setCustomWrittenClasses', [[Base]]],
  [WriteOptionsBuilder, 'aliasTypeName', ['', 'A']],
  [WriteOptionsBuilder, 'aliasTypeNames', [{ a: 1 }]],
  [WriteOptionsBuilder, 'aliasTypeNames', [null]],
  [WriteOptionsBuilder, 'loadAliases', [undefined]],
  [ReadOptionsBuilder, 'dateTimeFormat', [{ format: String }]],
  [ReadOptionsBuilder, 'namingStrategy', ['camelCase']],
  [ReadOptionsBuilder, 'charset', ['klingon']],
  [ReadOptionsBuilder, 'addClassFactory', [Base, { newInstance: callback, needs: 'a' }]],
  [ReadOptionsBuilder, 'addClassFactory', [Base, { newInstance: callback, populate: 1 }]],
])('bad argument %#', (Builder, method, args) => {
  expect(() => new Builder()[method](...args)).toThrow(refusal(`for ${method}()`));
});

test.each([String, Number, Boolean, BigInt, Symbol, JsonObject])('%o takes no writer and no factory', (type) => {
  const message = `cannot take ${type.name}, whose values go through no writer and no factory`;
  expect(() => new WriteOptionsBuilder().addCustomWrittenClass(type, callback)).toThrow(message);
  expect(() => new WriteOptionsBuilder().setCustomWrittenClasses([[type, callback]])).toThrow(message);
  expect(() => new ReadOptionsBuilder().addClassFactory(type, callback)).toThrow(message);
});
