import { arrayOf, deepCopy, enumOf, mapOf, recordOf, setOf, toJson } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectFailure, reading, tied } from '../../format/helpers.js';
import { Bean, modelOf } from '../../read/declared-types-model.js';
import { expectSameGraph } from '../../support/same-graph.js';

class Item extends Bean {}
class Page extends Bean {}
const dotnet = (builder) => builder.dotnetCompatible();
const model = modelOf([Item, { name: 'Shop.Item' }], [Page, { name: 'Shop.Page' }]);
const read = (value, type) => model.read(JSON.stringify(value), dotnet, type);
const generic = (name, ...types) =>
  `System.Collections.Generic.${name}\`${types.length}[${types.map((type) => `[${type}]`)}], mscorlib`;
const [INT, STRING, ITEM] = ['System.Int32, mscorlib', 'System.String, mscorlib', 'Shop.Item, Shop'];

// The spellings are those of Json.NET 6.0.8.
it.each([
  [ITEM, { Name: 'a' }, new Item({ Name: 'a' })],
  ['Shop.Item, Shop, Version=0.0.0.0, Culture=neutral, PublicKeyToken=null', {}, new Item()],
  ['Shop.Page`1[[Shop.Item, Shop]], Shop', {}, new Page()],
  [generic('List', ITEM), { $values: [{}] }, [new Item()]],
  [generic('List', 'System.DateTime, mscorlib'), { $values: ['2020-01-02T00:00:00Z'] }, ['2020-01-02T00:00:00Z']],
  [generic('List', 'Shop.IUnknown, Shop'), { $values: [{ $type: ITEM }] }, [new Item()]],
  [generic('Queue', INT), { $values: [1] }, [1]],
  [generic('HashSet', INT), { $values: [1] }, new Set([1])],
  [generic('Dictionary', STRING, generic('HashSet', INT)), { a: [1] }, new Map([['a', new Set([1])]])],
  [generic('SortedList', INT, ITEM), { 1: {} }, new Map([[1, new Item()]])],
  [generic('Dictionary', 'System.Int64, mscorlib', INT), { '9007199254740993': 1 }, new Map([[9007199254740993n, 1]])],
  [generic('Dictionary', 'Shop.Color, Shop', INT), { Red: 1 }, new Map([['Red', 1]])],
  [
    'System.Collections.Hashtable, mscorlib',
    { '@id': 1, $value: 2, $i: 3 },
    new Map().set('@id', 1).set('$value', 2).set('$i', 3),
  ],
  ['System.Collections.ArrayList, mscorlib', { $values: [1, 'a'] }, [1, 'a']],
  ['Shop.Item[], Shop', { $values: [{}] }, [new Item()]],
  ['Shop.Item[,], Shop', { $values: [[{}], [{}]] }, [[new Item()], [new Item()]]],
  ['System.Int32[][], mscorlib', { $values: [[1]] }, [[1]]],
  ['System.Byte[], mscorlib', { $value: 'AQL/' }, Uint8Array.of(1, 2, 255)],
  [`System.Tuple\`1[[${INT}]], mscorlib`, { Item1: 1 }, { Item1: 1 }],
  [`<>__AnonType0\`1[[${INT}]], Shop`, { A: 1 }, { A: 1 }],
])('reads %s', ($type, members, value) => {
  expectSameGraph(read([{ $id: '1', $type, ...members }, { $ref: '1' }]), [value, value]);
});

it('links ids of any text, and leaves keys with @ as data', () => {
  const expected = tied({ '@type': 'x', '@@id': 1 }, (self) => Object.assign(self, { all: [self] }));
  expectSameGraph(read({ $id: 'a', '@type': 'x', '@@id': 1, all: { $id: '01', $values: [{ $ref: 'a' }] } }), expected);
});

