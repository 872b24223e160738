import { arrayOf, enumOf, mapOf, objectOf, setOf, tupleOf } from 'json-io-ts';
import { describe, expect, test } from 'vitest';
import { expectFailure, instanceOf, modelOf } from './support.js';

const { agree, read, write, convert, writing, reading } = modelOf();

describe('objectOf', () => {
  const Event = objectOf({
    startsAt: { type: Date, required: true, nullable: false },
    tags: { type: setOf(String), name: 'labels', alternateNames: ['marks'] },
    secret: { ignore: true },
  });

  test('refuses to drop a field of a shared object that another shape keeps', () => {
    const user = { name: 'Ann', password: 'x' };
    const shown = () => objectOf({ name: String, password: { ignore: true } });
    const stored = objectOf({ name: String, password: String });
    expectFailure(() => write([user, user], tupleOf(shown(), stored)), 'FIELD_CONFLICT', '$[1]', '"password"');
    expect(write([user, user], tupleOf(shown(), shown()))).toBe('[{"@id":1,"name":"Ann"},{"@ref":1}]');
  });

  test('has the field settings of a class', () => {
    agree(
      { startsAt: new Date(1), tags: new Set(['a']), more: 2n },
      Event,
      '{"startsAt":1,"labels":["a"],"more":{"@type":"BigInt","value":"2"}}',
    );
    expect(write({ startsAt: new Date(1), secret: 's' }, Event)).toBe('{"startsAt":1}');
    expect(read('{"startsAt":1,"marks":[],"secret":1}', Event)).toStrictEqual({
      startsAt: new Date(1),
      tags: new Set(),
    });
    expect(convert({ startsAt: '1970-01-01', labels: [1] }, Event)).toStrictEqual({
      startsAt: new Date(0),
      tags: new Set(['1']),
    });
  });

  test('obeys the options for fields', () => {
    const event = { startsAt: new Date(1) };
    expect(write(event, Event, writing().namingStrategy('snake_case'))).toBe('{"starts_at":1}');
    expect(read('{"starts_at":1}', Event, reading().namingStrategy('snake_case'))).toStrictEqual(event);
    expectFailure(() => read('{"startsAt":1,"x":1}', Event, reading().failOnUnknownField()), 'UNKNOWN_FIELD', '$.x');
  });

  test.each([
    [{}, '{}', 'MISSING_FIELD', '$'],
    [{ startsAt: null }, '{"startsAt":null}', 'TYPE_MISMATCH', '$.startsAt'],
    [{ startsAt: true }, '{"startsAt":true}', 'TYPE_MISMATCH', '$.startsAt'],
    [[], '[]', 'TYPE_MISMATCH', '$'],
    [new Set(), '{"@type":"Set","@items":[]}', 'TYPE_MISMATCH', '$'],
  ])('refuses %o in both directions', (value, text, code, path) => {
    expectFailure(() => write(value, Event), code, path);
    expectFailure(() => read(text, Event), code, path);
  });

  test('keeps an object without a prototype, and an own __proto__', () => {
    const bare = Object.assign(Object.create(null), { startsAt: new Date(1) });
    agree(bare, Event, '{"@type":"null-prototype","startsAt":1}');
    expect(Object.keys(read('{"startsAt":1,"__proto__":{}}', Event))).toEqual(['startsAt', '__proto__']);
  });

  test('holds itself, in a cycle and at any depth', () => {
    const Link = objectOf(() => ({ at: Date, next: Link }));
    const ring = { at: new Date(1) };
    ring.next = { at: new Date(2), next: ring };
    agree(ring, Link, '{"@id":1,"at":1,"next":{"at":2,"next":{"@ref":1}}}');
    let chain = null;
    for (let at = 0; at < 20_000; at++) chain = { at: new Date(at), next: chain };
    const Holder = objectOf({ declared: Link });
    for (const holder of [{ declared: chain }, { undeclared: chain, declared: chain }]) {
      expect(read(write(holder, Holder), Holder).declared.next.at).toEqual(new Date(19_998));
    }
    expect(convert(JSON.parse('{"at":1,"next":'.repeat(3000).concat('null', '}'.repeat(3000))), Link).next.at).toEqual(
      new Date(1),
    );
  });

  test('holds an object that is defined elsewhere to its fields', () => {
    const Holder = objectOf({ events: arrayOf(Event) });
    const other = { startsAt: new Date(1) };
    agree(
      { other, events: [other] },
      Holder,
      '{"other":{"@id":1,"startsAt":{"@type":"Date","value":1}},"events":[{"@ref":1}]}',
    );
    const wrong = { startsAt: 1 };
    expectFailure(() => write({ wrong, events: [wrong] }, Holder), 'TYPE_MISMATCH', '$.events[0].startsAt');
    expectFailure(
      () => read('{"wrong":{"@id":1,"startsAt":1},"events":[{"@ref":1}]}', Holder),
      'TYPE_MISMATCH',
      '$.events[0].startsAt',
    );
  });

  test('without references, each place has its own form', () => {
    const shared = { tags: new Set(['a']), startsAt: new Date(0) };
    const text = write(
      { a: shared, b: shared, c: shared },
      objectOf({ b: Event, c: Event }),
      writing().cycleSupport(false),
    );
    expect(Object.values(JSON.parse(text)).map((each) => each.labels)).toEqual([undefined, ['a'], ['a']]);
    const Link = objectOf(() => ({ next: Link }));
    shared.next = shared;
    expect(() => write(shared, Link, writing().standardJson())).toThrow(expect.objectContaining({ code: 'CYCLE' }));
  });

  test('refuses a wrong declaration', () => {
    expect(() => objectOf(Date)).toThrow('an object of fields');
    expect(() => objectOf({ at: 'Date' })).toThrow('objectOf().at');
  });
});

