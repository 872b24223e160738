import { arrayOf, enumOf, mapOf, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, failureOf, withClasses, writing } from '../../format/helpers.js';

const writingWith = ({ registry }) => writing().registry(registry);

describe('the first remedy is one that works', () => {
  class Index {
    options = { steps: [() => {}] };
  }
  class Shop {
    index = new Index();
  }
  function Point() {}
  Point.prototype = { twice() {} };

  it.each([
    [new Shop(), 'Give Index a writer and a factory, or name it with registerValue()'],
    [{ run() {} }, 'Name it with registerValue()'],
    [[Symbol('a')], 'Use Symbol.for(), or name it with registerValue()'],
    [new Point(), 'Call registerClass() for the function that makes it'],
  ])('%#', (value, remedy) => {
    expect(failureOf(() => toJson(value)).message.split('. ')[1]).toContain(remedy);
  });

  it('and is no writer for a class that has one', () => {
    const { write } = withClasses([Index, { writer: ({ options }) => options }]);
    expectFailure(() => write(new Index()), 'UNSUPPORTED_VALUE', '$.steps[0]', /\]\. Name it/);
  });
});

describe('what could not be read back is refused', () => {
  class Amount {
    cents = 1;
  }
  class Price extends Amount {}

  it.each([Amount, Price])('%o without the writer that goes with its factory', (Type) => {
    const model = withClasses([Amount, { writer: ({ cents }) => cents, factory: () => new Amount() }], Price);
    const exempt = writingWith(model).addNotCustomWrittenClass(Type);
    expectFailure(() => toJson(new Type(), exempt.build()), 'INVALID_ARGUMENT', '$', /exempt from its writer/);
    expect(toJson(new Type(), exempt.showTypeInfoNever().build())).toBe('{"cents":1}');
  });

  it('but not a Map subclass with a writer whose entries fit its declared type', () => {
    class Counts extends Map {}
    const { roundTrip } = withClasses(
      [Counts, { writer: (counts) => ({ pairs: [...counts] }), factory: ({ pairs }) => new Counts(pairs) }],
      [Amount, { fields: () => ({ cents: mapOf(String, Number, Counts) }) }],
    );
    const amount = Object.assign(new Amount(), { cents: new Counts([['a', 1]]) });
    expect(roundTrip(amount)).toStrictEqual(amount);
  });

  it('a subclass of the class that is exempt', () => {
    class Fare extends Price {}
    const model = withClasses([Amount, { writer: ({ cents }) => cents, factory: () => new Amount() }], Price, Fare);
    const exempt = writingWith(model).addNotCustomWrittenClass(Price).build();
    expectFailure(() => toJson(new Fare(), exempt), 'INVALID_ARGUMENT', '$', /exempt from its writer/);
  });

  it('but not if its fields have all that the writer gives', () => {
    const exempt = (writer) => {
      const model = withClasses([Amount, { writer, factory: (fields) => Object.assign(new Amount(), fields) }]);
      return model.read(toJson(new Amount(), writingWith(model).addNotCustomWrittenClass(Amount).build()));
    };
    expect(exempt(({ cents }) => ({ cents }))).toStrictEqual(new Amount());
    for (const other of [{ euros: 0.01 }, { cents: 100 }]) {
      expectFailure(() => exempt(() => other), 'INVALID_ARGUMENT', '$', /exempt from its writer/);
    }
  });

  it.each([() => 1, () => ({ other: 1 })])('the result of a writer without a required field: %#', (writer) => {
    const { write } = withClasses([Amount, { writer, fields: () => ({ cents: { required: true } }) }]);
    expectFailure(() => write(new Amount()), 'MISSING_FIELD', '$', /"cents"/);
  });

  it('a required field that skipUnsupported() would drop', () => {
    const model = withClasses([Amount, { fields: () => ({ cents: { required: true } }) }]);
    const value = Object.assign(new Amount(), { cents() {} });
    expectFailure(
      () => toJson(value, writingWith(model).skipUnsupported().build()),
      'MISSING_FIELD',
      '$.cents',
      /required/,
    );
  });

  it("elements among the fields of an array's writer", () => {
    const options = writing()
      .addCustomWrittenClass(Array, (list) => ({ ...list }))
      .build();
    expectFailure(() => toJson({ a: [1] }, options), 'FIELD_CONFLICT', '$.a', /"0"/);
  });

  it.each([
    ['snake_case', { construct: true }, /"userId"/],
    [(field) => `x-${field}`, { fields: () => ({ cents: Number }) }, /"x-userID"/],
  ])('a field that a naming strategy respells beyond recognition: %#', (strategy, spec, message) => {
    const options = writingWith(withClasses([Amount, spec]))
      .namingStrategy(strategy)
      .build();
    expectFailure(() => toJson(Object.assign(new Amount(), { userID: 7 }), options), 'FIELD_CONFLICT', '$', message);
  });

  it('a collection with a writer, whose entries do not fit their declared type', () => {
    class Stock extends Map {}
    class Shop {}
    const { write } = withClasses(
      [Stock, { writer: (stock) => ({ pairs: [...stock] }), factory: ({ pairs }) => new Stock(pairs) }],
      [Shop, { fields: () => ({ stock: mapOf(String, Number) }) }],
    );
    const stock = new Stock([['tea', 'much']]);
    const shop = Object.assign(new Shop(), { stock });
    expectFailure(() => write(shop), 'TYPE_MISMATCH', '$.stock.tea', /a number/);
    expectFailure(() => write([stock, shop]), 'TYPE_MISMATCH', '$[1].stock.tea', /a number/);
  });

  it('constants that are plain objects, in a list that is also held without its declaration', () => {
    const Planet = { EARTH: { moons: 1 } };
    class Trip {}
    const { write } = withClasses([Trip, { fields: () => ({ stops: arrayOf(enumOf(Planet)) }) }]);
    const stops = [Planet.EARTH];
    const trip = Object.assign(new Trip(), { stops });
    expectFailure(() => write({ stops, trip }), 'TYPE_MISMATCH', '$.trip.stops[0]', /not declared/);
    expectFailure(() => write({ trip, stops }), 'TYPE_MISMATCH', '$.stops[0]', /not declared/);
  });
});

it('a constant of a registered enum keeps its identity where the enum is not declared', () => {
  const Planet = { EARTH: { moons: 1 } };
  const { registry, write, readOptions } = withClasses();
  registry.registerEnum(Planet, { name: 'Planet' });
  expect(toObjects(write([Planet.EARTH]), readOptions)[0]).toBe(Planet.EARTH);
});

it('the writer of an enum applies where no types are written, and is refused elsewhere', () => {
  class Level {
    static HIGH = new Level();
    code = 5;
  }
  const model = withClasses();
  model.registry.registerEnum(Level);
  const builder = writingWith(model).addCustomWrittenClass(Level, ({ code }) => code);
  expectFailure(() => toJson([Level.HIGH], builder.build()), 'INVALID_ARGUMENT', '$[0]', /by their names/);
  expect(toJson([Level.HIGH], builder.standardJson().build())).toBe('[5]');
});
