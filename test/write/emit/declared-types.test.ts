import { arrayOf, CaseInsensitiveMap, CaseInsensitiveSet, mapOf, recordOf, setOf, TrackingMap } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, tied } from '../../format/helpers.js';
import { Bean, Box, box, boxOf, boxText, modelOf } from '../../read/declared-types-model.js';
import { expectSameGraph } from '../../support/same-graph.js';

class Pet extends Bean {}
class Dog extends Pet {}
class Tags extends Set {}
class Moment extends Date {}
const map = (...entries) => new Map(entries);

describe('a value that is exactly of its declared type loses its @type and its wrapper', () => {
  it.each([
    ['a class', Pet, new Pet({ a: 1 }), '{"a":1}'],
    ['a Date', Date, new Date(7), '7'],
    ['a Set', Set, new Set([1, 'a']), '[1,"a"]'],
    ['a bigint', BigInt, 12n, '12'],
    ['a long bigint', BigInt, -(10n ** 30n), `-1${'0'.repeat(30)}`],
    ['negative zero', Number, -0, '-0.0'],
    ['a large number', Number, 1e20, '1e+20'],
    ['NaN', Number, Number.NaN, '"NaN"'],
    ['a registered symbol', Symbol, Symbol.for('a'), '"a"'],
    ['a URL', URL, new URL('https://example.com/'), '"https://example.com/"'],
    ['bytes', Uint8Array, Uint8Array.of(1, 2, 3), '"AQID"'],
    ['a typed array', Float64Array, Float64Array.of(1.5), '[1.5]'],
    ['an error', Error, new Error('no'), '{"message":"no"}'],
    ['a Map', Map, map(['a', 1]), '{"a":1}'],
    ['an empty Map', Map, map(), '{}'],
    ['arrayOf', arrayOf(Date), [new Date(1), new Date(2)], '[1,2]'],
    ['setOf', setOf(Pet), new Set([new Pet({ a: 1 })]), '[{"a":1}]'],
    ['mapOf with string keys', mapOf(String, Date), map(['a', new Date(1)]), '{"a":1}'],
    ['mapOf with other keys', mapOf(Date, BigInt), map([new Date(1), 2n]), '{"@keys":[1],"@values":[2]}'],
    ['mapOf with a key like a meta key', mapOf(String, Number), map(['@id', 1]), '{"@@id":1}'],
    ['recordOf', recordOf(Date), { a: new Date(1) }, '{"a":1}'],
    ['nested types', recordOf(arrayOf(setOf(Date))), { a: [new Set([new Date(1)])] }, '{"a":[[1]]}'],
    ['a CaseInsensitiveSet', CaseInsensitiveSet, new CaseInsensitiveSet(['Ab']), '["Ab"]'],
    [
      'mapOf with a Map class',
      mapOf(String, Date, CaseInsensitiveMap),
      new CaseInsensitiveMap([['Ab', new Date(1)]]),
      '{"Ab":1}',
    ],
  ])('%s', (_, type, value, json) => boxOf(type).expectText(box(value), boxText(json)));

  it('keeps a wrapper that holds something else', () => {
    boxOf(RegExp).expectText(box(/a/g), boxText('{"value":"a","flags":"g"}'));
    boxOf(Tags).expectText(box(Object.assign(new Tags([1]), { label: 'x' })), boxText('{"label":"x","@items":[1]}'));
  });

  it('holds for a class with a scalar writer', () => {
    const spec = { writer: (pet) => pet.name, factory: ({ value }) => new Pet({ name: value }) };
    boxOf(Pet, [Pet, spec]).expectText(box(new Pet({ name: 'Rex' })), boxText('"Rex"'));
  });

  it('declares nothing with Object', () => {
    boxOf(Object).expectText(box(new Date(7)), boxText('{"@type":"Date","value":7}'));
  });
});