describe('tupleOf', () => {
  const Planet = { EARTH: { moons: 1 } };
  const Row = tupleOf(Date, BigInt, enumOf(Planet), Object);
  const row = [new Date(1), 2n, Planet.EARTH, 3n];

  test('gives each element its type', () => {
    const text = '[1,2,"EARTH",{"@type":"BigInt","value":"3"}]';
    expect(agree(row, Row, text)[2]).toBe(Planet.EARTH);
    expect(convert([1, '2', 'EARTH', 3n], Row)).toStrictEqual(row);
  });

  test('keeps sharing and cycles', () => {
    const Pair = tupleOf(Date, Object);
    const pair = [new Date(1)];
    pair.push(pair);
    agree([pair, pair], arrayOf(Pair), '[{"@id":1,"@items":[{"@type":"Date","value":1},{"@ref":1}]},{"@ref":1}]');
  });

  test('is a key of a Map, also in standard JSON', () => {
    const Grid = mapOf(tupleOf(Number, BigInt), Date);
    const grid = new Map([[[1, 2n], new Date(3)]]);
    agree(grid, Grid, '{"@keys":[[1,2]],"@values":[3]}');
    expect(read(write(grid, Grid, writing().standardJson()), Grid)).toStrictEqual(grid);
  });

  test.each([
    [[1], '[1]', '$', 'an array of 2 elements but found one of 1'],
    [[1, 'a', 2], '[1,"a",2]', '$', 'one of 3'],
    [[1, true], '[1,true]', '$[1]', 'a string'],
    [{}, '{}', '$', 'an array of 2 elements'],
    [new Set([1, 'a']), '{"@type":"Set","@items":[1,"a"]}', '$', 'an array of 2 elements'],
  ])('refuses %o in both directions', (value, text, path, message) => {
    expectFailure(() => write(value, tupleOf(Number, String)), 'TYPE_MISMATCH', path, message);
    expectFailure(() => read(text, tupleOf(Number, String)), 'TYPE_MISMATCH', path, message);
  });
});

describe('nullable: false', () => {
  class User {}
  const fields = () => ({ name: { nullable: false }, id: { type: Number, nullable: false, required: true } });
  const specs = [
    ['plainly', {}],
    ['by its constructor', { construct: true }],
    ['by a factory', { factory: (given) => instanceOf(User, given) }],
    ['by a migration', { version: 2, migrate: (given) => given }],
  ];

  test.each(specs)('holds for a class that is made %s', (_how, spec) => {
    const model = modelOf([User, { fields, ...spec }]);
    expectFailure(() => model.read('{"id":1,"name":null}', User), 'TYPE_MISMATCH', '$.name', 'not nullable');
    expectFailure(() => model.read('{"id":{"@type":"undefined"}}', User), 'TYPE_MISMATCH', '$.id');
    expectFailure(() => model.convert({ id: null }, User), 'TYPE_MISMATCH', '$.id');
    expect(model.read('{"id":1}', User)).toStrictEqual(instanceOf(User, { id: 1 }));
  });

  test('holds when writing, and lets an optional field be undefined', () => {
    const model = modelOf([User, { fields }]);
    for (const count of [1, 100]) {
      const users = Array.from({ length: count }, () => instanceOf(User, { id: 1, name: null }));
      expectFailure(() => model.write(users), 'TYPE_MISMATCH', '$[0].name', 'not nullable');
    }
    expectFailure(() => model.write(instanceOf(User, { id: undefined })), 'TYPE_MISMATCH', '$.id');
    model.agree(instanceOf(User, { id: 1, name: undefined }), User, '{"id":1,"name":{"@type":"undefined"}}');
  });
});

describe("writeAs: 'value'", () => {
  const Level = { LOW: 1, HIGH: 2.5, 1: 'LOW' };
  const Swapped = { A: 'B', B: 'A' };
  const model = modelOf();
  for (const source of [Level, Swapped]) model.registry.registerEnum(source, { writeAs: 'value' });

  test('writes and reads the values, and still takes the names', () => {
    model.agree([1, 2.5], arrayOf(enumOf(Level)), '[1,2.5]');
    model.agree(['A', 'B'], arrayOf(enumOf(Swapped)), '["A","B"]');
    expect(model.read('"HIGH"', enumOf(Level))).toBe(2.5);
    expect(model.convert(['A'], arrayOf(enumOf(Swapped)))).toEqual(['A']);
    expectFailure(() => model.read('3', enumOf(Level)), 'TYPE_MISMATCH', '$');
  });

  test('holds for the keys of a Map in standard JSON', () => {
    const type = mapOf(enumOf(Level), Number);
    expect(model.write(new Map([[1, 0]]), type, model.writing().standardJson())).toBe('{"1":0}');
    expect(model.read('{"1":0}', type)).toEqual(new Map([[1, 0]]));
  });

  test('is refused for constants that are objects', () => {
    expect(() => model.registry.registerEnum({ A: {} }, { writeAs: 'value' })).toThrow('neither a string nor a number');
  });
});
