import { arrayOf, enumOf, mapOf, recordOf } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Bean, Box, box, boxText, modelOf } from '../declared-types-model.js';

class Item extends Bean {}
const old = (fields, migrate = (given) => given) => ({ version: 2, migrate, fields: () => fields });

describe.each(['bigint', 'number'])("integerType('%s')", (type) => {
  const tune = (builder) => builder.integerType(type);
  const BIG = '9007199254740993';

  it.each([
    [{}, `{"a":5,"b":5.0,"c":${BIG},"d":{"@type":"BigInt","value":"9007199254740995"},"e":1.5}`],
    [{}, `{"a":[5,5.0,[${BIG}]],"b":{"@type":"Map","k":1},"c":{"@type":"Set","@items":[1]},"d":{"e":{"f":2}}}`],
    [{}, '{"a":{"@id":1,"n":[1]},"b":{"@ref":1}}'],
    [{ a: Number, b: BigInt, c: Date, d: Int8Array, e: enumOf({ ON: 1 }) }, `{"a":5,"b":${BIG},"c":7,"d":[1],"e":1}`],
    [{ a: Item, b: Array, c: mapOf(Number, Object) }, `{"a":{"n":1,"m":[${BIG}]},"b":[1],"c":{"1":1}}`],
  ])('applies after a migration as without one: %#', (fields, json) => {
    const direct = modelOf([Box, { fields: () => fields }]).read(json, tune, Box);
    expectSameGraph(modelOf([Box, old(fields)]).read(json, tune, Box), direct);
  });

  it('does not get in the way of resolver.convert', () => {
    const factory = ({ at, id, item }, { convert }) =>
      box([convert(at, Date), convert(id, BigInt), convert(item, Item)]);
    const { read } = modelOf([Box, { factory }], [Item, { fields: () => ({ at: Date }) }]);
    const item = new Item({ at: new Date(8), n: type === 'bigint' ? 1n : 1, x: 2 });
    const text = `{"at":7,"id":${BIG},"item":{"at":8,"n":1,"x":2.0}}`;
    expectSameGraph(read(text, tune, Box), box([new Date(7), BigInt(BIG), item]));
  });
});

it('a migration sees numbers as they are written, and integerType applies to those that it makes', () => {
  const { read } = modelOf([Item, old({}, ({ n }) => ({ all: [n + 1, n / 2] }))]);
  expect(read('{"n":5}', (builder) => builder.integerType('bigint'), Item).all).toEqual([6n, 2.5]);
});

describe('exactNumbers', () => {
  class Decimal extends Bean {}
  const factory = { exactNumbers: true, newInstance: (fields) => new Decimal(fields) };
  const exact = [Decimal, { factory }];
  const TEXTS = [
    '1234567890123456.78',
    '1.10',
    '5',
    '-0',
    '0.0',
    '1E+3',
    '0.0000001',
    '0.25',
    '1e999',
    '9007199254740993',
  ];

  it.each(TEXTS)('gives %s whole, by every route', (value) => {
    const expected = box(new Decimal({ value }));
    const routes = [
      { fields: () => ({ it: Decimal }) },
      old({ it: Decimal }),
      { factory: ({ it }, { convert }) => box(convert(it, Decimal)) },
    ];
    for (const spec of routes) {
      for (const json of [value, `{"value":${value}}`, `{"@type":"Decimal","value":${value}}`]) {
        expectSameGraph(modelOf([Box, spec], exact).read(boxText(json)), expected);
      }
    }
  });

  it('comes from the options too, and holds for bytes and for JSON5', () => {
    const text = new TextEncoder().encode('[+1.10, .50, 5., 0x10]');
    const read = modelOf().read(text, (builder) => builder.addClassFactory(Decimal, factory), arrayOf(Decimal));
    expect(read.map(({ value }) => value)).toEqual(['1.10', '0.50', '5', '16']);
  });

  it('reaches nested numbers and fields declared as text, and no others', () => {
    const { readAs } = modelOf([Decimal, { factory, fields: () => ({ a: String, b: Number }) }]);
    const read = readAs('{"k":{"a":1.10,"b":1.10,"c":[{"d":1.10},true,"x"]}}', recordOf(Decimal));
    expectSameGraph(read.k, new Decimal({ a: '1.10', b: 1.1, c: [{ d: '1.10' }, true, 'x'] }));
    expect(readAs('[1.10]')).toEqual([1.1]);
  });

  it('tells apart numbers that round alike', () => {
    const { read } = modelOf([Box, old({ it: arrayOf(Decimal) })], exact);
    const texts = ['1234567890123456.78', '1234567890123456.77', '1.1', '1.10'];
    expect(read(boxText(`[${texts}]`)).it.map(({ value }) => value)).toEqual(texts);
  });

  it('refuses a rounded number that cannot be traced to its digits', () => {
    const { read } = modelOf([Box, old({ it: Decimal }, ({ it }) => ({ it: it.a }))], exact);
    expectFailure(() => read(boxText('{"a":1234567890123456.78}')), 'TYPE_MISMATCH', '$.it', /rounded/);
  });
});
