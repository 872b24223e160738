import {
  ClassRegistry,
  createSerializer,
  field,
  ReadOptionsBuilder,
  registerClass,
  setOf,
  toJson,
  toObjects,
  WriteOptionsBuilder,
} from 'json-io-ts';
import { describe, expect, it, onTestFinished } from 'vitest';

const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });
const native = new ReadOptionsBuilder().returnAsNativeJsonObjects().build();

describe('a mistake that would lose data', () => {
  it('registering a class again without a spec keeps the spec', () => {
    class Login {
      password = 'secret';
    }
    registerClass(Login, { fields: () => ({ password: { ignore: true } }) });
    registerClass(Login);
    expect(toJson(new Login())).toBe('{"@type":"Login"}');
  });

  it.each([
    ['a scalar', ({ count }) => count],
    ['{ value }', ({ count }) => ({ value: count })],
  ])('%s from a writer is not read without a factory', (form, writer) => {
    class Cents {
      count = 5;
    }
    registerClass(Cents, { writer, replace: true });
    const roundTrip = () => toObjects(toJson(new Cents()));
    expect(roundTrip).toThrow(refusal('FIELD_CONFLICT', /no factory/));
    expect(roundTrip).toThrow(form);
  });

  it('a required field is written even if null, and cannot be excluded', () => {
    class Quote {
      price = null;
      note = null;
    }
    registerClass(Quote, { fields: () => ({ price: { required: true } }) });
    expect(toJson(new Quote(), new WriteOptionsBuilder().skipNullFields().build())).toBe(
      '{"@type":"Quote","price":null}',
    );
    const excluding = new WriteOptionsBuilder().addExcludedField(Quote, 'price').build();
    expect(() => toJson(new Quote(), excluding)).toThrow(refusal('MISSING_FIELD', /"price"/));
  });

  it('a number with a fraction has no exact text', () => {
    expect(() => toObjects('1.0', null, String)).toThrow(refusal('TYPE_MISMATCH', /expected a string/));
  });

  it('skipUnsupported leaves entries out, and puts no null in their place', () => {
    const map = new Map([
      [null, 'kept'],
      [() => {}, 'key'],
      [1, Promise.resolve()],
    ]);
    const json = toJson([map, new Set([Symbol('unique'), 2])], new WriteOptionsBuilder().skipUnsupported().build());
    expect(toObjects(json)).toEqual([new Map([[null, 'kept']]), new Set([2])]);
  });

  it('a side without options agrees with the other', () => {
    const { stringify, parse } = createSerializer({ writeOptions: new WriteOptionsBuilder().metaPrefix('$').build() });
    expect(parse(stringify(new Date(0)))).toEqual(new Date(0));
    const reading = createSerializer({ readOptions: new ReadOptionsBuilder().metaPrefix('$').build() });
    expect(reading.stringify(new Date(0))).toBe('{"$type":"Date","value":0}');
  });

  it('a permanent field filter does not apply to a value that is being deserialized', () => {
    WriteOptionsBuilder.addPermanentFieldFilter('secrets', (name) => name === 'token');
    onTestFinished(() => WriteOptionsBuilder.removePermanentFieldFilter('secrets'));
    expect(createSerializer().deserialize({ token: 'received' })).toEqual({ token: 'received' });
  });

  it('a JsonObject with more keys than items is not written', () => {
    const map = toObjects('{"@keys":[1],"@values":[2]}', native);
    map.mapKeys.push(3);
    expect(() => toJson(map)).toThrow(refusal('TYPE_MISMATCH', /as many items/));
  });

  it("an old object's Set is refused if its members are equal until they are converted", () => {
    class Diary {}
    const registry = new ClassRegistry();
    registry.registerClass(Diary, { version: 2, migrate: (fields) => fields, fields: () => ({ days: setOf(Date) }) });
    const json = '{"@type":"Diary","days":{"@type":"CaseInsensitiveSet","@items":[7,7]}}';
    const reading = new ReadOptionsBuilder().registry(registry).build();
    expect(() => toObjects(json, reading)).toThrow(refusal('DUPLICATE_KEY', /declared type/));
  });

  it('a public field beside a decorated private one of its name is refused', () => {
    class Safe {
      @field(() => Number) #code = 1;
      isOpenedBy(code) {
        return code === this.#code;
      }
    }
    expect(() => toJson(Object.assign(new Safe(), { code: 2 }))).toThrow(refusal('FIELD_CONFLICT', /#code/));
  });
});

it('standardJson writes a JsonObject without meta keys', () => {
  const document = toObjects(toJson([undefined, new Map([[1, 2]])]), native);
  expect(toJson(document, new WriteOptionsBuilder().standardJson().build())).toBe('[null,{"1":2}]');
});

describe('a message names the remedy', () => {
  it('for a type in place of the options', () => {
    expect(() => toObjects('0', Date)).toThrow(refusal('INVALID_ARGUMENT', /toObjects\(text, null, Type\)/));
  });

  it('for an enum in place of its type', () => {
    class Task {}
    registerClass(Task, { fields: () => ({ state: { OPEN: 0 } }) });
    expect(() => toJson(new Task())).toThrow(refusal('INVALID_ARGUMENT', /^expected a type.*enumOf/));
  });
});

it('an array type with more dimensions than Java has is unknown, and is not taken apart level by level', () => {
  const json = `{"@type":"int${'[]'.repeat(50_000)}","@items":${'['.repeat(50_000)}${']'.repeat(50_000)}}`;
  expect(() => toObjects(json)).toThrow(refusal('UNKNOWN_TYPE', /is unknown at \$/));
});
