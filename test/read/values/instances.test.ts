import { toJson, toObjects } from 'json-io-ts';
import { describe, expect, it, vi } from 'vitest';
import { classNamed, expectFailure, instanceOf, reading, tied, withClasses } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';

describe('no constructor runs', () => {
  it.each([Object, Array, Map, Set, Error, Date, Uint8Array])('for a subclass of $name', (base) => {
    const constructed = vi.fn();
    class Model extends base {
      constructor() {
        super();
        constructed();
      }
    }
    const value = new Model();
    expectSameGraph(withClasses(Model).roundTrip(value), value);
    expect(constructed).toHaveBeenCalledTimes(1);
  });

  it('nor does a method that a collection overrides', () => {
    class Doubling extends Map {
      set(key, value) {
        return super.set(key, 2 * value);
      }
    }
    expect([...withClasses(Doubling).roundTrip(new Doubling([['a', 1]]))]).toEqual([['a', 2]]);
  });

  it('nor that of a class written as a function', () => {
    function Legacy() {
      throw new Error('constructed');
    }
    const value = instanceOf(Legacy, { a: 1 });
    expectSameGraph(withClasses(Legacy).roundTrip(value), value);
  });
});

describe('construct', () => {
  class Cart {
    #visits = 0;
    constructor(...args) {
      Object.assign(this, { args, currency: 'EUR', note: 'none' });
    }
    visit() {
      return ++this.#visits;
    }
  }
  const { read, roundTrip } = withClasses([Cart, { construct: true, privateState: 'reset' }]);

  it('calls the constructor without arguments, and then fills', () => {
    expect({ ...read('{"@type":"Cart","note":"gift"}') }).toEqual({ args: [], currency: 'EUR', note: 'gift' });
  });

  it("with privateState 'reset' gives #private fields their initial values", () => {
    const cart = tied(new Cart(), (self) => Object.assign(self, { self }).visit());
    const copy = roundTrip(cart);
    expect([copy.self === copy, copy.visit()]).toEqual([true, 1]);
  });

  it('leaves a collection with the entries of the document alone', () => {
    class Roles extends Set {
      constructor() {
        super(['guest']);
      }
    }
    const { read } = withClasses([Roles, { construct: true }]);
    expect([...read('{"@type":"Roles","@items":["admin"]}')]).toEqual(['admin']);
  });

  it('goes through accessors that the constructor installs', () => {
    class Store {
      constructor() {
        let count = 0;
        const set = (value) => {
          count = value + 1;
        };
        Object.defineProperty(this, 'count', { enumerable: true, get: () => count, set });
      }
    }
    expect(withClasses([Store, { construct: true }]).read('{"@type":"Store","count":1}').count).toBe(2);
  });

  it('reports a constructor that throws', () => {
    class Strict {
      constructor() {
        throw new TypeError('needs a name');
      }
    }
    const { read } = withClasses([Strict, { construct: true }]);
    expectFailure(() => read('[{"@type":"Strict"}]'), 'CALLBACK_FAILED', '$[0]', /constructor of Strict.*needs a name/);
  });
});

describe('a key that names an accessor', () => {
  class Snapshot {
    set data(value) {
      if (value === 'bad') throw new RangeError('not that');
      this.seen = toJson(value);
    }
  }
  class Child extends Snapshot {}
  const { read } = withClasses(Snapshot, Child);

  it('goes to its setter, an inherited one too', () => {
    expect({ ...read('{"@type":"Child","data":1}') }).toEqual({ seen: '1' });
  });

  it('with a value that is filled throughout, even one defined later', () => {
    const data = '{"list":[{"@type":"Set","@items":[{"a":[1]}]}]}';
    expect(read(`{"@type":"Snapshot","data":${data}}`).seen).toBe(data);
    const [snapshot] = read(
      `[{"@type":"Snapshot","data":[{"@ref":1}]},{"@id":1,"a":{"@ref":2}},{"@id":2,"b":${data}}]`,
    );
    expect(snapshot.seen).toBe(`[{"a":{"b":${data}}}]`);
  });

  it('with a value whose own setters have run', () => {
    const [outer] = read('[{"@type":"Snapshot","data":{"@ref":1}},{"@id":1,"@type":"Snapshot","data":2}]');
    expect(outer.seen).toBe('{"@type":"Snapshot","seen":"2"}');
  });

  it('once, and with the very object, inside a cycle', () => {
    const set = vi.fn();
    const Link = classNamed('Link');
    Object.defineProperty(Link.prototype, 'next', { set });
    const link = withClasses(Link).read('{"@id":1,"@type":"Link","next":{"@ref":1}}');
    expect(set.mock.calls.map(([value]) => value === link)).toEqual([true]);
  });

  it('is the place of the error if the setter throws', () => {
    const action = () => read('[{"@type":"Snapshot","data":"bad"}]');
    expect(expectFailure(action, 'CALLBACK_FAILED', '$[0].data', /setter.*not that/).cause).toBeInstanceOf(RangeError);
  });
});

