import { arrayOf, deepCopy, enumOf, mapOf, registerEnum, setOf, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, withClasses } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { box, boxOf, boxText, modelOf } from '../declared-types-model.js';

enum Status {
  UNKNOWN,
  OPEN,
  PAID,
}
enum Colour {
  RED = 'r',
  GREEN = 'g',
}
const Size = { SMALL: 's', LARGE: 10 } as const;
class Planet {
  static readonly EARTH = new Planet(1, 'home');
  static readonly MARS = new Planet(2, 'red');
  static readonly count = 2;
  constructor(moons, note) {
    Object.assign(this, { moons, _note: note });
  }
}

function withEnum(source, spec, type = enumOf(source)) {
  const model = boxOf(type);
  model.registry.registerEnum(source, spec);
  return model;
}

describe('a declared enum is written by name, with no registration', () => {
  it.each([
    ['a numeric enum', Status, Status.PAID, '"PAID"'],
    ['its zero', Status, Status.UNKNOWN, '"UNKNOWN"'],
    ['a string enum', Colour, Colour.RED, '"RED"'],
    ['an as const object', Size, Size.LARGE, '"LARGE"'],
    ['a class', Planet, Planet.MARS, '"MARS"'],
    ['null', Status, null, 'null'],
  ])('%s', (_, source, constant, json) => {
    const { write, read } = boxOf(enumOf(source));
    expect(write(box(constant))).toBe(boxText(json));
    expect(read(boxText(json)).it).toBe(constant);
  });

  it('inside collections', () => {
    boxOf(setOf(enumOf(Status))).expectText(box(new Set([Status.OPEN])), boxText('["OPEN"]'));
    boxOf(arrayOf(enumOf(Planet))).expectText(box([Planet.MARS, Planet.MARS]), boxText('["MARS","MARS"]'));
  });

  it.each([
    [Status, Status.PAID],
    [Colour, Colour.RED],
    [Planet, Planet.MARS],
  ])('as the key of a Map, and inside a shared collection: %#', (source, constant) => {
    const list = [new Map([[constant, constant]])];
    const { write, read } = boxOf(arrayOf(arrayOf(mapOf(enumOf(source), enumOf(source)))));
    for (const value of [box([list]), box([list, list])]) {
      const [[copy]] = read(write(value)).it;
      expect(copy.get(constant)).toBe(constant);
    }
  });

  it("where one constant's value is another's name", () => {
    const Swapped = { A: 'B', B: 'A' };
    const list = [Swapped.A];
    const { write, read } = boxOf(arrayOf(arrayOf(enumOf(Swapped))));
    for (const value of [box([list]), box([list, list])]) expectSameGraph(read(write(value)), value);
  });

  it('a value that is no constant is refused', () => {
    expectFailure(() => boxOf(enumOf(Status)).write(box(9)), 'TYPE_MISMATCH', '$.it', /found 9/);
    expectFailure(() => boxOf(enumOf(Colour)).write(box('RED')), 'TYPE_MISMATCH', '$.it', /found "RED"/);
  });
});

describe('reading', () => {
  it.each([
    [Status, '2', Status.PAID],
    [Colour, '"g"', Colour.GREEN],
    [Status, '{"name":"OPEN"}', Status.OPEN],
  ])('takes the value and the object form too: %#', (source, json, constant) => {
    expect(toObjects(json, null, enumOf(source))).toBe(constant);
  });

  it.each(['"LOST"', '9', '"2"', '"paid"', '"constructor"', '"__proto__"', 'true'])('refuses %s', (json) => {
    const read = () => withEnum(Status, { name: 'Status' }).read(boxText(json));
    expectFailure(read, 'TYPE_MISMATCH', '$.it', /^expected a constant of Status.*"UNKNOWN", "OPEN", "PAID"/);
  });

  it('a static member that is no instance is no constant', () => {
    expectFailure(() => toObjects('"count"', null, enumOf(Planet)), 'TYPE_MISMATCH', '$', /"count"/);
  });

  it('a constant of another enum is refused', () => {
    const model = withEnum(Status, { name: 'Status' });
    model.registry.registerEnum(Planet);
    expectFailure(() => model.read(boxText('{"@type":"Planet","name":"MARS"}')), 'TYPE_MISMATCH', '$.it', /Planet/);
  });
});