describe('what keeps its @type', () => {
  it.each([
    ['a subclass', Pet, new Dog({ a: 1 }), '{"@type":"Dog","a":1}'],
    ['a subclass among elements', arrayOf(Pet), [new Pet(), new Dog()], '[{},{"@type":"Dog"}]'],
    ['a subclass of Date', Date, new Moment(7), '{"@type":"Moment","value":7}'],
    ['a subclass of Set', setOf(Number), new Tags([1]), '{"@type":"Tags","@items":[1]}'],
    ['a CaseInsensitiveMap as a Map', Map, new CaseInsensitiveMap([['A', 1]]), '{"@type":"CaseInsensitiveMap","A":1}'],
    ['a record with no prototype', recordOf(Number), Object.create(null), '{"@type":"null-prototype"}'],
  ])('%s', (_, type, value, json) => boxOf(type, Dog, Moment, Tags).expectText(box(value), boxText(json)));

  it('a sparse array', () => {
    const value = box(Object.assign([], { 3: new Date(1) }));
    const { read, write } = boxOf(arrayOf(Date));
    expectSameGraph(read(write(value)), value);
  });

  it('the root, unless omitRootTypeInfo()', () => {
    const { write, readAs } = boxOf(Date);
    expect(write(box(new Date(7)))).toBe('{"@type":"Box","it":7}');
    expect(write(box(new Date(7)), (b) => b.omitRootTypeInfo())).toBe('{"it":7}');
    expectSameGraph(readAs('{"it":7}', Box), box(new Date(7)));
  });

  it.each([
    [new Date(7), Date, '7'],
    [new Set([new Date(7)]), Set, '[{"@type":"Date","value":7}]'],
    [map(['a', 1]), Map, '{"a":1}'],
    [5n, BigInt, '5'],
  ])('omitRootTypeInfo() writes the root %o as if declared', (value, type, json) => {
    const { write, readAs } = modelOf();
    expect(write(value, (b) => b.omitRootTypeInfo())).toBe(json);
    expectSameGraph(readAs(json, type), value);
  });
});

describe('what keeps its wrapper', () => {
  it('an invalid Date, which would be null', () => {
    boxOf(Date).expectText(box(new Date(Number.NaN)), boxText('{"@type":"Date","value":null}'));
  });

  it('a value with a @version', () => {
    const spec = { version: 2, writer: (pet) => pet.name, factory: ({ value }) => new Pet({ name: value }) };
    boxOf(Pet, [Pet, spec]).expectText(
      box(new Pet({ name: 'Rex' })),
      boxText('{"@type":"Pet","@version":2,"value":"Rex"}'),
    );
    boxOf(Tags, [Tags, { version: 3 }]).expectText(box(new Tags([1])), boxText('{"@version":3,"@items":[1]}'));
  });
});

describe('a value with an @id is written as if nothing were declared', () => {
  const day = '{"@type":"Date","value":7}';
  it.each([
    ['an instance', Pet, new Pet({ a: 1 }), '"@type":"Pet","a":1'],
    ['a Date', Date, new Date(7), '"@type":"Date","value":7'],
    ['an array', arrayOf(Date), [new Date(7)], `"@items":[${day}]`],
    ['a Set', setOf(BigInt), new Set([1n]), '"@type":"Set","@items":[{"@type":"BigInt","value":"1"}]'],
    [
      'a Map',
      mapOf(Date, Pet),
      map([new Date(7), new Pet()]),
      `"@type":"Map","@keys":[${day}],"@values":[{"@type":"Pet"}]`,
    ],
    ['a record', recordOf(Date), { a: new Date(7) }, `"a":${day}`],
    ['nested elements', arrayOf(setOf(Date)), [new Set([new Date(7)])], `"@items":[{"@type":"Set","@items":[${day}]}]`],
  ])('%s', (_, type, value, members) => {
    boxOf(arrayOf(type)).expectText(box([value, value]), boxText(`[{"@id":1,${members}},{"@ref":1}]`));
  });

  it('but the fields of its own class stay declared', () => {
    const shared = box(new Date(7));
    boxOf(Date).expectText([shared, shared], '[{"@id":1,"@type":"Box","it":7},{"@ref":1}]');
  });

  it('but omitRootTypeInfo() still takes the @type from the root', () => {
    const root = tied(box(null), (self) => Object.assign(self, { it: self }));
    expect(boxOf(Box).write(root, (b) => b.omitRootTypeInfo())).toBe('{"@id":1,"it":{"@ref":1}}');
    expectSameGraph(boxOf(Box).readAs('{"@id":1,"it":{"@ref":1}}', Box), root);
  });
});