it.each([
  [setOf(Date), { $id: '1', $values: ['2020-01-02'] }, new Set([new Date('2020-01-02')])],
  [setOf(Number), { $type: generic('List', INT), $values: [1] }, new Set([1])],
  [mapOf(Number, String), { $id: '1', 2: 'a' }, new Map([[2, 'a']])],
  [mapOf(String, Object), { $type: generic('Dictionary', INT, INT), 2: 1 }, new Map([['2', 1]])],
  [recordOf(Number), { $type: generic('Dictionary', STRING, INT), a: 1 }, { a: 1 }],
  [arrayOf(enumOf({ Red: 0, Green: 1 })), { $id: '1', $values: [1, 'Red'] }, [1, 0]],
  [Uint8Array, { $type: 'System.Byte[], mscorlib', $value: 'AQ==' }, Uint8Array.of(1)],
])('a declared type has its way: %#', (type, json, value) => {
  expectSameGraph(read(json, type), value);
});

it('an object takes its type from a reference, if it is defined where none is declared', () => {
  const { read } = modelOf(
    [Page, { fields: () => ({ Rows: arrayOf(Item) }) }],
    [Item, { fields: () => ({ At: Date }) }],
  );
  const text = '{"$id":"1","Best":{"$id":"2","At":7,"Pal":{"$id":"3","At":8}},"Rows":[{"$ref":"3"},{"$ref":"2"}]}';
  const Pal = new Item({ At: new Date(8) });
  const Best = new Item({ At: new Date(7), Pal });
  expectSameGraph(read(text, dotnet, Page), new Page({ Best, Rows: [Pal, Best] }));
});

it('a declared class is found without its namespace, and no other is', () => {
  expectSameGraph(modelOf().read('{"$type":"Shop.Outer+Item, Shop"}', dotnet, Item), new Item());
  expectFailure(() => read([{ $type: 'Other.Item, Shop' }]), 'UNKNOWN_TYPE', '$[0]', /"Other.Item" is unknown/);
});

it('the discriminator of System.Text.Json may be an integer', () => {
  expectSameGraph(
    model.read('{"$id":"1","$type":3}', (b) => dotnet(b).coerceClass('3', Item)),
    new Item(),
  );
});

it('a denied type is denied under any assembly', () => {
  const action = () => model.read(`{"$type":"${ITEM}"}`, (b) => dotnet(b).denyTypes('Shop.Item'));
  expectFailure(action, 'DENIED_TYPE', '$', /Shop.Item/);
});

it('a subclass of Set gets $values through its own add', () => {
  class Upper extends Set {
    add(member) {
      return super.add(member.toUpperCase());
    }
  }
  expect([...read({ $id: '1', $values: ['a'] }, Upper)]).toEqual(['A']);
});

it.each([
  ['{"$id":"1","a":{"$values":[{"$ref":"2"}]}}', 'BAD_REFERENCE', '$.a[0]', /id 2/],
  ['[{"$id":"a"},{"$id":"a"}]', 'BAD_REFERENCE', '$[1]', /"a" is defined twice/],
  ['{"$id":"1","$id":"x"}', 'MALFORMED_DOCUMENT', '$', /dictionary with such a key/],
])('refuses %s', (text, code, path, message) => {
  expectFailure(() => model.read(text, dotnet), code, path, message);
});

it('JsonObjects are written back in the own format, and become instances', () => {
  const text = `{"$id":"1","$type":"${ITEM}","All":{"$id":"x","$values":[{"$ref":"1"}]}}`;
  const document = model.read(text, (b) => dotnet(b).returnAsNativeJsonObjects());
  expect(toJson(document)).toBe(`{"@id":1,"@type":"${ITEM}","All":{"@items":[{"@ref":1}]}}`);
  expectSameGraph(model.read(document, dotnet), model.read(text, dotnet));
});

it('a copy is not misread under the option', () => {
  const value = tied({ $id: 'x', at: new Date(7) }, (self) => Object.assign(self, { self }));
  expectSameGraph(deepCopy(value, dotnet(reading()).build()), value);
});

it.each([
  ['{"$id":"1","$values":[]}', undefined, arrayOf(Item)],
  [`{"$type":"${generic('List', INT)}","$values":[]}`, undefined, arrayOf(Number)],
  ['{"$id":"1"}', (builder) => builder.metaPrefix('$'), undefined],
  ['{"$id":"1","$values":[]}', (builder) => builder.jsogCompatible(), arrayOf(Item)],
])('a failure without the option names it: %s', (text, tune, type) => {
  expect(() => model.read(text, tune, type)).toThrow(/read that with dotnetCompatible\(\)/);
});