describe('registerEnum', () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the text is meant literally
  const title = '${title}';

  it('names gives text that is no identifier', () => {
    const model = withEnum(Status, { name: 'Status', names: { OPEN: title, PAID: '0' } });
    model.expectText(box(Status.OPEN), boxText(`"${title}"`));
    model.expectText(box(Status.PAID), boxText('"0"'));
    model.expectText(box(Status.UNKNOWN), boxText('"UNKNOWN"'));
  });

  it.each(['"LOST"', '9', '{"@type":"Status","name":"LOST"}'])('fallback stands in for %s', (json) => {
    expect(withEnum(Status, { name: 'Status', fallback: 'UNKNOWN' }).read(boxText(json)).it).toBe(Status.UNKNOWN);
  });

  it('fallback does not hide a value of the wrong shape', () => {
    const { read } = withEnum(Status, { name: 'Status', fallback: 'UNKNOWN' });
    expectFailure(() => read(boxText('[]')), 'TYPE_MISMATCH', '$.it', /an array/);
  });

  it('name is the @type, which needs no declaration to be read', () => {
    const { write, read } = withEnum(Status, { name: 'shop.Status' });
    const constant = '{"@type":"shop.Status","name":"PAID"}';
    expect(write(box(Status.PAID), (b) => b.showTypeInfoAlways())).toBe(boxText(constant));
    expect(read(constant)).toBe(Status.PAID);
  });

  it('leaves an undeclared primitive constant as its value', () => {
    expect(withEnum(Status, { name: 'Status' }).write({ status: Status.PAID })).toBe('{"status":2}');
  });

  it('fills the default registry', () => {
    registerEnum(Size, { name: 'Size', names: { SMALL: 'S' } });
    expect(toObjects('{"@type":"Size","name":"S"}')).toBe('s');
  });

  it('takes effect after options were used', () => {
    const { registry, read } = withClasses();
    const type = enumOf(Colour);
    expect(read('"RED"', type)).toBe('r');
    registry.registerEnum(Colour, { name: 'Colour', fallback: 'GREEN' });
    expect(read('"PINK"', type)).toBe('g');
  });
});

describe('constants that are static instances', () => {
  const mars = '{"@type":"Planet","name":"MARS"}';
  const model = withEnum(Planet, undefined, Planet);

  it('come back as those very instances, and never get an id', () => {
    expect(model.write([Planet.MARS, Planet.MARS])).toBe(`[${mars},${mars}]`);
    expect(model.read(`[${mars}]`)[0]).toBe(Planet.MARS);
  });

  it('are declared by the class itself', () => {
    expect(model.write(box(Planet.MARS))).toBe(boxText('"MARS"'));
    expect(model.read(boxText('"MARS"')).it).toBe(Planet.MARS);
  });

  it('an instance that is no constant is refused', () => {
    expectFailure(() => model.write([new Planet(0, '')]), 'UNSUPPORTED_VALUE', '$[0]', /Planet/);
  });

  it('may have #private state or a body of their own, and survive deepCopy', () => {
    class Sign {
      #text = 'plus';
      static PLUS = new Sign();
      static MINUS = new (class extends Sign {})();
      get text() {
        return this.#text;
      }
    }
    registerEnum(Sign, { name: 'Sign' });
    expect(toJson(Sign.MINUS)).toBe('{"@type":"Sign","name":"MINUS"}');
    const copy = deepCopy(new Map([[Sign.PLUS, Sign.MINUS]]));
    expect(copy.get(Sign.PLUS)).toBe(Sign.MINUS);
  });

  it.each([
    [true, { moons: 2, name: 'MARS' }],
    [false, { moons: 2, _note: 'red', name: 'MARS' }],
  ])('writeEnumAsJsonObject(%s) shows their fields', (publicOnly, fields) => {
    const text = model.write([Planet.MARS, box(Planet.MARS)], (b) => b.writeEnumAsJsonObject(publicOnly));
    expect(JSON.parse(text)).toEqual([
      { '@type': 'Planet', ...fields },
      { '@type': 'Box', it: fields },
    ]);
    const [alone, declared] = model.read(text);
    expect(alone).toBe(Planet.MARS);
    expect(declared.it).toBe(Planet.MARS);
  });

  it('the object form has the name alone if the enum is not registered', () => {
    const text = boxOf(enumOf(Planet)).write(box(Planet.MARS), (b) => b.writeEnumAsJsonObject(true));
    expect(text).toBe(boxText('{"name":"MARS"}'));
  });

  it('a document cannot change them', () => {
    model.read('{"@type":"Planet","name":"MARS","moons":99}');
    expect(Planet.MARS.moons).toBe(2);
  });

  it('a field called name gives way to the name of the constant', () => {
    class Coin {
      static DIME = new Coin();
      name = 'ten cents';
    }
    const { registry, write, read } = modelOf();
    registry.registerEnum(Coin, { name: 'Coin' });
    expect(read(write(Coin.DIME, (b) => b.writeEnumAsJsonObject(false)))).toBe(Coin.DIME);
  });
});

it('writeEnumAsJsonObject wraps the name of a primitive constant, and writeEnumsAsString takes that back', () => {
  const { write } = boxOf(enumOf(Status));
  expect(write(box(Status.PAID), (b) => b.writeEnumAsJsonObject(true))).toBe(boxText('{"name":"PAID"}'));
  expect(write(box(Status.PAID), (b) => b.writeEnumAsJsonObject(true).writeEnumsAsString())).toBe(boxText('"PAID"'));
});