it.each([String, Number, Boolean, BigInt, Date, Pet, arrayOf(Pet), setOf(Pet), mapOf(String, Pet), recordOf(Pet)])(
  'null and undefined fit every type: %#',
  (type) => {
    boxOf(type).expectText(box(null), boxText('null'));
    boxOf(arrayOf(type)).expectText(box([null, undefined]), boxText('[null,{"@type":"undefined"}]'));
  },
);

describe('a value that does not fit is refused', () => {
  it.each([
    [Number, '42', '$.it', /^expected a number but found "42" at \$\.it/],
    [String, 42, '$.it', /^expected a string but found 42/],
    [Boolean, 1, '$.it', /^expected a boolean but found 1/],
    [BigInt, 1, '$.it', /^expected a bigint but found 1/],
    [Number, 1n, '$.it', /^expected a number but found 1n/],
    [Number, Object(1), '$.it', /^expected a number but found/],
    [Date, 7, '$.it', /^expected a Date but found 7/],
    [Pet, { a: 1 }, '$.it', /^expected a Pet but found an object/],
    [Dog, new Pet(), '$.it', /^expected a Dog but found a Pet/],
    [setOf(String), ['a'], '$.it', /^expected a Set but found an array/],
    [arrayOf(String), new Set(), '$.it', /^expected an array but found a Set/],
    [arrayOf(Number), [1, 'x'], '$.it[1]', /^expected a number but found "x"/],
    [recordOf(Number), map(), '$.it', /^expected an object but found a Map/],
    [recordOf(Number), new Pet(), '$.it', /^expected an object but found a Pet/],
    [recordOf(Number), { a: 'x' }, '$.it.a', /^expected a number/],
    [mapOf(String, Number), map(['a', 'x']), '$.it.a', /^expected a number/],
    [mapOf(Number, Number), map(['a', 1]), expect.stringMatching(/^\$\.it/), /^expected a number but found "a"/],
    [mapOf(String, Number, CaseInsensitiveMap), map(), '$.it', /^expected a CaseInsensitiveMap but found a Map/],
  ])('case %#', (type, value, path, message) => {
    expectFailure(() => boxOf(type).write(box(value)), 'TYPE_MISMATCH', path, message);
  });

  it('where the field only refers to it', () => {
    const date = new Date(7);
    expectFailure(() => boxOf(Pet).write([date, box(date)]), 'TYPE_MISMATCH', '$[1].it', /^expected a Pet/);
  });

  it('inside a collection with an @id', () => {
    const list = ['42'];
    expectFailure(
      () => boxOf(arrayOf(arrayOf(Number))).write(box([list, list])),
      'TYPE_MISMATCH',
      '$.it[0][0]',
      /"42"/,
    );
  });
});

