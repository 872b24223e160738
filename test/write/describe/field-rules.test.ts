import { deepCopy, enumOf, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, reading, withClasses, writing } from '../../format/helpers.js';

const hide = (object, key, value) => Object.defineProperty(object, key, { value, writable: true, configurable: true });

/** Each way to leave a field of a class out, as a function that writes a value. */
const leavingOut = (type, field, more = (builder) => builder) => [
  (value) => toJson(value, more(writing()).addExcludedField(type, field).build()),
  (value) => toJson(value, more(writing()).addIncludedField(type, 'kept').build()),
  (value) =>
    toJson(
      value,
      more(writing())
        .addFieldFilter('f', (name) => name === field)
        .build(),
    ),
  (value) => {
    const { writeOptions } = withClasses([type, { fields: () => ({ [field]: { ignore: true } }) }]);
    return toJson(value, more(writing().registry(writeOptions.registry)).build());
  },
];

describe("an Error's own keys", () => {
  class Failure extends AggregateError {}
  const failure = (secretField) => {
    const text = (field) => (field === secretField ? 'SECRET' : field);
    const error = new Failure([text('errors')], text('message'), { cause: text('cause') });
    error.stack += text('stack');
    return Object.assign(hide(error, 'name', text('name')), { kept: 1 });
  };

  it.each(['message', 'cause', 'errors', 'stack', 'name'])('every rule leaves out %s', (field) => {
    expect(toJson(failure(field), writing().includeErrorStack().build())).toContain('SECRET');
    for (const write of leavingOut(Failure, field, (builder) => builder.includeErrorStack())) {
      expect(write(failure(field))).not.toContain('SECRET');
      expect(write(failure(field))).toContain('"kept":1');
    }
  });

  it('a declared stack is written, but not if it would show a message that is left out', () => {
    const write = (message) =>
      withClasses([Failure, { fields: () => ({ message, stack: String }) }]).write(failure('message'));
    expect(write(String)).toMatch(/"stack":"\w+: SECRET/);
    expect(write({ ignore: true })).not.toContain('SECRET');
  });

  it('are written under their declared keys and types', () => {
    class Late extends Error {}
    const { write, roundTrip } = withClasses([Late, { fields: () => ({ message: { name: 'text' }, cause: Date }) }]);
    const error = new Late('no', { cause: new Date(7) });
    expect(write(error)).toBe('{"@type":"Late","text":"no","cause":7}');
    expect(roundTrip(error)).toMatchObject({ message: 'no', cause: new Date(7) });
  });

  it('keep their names under a naming strategy', () => {
    const options = writing().namingStrategy('UPPER_SNAKE_CASE').build();
    class Late extends Error {
      retryAt = 1;
    }
    expect(toJson(new Late('no', { cause: 2 }), options)).toBe(
      '{"@type":"Late","message":"no","RETRY_AT":1,"cause":2}',
    );
  });

  it.each([
    ['a hidden name', hide(new Error('no'), 'name', 'HttpError'), []],
    ['an enumerable name', Object.assign(new Error('no'), { name: 'HttpError', code: 1 }), ['name', 'code']],
    ['an ordinary field called errors', Object.assign(new Error('no'), { errors: ['a'] }), ['errors']],
    ['the errors of an AggregateError', new AggregateError(['a'], 'no'), []],
  ])('come back as they were: %s', (_, error, keys) => {
    const copy = toObjects(toJson(error));
    expect([copy.name, copy.errors, Object.keys(copy)]).toEqual([error.name, error.errors, keys]);
  });

  it('may refer to the error itself', () => {
    const error = toObjects('{"@id":1,"@type":"TypeError","message":"","name":{"@ref":1}}');
    expect(error.name).toBe(error);
  });
});

describe('what toJSON returns', () => {
  const standard = (builder) => builder.standardJson();
  class Dto {
    toJSON() {
      return { ...this };
    }
  }

  it.each([
    ['a plain object', Object, (self) => ({ ...self })],
    ['an object with a toJSON of its own', Object, (self) => Object.assign(new Dto(), self)],
    ['the fields of an Error', Error, (self) => ({ ...self })],
    ['the fields of a Map', Map, (self) => ({ ...self })],
  ])('is under every rule of the class: %s', (_, Base, convert) => {
    class User extends Base {
      kept = 1;
      password = 'SECRET';
      toJSON() {
        return convert(this);
      }
    }
    for (const write of leavingOut(User, 'password', standard)) expect(write(new User())).toBe('{"kept":1}');
  });

  it('has the declared keys, and the declared type of a value that it passes on', () => {
    const Size = { SMALL: 1 };
    class Shirt {
      size = Size.SMALL;
      made = new Date(0);
      toJSON() {
        return { ...this, made: 'long ago' };
      }
    }
    const { registry } = withClasses([
      Shirt,
      { fields: () => ({ size: enumOf(Size), made: { type: Date, name: 'at' } }) },
    ]);
    expect(toJson(new Shirt(), standard(writing().registry(registry)).build())).toBe(
      '{"size":"SMALL","at":"long ago"}',
    );
  });

  it('is refused if it never ends', () => {
    class Again {
      toJSON() {
        return new Again();
      }
    }
    expectFailure(() => toJson([new Again()], standard(writing()).build()), 'CYCLE', '$[0]', /without end/);
  });
});

it('an empty include list includes nothing', () => {
  class User {
    password = 'p';
  }
  expect(toJson(new User(), writing().addIncludedFields(User, []).build())).toBe('{"@type":"User"}');
});

it("a JsonObject is under the options' rules, and those for the class that it names, but a Map's entries are not", () => {
  class User {}
  const { registry } = withClasses(User);
  const text = '[{"@type":"User","pin":1,"key":2,"a":3},{"pin":1,"key":2},{"@type":"Map","key":2}]';
  const document = toObjects(text, reading().returnAsNativeJsonObjects().build());
  const options = writing().registry(registry).addExcludedField(User, 'pin').addExcludedField(Object, 'key').build();
  expect(toJson(document, options)).toBe('[{"@type":"User","a":3},{"pin":1},{"@type":"Map","key":2}]');
});

describe('a hidden property', () => {
  const key = Symbol('key');
  class Mesh {
    name = 'm';
    constructor() {
      hide(this, 'id', 7)[key] = new Date(1);
    }
  }

  it('is written if it is declared or included, and only where the object has it', () => {
    const { write, registry } = withClasses([Mesh, { fields: () => ({ id: Number, absent: Number }) }]);
    expect(write(new Mesh())).toBe('{"@type":"Mesh","name":"m","id":7}');
    expect(toJson(new Mesh(), writing().addIncludedField(Mesh, 'id').build())).toBe('{"@type":"Mesh","id":7}');
    expect(toJson(new Mesh(), writing().registry(registry).addExcludedField(Mesh, 'id').build())).not.toContain('id');
  });

  it('comes back as it was with enumerable and symbol', () => {
    const fields = () => ({ id: { enumerable: false, required: true }, made: { symbol: key, type: Date } });
    const { write, roundTrip } = withClasses([Mesh, { fields }]);
    expect(write(new Mesh())).toBe('{"@type":"Mesh","name":"m","id":7,"made":1}');
    expect(Object.getOwnPropertyDescriptors(roundTrip(new Mesh()))).toEqual(
      Object.getOwnPropertyDescriptors(new Mesh()),
    );
    expectFailure(() => write(Object.assign(new Mesh(), { made: 1 })), 'FIELD_CONFLICT', '$', /declared for a symbol/);
  });

  it.each([Map, Set, Array, Error, Date])('is kept on a subclass of %o', (Base) => {
    class Sub extends Base {}
    const { roundTrip } = withClasses([Sub, { fields: () => ({ id: { enumerable: false }, key: { symbol: key } }) }]);
    const copy = roundTrip(Object.assign(hide(new Sub(), 'id', 7), { [key]: 8 }));
    expect([copy.id, copy[key], Object.keys(copy)]).toEqual([7, 8, []]);
  });
});

it('an own constructor that is the class comes back, also where two classes share a prototype', () => {
  const prototype = {
    digits() {
      return this.constructor.digits;
    },
  };
  const classWith = (digits) => {
    function Figure() {
      this.constructor = Figure;
    }
    return Object.assign(Figure, { prototype, digits });
  };
  const [Short, Long] = [classWith(2), classWith(9)];
  expect(toJson(new Short())).toBe('{"@type":"Figure","constructor":{"@type":"own-class"}}');
  expect(toJson(new Short(), writing().standardJson().build())).toBe('{}');
  expect(deepCopy([new Short(), new Long()]).map((figure) => figure.digits())).toEqual([2, 9]);
  expectFailure(() => withClasses(Short).write(new Long()), 'CLASS_NAME', '$', /another registered type/);
});