describe('a key that would hide a method or a getter', () => {
  class Shape {
    draw() {}
    get area() {
      return 0;
    }
  }
  const shape = instanceOf(Shape, { draw: 'fast', area: 2 });
  const text = '{"@type":"Shape","draw":"fast","area":2}';

  it('is own data where the class declares it', () => {
    const { read, write } = withClasses([Shape, { fields: () => ({ draw: String, area: Number }) }]);
    expect(write(shape)).toBe(text);
    expectSameGraph(read(text), shape);
  });

  it('is dropped where the class ignores it', () => {
    const { read, write } = withClasses([
      Shape,
      { fields: () => ({ draw: { ignore: true }, area: { ignore: true } }) },
    ]);
    expect(write(shape)).toBe('{"@type":"Shape"}');
    expectSameGraph(read(text), new Shape());
  });

  it("is data if the method or getter is a built-in type's", () => {
    const Tags = classNamed('Tags', Set);
    const value = [
      instanceOf(Shape, { toString: 1 }),
      Object.defineProperty(new Tags(), 'size', { value: 9, enumerable: true }),
    ];
    expectSameGraph(withClasses(Shape, Tags).roundTrip(value), value);
  });
});

describe('afterRead', () => {
  class Person {}
  class Admin extends Person {}

  it('runs once for each instance, when the whole graph is linked', () => {
    const seen = [];
    const afterRead = (person) => seen.push(`${person.name}>${person.friend.name}>${person.friend.friend.name}`);
    withClasses([Person, { afterRead }], Admin).read(
      '[{"@id":1,"@type":"Person","friend":{"@ref":2},"name":"a"},{"@id":2,"@type":"Admin","friend":{"@ref":1},"name":"b"},{"@ref":1}]',
    );
    expect(seen.sort()).toEqual(['a>b>a', 'b>a>b']);
  });

  it("runs for children first, and an ancestor's before a subclass's", () => {
    const seen = [];
    const hook = (label) => ({ afterRead: ({ name }) => seen.push(`${label} ${name}`) });
    const { read } = withClasses([Person, hook('person')], [Admin, hook('admin')]);
    read('{"@type":"Admin","name":"a","child":{"@type":"Person","name":"b"}}');
    expect(seen).toEqual(['person b', 'person a', 'admin a']);
  });

  it('does not run for a document that fails', () => {
    const afterRead = vi.fn();
    const { read } = withClasses([Person, { afterRead }]);
    expectFailure(() => read('[{"@type":"Person"},{"@ref":1}]'), 'BAD_REFERENCE', '$[1]', /id 1/);
    expect(afterRead).not.toHaveBeenCalled();
  });

  it('is reported with the place of its instance if it throws', () => {
    const { read } = withClasses([Person, { afterRead: (person) => person.name.trim() }]);
    expectFailure(() => read('{"a":[{"@type":"Person"}]}'), 'CALLBACK_FAILED', '$.a[0]', /afterRead of Person/);
  });
});

describe('names', () => {
  it('a class is written under its registered name, which its subclasses do not inherit', () => {
    const Base = classNamed('e');
    const { write, read } = withClasses([Base, { name: 'hr.Employee' }]);
    expect(write([new Base(), new (classNamed('Temp', Base))()])).toBe('[{"@type":"hr.Employee"},{"@type":"Temp"}]');
    expectFailure(() => read('{"@type":"e"}'), 'UNKNOWN_TYPE', '$', /"e"/);
  });

  it('a reader knows only the classes that it was given', () => {
    const Secret = classNamed('Secret');
    const text = withClasses(Secret).write(new Secret());
    expectFailure(() => toObjects(text), 'UNKNOWN_TYPE', '$', /"Secret"/);
    expect(toObjects(text, reading().addClasses(Secret).build())).toBeInstanceOf(Secret);
    expect(toObjects(text, null, Secret)).toBeInstanceOf(Secret);
  });

  it.each(['Vector', 'Duration', 'UUID'])("a registered %s outranks Java's", (name) => {
    const type = classNamed(name);
    const value = instanceOf(type, { value: 1 });
    expectSameGraph(withClasses(type).roundTrip(value), value);
  });

  it('the name of a global that the format does not use is free', () => {
    const Tagged = classNamed('Function');
    expectSameGraph(withClasses(Tagged).roundTrip(new Tagged()), new Tagged());
  });
});
