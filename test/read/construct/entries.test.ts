import { CaseInsensitiveMap, CaseInsensitiveSet, mapOf } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, tied } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Bean, Box, box, boxOf, boxText, modelOf } from '../declared-types-model.js';

describe('a collection from a factory', () => {
  const through = (type, factory, value) => {
    const { read, write } = modelOf();
    return read(write(value), (builder) => builder.addClassFactory(type, factory));
  };

  it.each([[[['k', 'v']]], [[[1, 'v']]], [[]]])('gets its entries: %j', (entries) => {
    for (const factory of [
      () => new CaseInsensitiveMap(),
      { needs: [], newInstance: () => new CaseInsensitiveMap() },
    ]) {
      expectSameGraph(through(Map, factory, new Map(entries)), new CaseInsensitiveMap(entries));
    }
  });

  it('gets them through its own methods', () => {
    expect(through(Map, () => new CaseInsensitiveMap(), new Map([['K', 1]])).get('k')).toBe(1);
    expect(through(Set, () => new CaseInsensitiveSet(), new Set(['K'])).has('k')).toBe(true);
  });

  it('can hold itself', () => {
    const selfish = (map) => tied(map, () => map.set('self', map).set('z', 1));
    const factory = { needs: [], newInstance: () => new CaseInsensitiveMap() };
    expectSameGraph(through(Map, factory, selfish(new Map())), selfish(new CaseInsensitiveMap()));
  });

  it('gets declared keys and values from ordinary JSON', () => {
    class Index extends Map {}
    const read = modelOf([Index, { factory: () => new Index() }]).readAs('{"1":7}', mapOf(Number, Date, Index));
    expectSameGraph(read, new Index([[1, new Date(7)]]));
  });

  it('is left alone if the factory has taken the keys as fields', () => {
    const tune = (builder) => builder.addClassFactory(Map, ({ pairs }) => new Map(pairs));
    expect(modelOf().read('[{"@type":"Map","pairs":[]},{"@type":"Map","pairs":[[1,2]]}]', tune)).toEqual([
      new Map(),
      new Map([[1, 2]]),
    ]);
  });

  it.each([
    [Set, () => [], new Set([1])],
    [Map, () => ({ set() {} }), new Map([[1, 2]])],
    [Float64Array, () => new Float64Array(), Float64Array.of(1)],
  ])('is refused if it cannot hold them: %#', (type, factory, value) => {
    expectFailure(() => through(type, factory, value), 'CALLBACK_FAILED', '$', /cannot hold the entries/);
  });
});

describe('a subclass with a set or an add of its own', () => {
  class Marked extends Map {
    set(key, value) {
      return super.set(`#${key}`, value);
    }
  }
  class Names extends Set {
    add(member) {
      return super.add(member.name ?? member);
    }
  }

  it.each(['{"a":1}', '[["a",1]]', '{"@type":"Map","a":1}', '{"@type":"Map","@keys":["a"],"@values":[1]}'])(
    'gets %s through it',
    (json) => {
      expect([...modelOf().readAs(json, mapOf(String, Number, Marked))]).toEqual([['#a', 1]]);
    },
  );

  it('gets members that are complete', () => {
    expect([...modelOf().readAs('[{"name":{"first":"a"}}]', Names)]).toEqual([{ first: 'a' }]);
  });

  it('does not get what it wrote itself through it again', () => {
    const { read, write } = boxOf(mapOf(String, Number, Marked), Marked);
    const value = box(new Marked([['a', 1]]));
    expect([...read(write(value)).it]).toEqual([['#a', 1]]);
    expect([...read(write(value.it))]).toEqual([['#a', 1]]);
  });

  it('is complete for a factory in a cycle with it', () => {
    const factory = ({ it }) => box([...it]);
    const { readAs } = modelOf([Box, { fields: () => ({ it: Names }), factory }]);
    expect(readAs('{"@id":1,"it":[{"name":"a","box":{"@ref":1}}]}', Box).it).toEqual(['a']);
  });

  it('is reported if that throws', () => {
    expectFailure(() => modelOf().readAs('[null]', Names), 'CALLBACK_FAILED', '$', /filling a Names/);
  });
});

it("a subclass has the option factory that undoes its ancestor's writer", () => {
  class Amount extends Bean {}
  class Price extends Amount {}
  const { read } = boxOf(Price, Price);
  const tune = (b) => b.addClassFactory(Amount, ({ value }, { targetClass }) => new targetClass({ cents: value }));
  expectSameGraph(read('{"@type":"Price","value":5}', tune), new Price({ cents: 5 }));
  expectSameGraph(read(boxText('5'), tune), box(new Price({ cents: 5 })));
  expectSameGraph(read('{"@type":"Price","cents":5}', tune), new Price({ cents: 5 }));
});