describe('field specs', () => {
  it('are inherited, and a subclass adds to them and overrides them', () => {
    const { expectText } = modelOf(
      [Pet, { fields: () => ({ born: Date, tag: { name: 'label' } }) }],
      [Dog, { fields: () => ({ chip: BigInt, tag: { name: 'collar' } }) }],
    );
    expectText(new Dog({ born: new Date(7), chip: 1n, tag: 'a' }), '{"@type":"Dog","born":7,"chip":1,"collar":"a"}');
    expectText(new Pet({ tag: 'a', chip: 1n }), '{"@type":"Pet","label":"a","chip":{"@type":"BigInt","value":"1"}}');
  });

  it('name gives the key, which is escaped like any other', () => {
    const { expectText } = modelOf([Pet, { fields: () => ({ a: { name: 'isbn-13' }, b: { name: '@id' } }) }]);
    expectText(new Pet({ a: 1, b: 2 }), '{"@type":"Pet","isbn-13":1,"@@id":2}');
  });

  it('two fields under one key are refused', () => {
    const { write } = modelOf([Pet, { fields: () => ({ a: { name: 'b' } }) }]);
    expectFailure(() => write(new Pet({ a: 1, b: 2 })), 'FIELD_CONFLICT', '$', /"b"/);
  });

  it('an undeclared field that would be read as a declared one is not lost silently', () => {
    const { write } = modelOf([Pet, { fields: () => ({ isbn13: { alternateNames: ['isbn'] } }) }]);
    expectFailure(() => write(new Pet({ isbn13: 'new', isbn: 'old' })), 'FIELD_CONFLICT', '$', /"isbn"/);
  });

  it('an instance without a required field is refused, since it could not be read', () => {
    const { write } = modelOf([Pet, { fields: () => ({ name: { required: true } }) }]);
    expectFailure(() => write(new Pet()), 'MISSING_FIELD', '$', /"name"/);
  });

  it('ignore leaves a field out without tracing it', () => {
    const shared = {};
    const { write } = modelOf([Pet, { fields: () => ({ cache: { ignore: true } }) }]);
    expect(write(new Pet({ shared, cache: [shared, () => {}] }))).toBe('{"@type":"Pet","shared":{}}');
  });
});

describe("the library's collections round-trip with no set-up", () => {
  const { expectText, write, read } = modelOf();

  it('CaseInsensitiveMap', () => {
    expectText(new CaseInsensitiveMap([['Ab', 1]]), '{"@type":"CaseInsensitiveMap","Ab":1}');
    const mixed = tied(new CaseInsensitiveMap([['Ab', 1]]), (self) => self.set(self, 2));
    expectText(mixed, '{"@id":1,"@type":"CaseInsensitiveMap","@keys":["Ab",{"@ref":1}],"@values":[1,2]}');
    expect(read(write(mixed)).get('aB')).toBe(1);
  });

  it('CaseInsensitiveSet', () => {
    const set = tied(new CaseInsensitiveSet(['Ab']), (self) => self.add(self));
    expectText(set, '{"@id":1,"@type":"CaseInsensitiveSet","@items":["Ab",{"@ref":1}]}');
    expect(read(write(set)).has('aB')).toBe(true);
  });

  it('TrackingMap, where writing marks nothing as used', () => {
    const tracking = new TrackingMap(new CaseInsensitiveMap(Object.entries({ a: 1, b: 2 })));
    tracking.get('b');
    expectText(tracking, '{"@type":"TrackingMap","map":{"@type":"CaseInsensitiveMap","a":1,"b":2},"used":["b"]}');
    expect([...tracking.keysUsed()]).toEqual(['b']);
  });

  it('a TrackingMap in a cycle, whose map is shared', () => {
    const wrapped = map();
    const tracking = new TrackingMap(wrapped);
    wrapped.set(tracking, tracking);
    tracking.has(tracking);
    for (const root of [tracking, wrapped, [tracking, wrapped]]) expectSameGraph(read(write(root)), root);
  });

  it.each([TrackingMap, Map, mapOf(String, Date), mapOf(String, Date, TrackingMap)])(
    'a TrackingMap in a declared field: %#',
    (type) => {
      const value = box(tied(new TrackingMap(map(['a', new Date(1)])), (self) => self.get('a')));
      const model = boxOf(type);
      expectSameGraph(model.read(model.write(value)), value);
    },
  );
});
