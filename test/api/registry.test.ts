// Needs a process of its own
import { arrayOf, ClassRegistry, deepCopy, registerClassesOf, registerValue, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { classNamed, expectFailure, reading, withClasses, writing } from '../format/helpers.js';

/** What one process would have of a library that exports none of its classes. */
function library() {
  const state = Symbol('state');
  class Leaf {}
  class Color {
    static RED = new Color();
    hex = 'f00';
  }
  const Anonymous = classNamed('');
  const classless = { area() {} };
  class Tree {
    color = Color.RED;
    index = new Map([[new Anonymous(), new Set([Object.create(classless)])]]);
    [state] = [new Leaf()];
    constructor() {
      Object.defineProperty(this, 'id', { value: 7, writable: true, configurable: true });
    }
  }
  return { Tree, Color, Leaf, state };
}

function fromSample(sample, options) {
  const model = withClasses();
  model.registry.registerClassesOf(sample, options);
  return model;
}

describe('registerClassesOf', () => {
  it('makes a graph come back in another process, with its hidden fields and constants', () => {
    const [here, there] = [library(), library()];
    const text = toJson(new here.Tree(), writing().registry(fromSample(new here.Tree()).registry).lossless().build());
    const tree = fromSample(new there.Tree()).read(text);
    expect(Object.getOwnPropertyDescriptor(tree, 'id')).toMatchObject({ value: 7, enumerable: false });
    expect(tree[there.state][0]).toBeInstanceOf(there.Leaf);
    expect(tree.color).toBe(there.Color.RED);
    expect([...[...tree.index.values()][0]][0].area).toBeTypeOf('function');
  });

  it("refuses a symbol that only the writer's sample had", () => {
    const { Leaf, state } = library();
    const leaf = Object.assign(new Leaf(), { [state]: 1 });
    const text = fromSample(leaf).write(leaf);
    expectFailure(() => fromSample(new Leaf()).read(text), 'UNKNOWN_FIELD', '$["Symbol(state)"]', /sample like/);
  });

  it('puts a prefix before each name', () => {
    const { Leaf } = library();
    expect(fromSample(new Leaf(), { prefix: 'wood.' }).write(new Leaf())).toBe('{"@type":"wood.Leaf"}');
  });

  it('leaves the name and the spec of a registered class, and looks only at what is written of it', () => {
    const { Tree, Leaf, state } = library();
    const model = withClasses([
      Tree,
      { name: 'T', fields: () => ({ leaves: { symbol: state, ignore: true }, index: { ignore: true } }) },
    ]);
    model.registry.registerClassesOf(new Tree());
    model.registry.registerClassesOf(new Tree());
    expect(model.write(new Tree())).toBe(
      '{"@type":"T","color":{"@type":"registered-value","value":"Color.RED"},"id":7}',
    );
    expect(() => model.read(toJson(new Leaf()))).toThrow(/Leaf/);
  });

  it('does not count what it finds as declared', () => {
    const { Tree } = library();
    const { registry, write } = fromSample(new Tree());
    expect(toObjects(write(new Tree()), reading().registry(registry).failOnUnknownField().build()).id).toBe(7);
  });

  it('passes over what cannot be written, and takes any depth', () => {
    const { Leaf } = library();
    let head = [new Leaf(), Promise.resolve(), [].values(), () => 1, Object.create({ a: 1 })];
    for (let count = 0; count < 30_000; count++) head = { next: head };
    const { roundTrip, write } = fromSample(head);
    expect(roundTrip(new Leaf())).toBeInstanceOf(Leaf);
    expect(() => write([].values())).toThrow(/cannot write/);
  });

  it.each([
    [() => [new (classNamed('Node'))(), new (classNamed('Node'))()], /two classes named "Node"/],
    [() => new (classNamed('Map'))(), /built-in.*prefix/],
    [() => new (classNamed('Taken'))(), /registered.*prefix.*replace/],
  ])('refuses a clash, and then registers nothing: %#', (sample, message) => {
    const { Leaf } = library();
    const { registry, read } = withClasses(classNamed('Taken'));
    expectFailure(() => registry.registerClassesOf([new Leaf(), sample()]), 'CLASS_NAME', undefined, message);
    expect(() => read('{"@type":"Leaf"}')).toThrow(/Leaf/);
  });

  it('refuses two symbols that it cannot tell apart', () => {
    const twice = Object.assign(new (classNamed('Pair'))(), { [Symbol('a')]: 1, [Symbol('a')]: 2 });
    expectFailure(() => fromSample(twice), 'FIELD_CONFLICT', undefined, /two keys named "Symbol\(a\)"/);
  });

  it('takes names over with replace', () => {
    const [old, fresh] = [library(), library()];
    const { registry, roundTrip } = fromSample(new old.Tree());
    registry.registerClassesOf(new fresh.Tree(), { replace: true });
    expect(roundTrip(new old.Tree()).color).toBe(fresh.Color.RED);
  });
});

describe('registerValue', () => {
  const values = {
    byAge: () => 0,
    marker: Symbol('marker'),
    pool: { password: 'secret', idle: new WeakSet() },
    none: [],
  };
  const { registry, write, read, roundTrip } = withClasses();
  for (const [name, value] of Object.entries(values)) registry.registerValue(name, value);

  it.each(Object.entries(values))('%s is written by name, and read back as that very value', (name, value) => {
    expect(write({ value })).toBe(`{"value":{"@type":"registered-value","value":"${name}"}}`);
    expect(roundTrip(value)).toBe(value);
    const [list, set, map] = roundTrip([[value, value], new Set([value]), new Map([[value, value]])]);
    for (const each of [...list, ...set, ...map.keys(), ...map.values()]) expect(each).toBe(value);
  });

  it('is kept under skipUnsupported(), and is no name where types are not written', () => {
    const builder = writing().registry(registry).skipUnsupported();
    expect(read(toJson(new Set([values.byAge]), builder.build())).has(values.byAge)).toBe(true);
    expect(toJson([values.byAge, values.none], builder.standardJson().build())).toBe('[null,[]]');
  });

  it('must fit a declared type', () => {
    class Pool {}
    class Repository {}
    const own = withClasses([Repository, { fields: () => ({ pools: arrayOf(Pool) }) }]);
    const pool = new Pool();
    own.registry.registerValue('pool', pool);
    own.registry.registerValue('other', values.byAge);
    const holding = (value) => Object.assign(new Repository(), { pools: [value] });
    expect(own.roundTrip(holding(pool)).pools[0]).toBe(pool);
    expectFailure(() => own.write(holding(values.byAge)), 'TYPE_MISMATCH', '$.pools[0]', /a Pool/);
    expect(() => own.read(own.write(holding(pool)).replace('"pool"', '"other"'))).toThrow(/a Pool/);
  });

  it('is read only by a reader that was given it', () => {
    expectFailure(() => withClasses().read(write([values.byAge])), 'UNKNOWN_TYPE', '$[0]', /"byAge".*registerValue/);
  });

  it('refuses a name that is taken, unless it is to be replaced', () => {
    const own = withClasses();
    own.registry.registerValue('sort', values.byAge);
    own.registry.registerValue('sort', values.byAge);
    expectFailure(() => own.registry.registerValue('sort', Math.abs), 'CLASS_NAME', undefined, /taken/);
    own.registry.registerValue('sort', Math.abs, { replace: true });
    expect(own.roundTrip(values.byAge)).toBe(Math.abs);
  });

  it("yields its type name to a user's class", () => {
    const Rival = classNamed('registered-value');
    const own = withClasses(Rival);
    own.registry.registerValue('byAge', values.byAge);
    expect(own.roundTrip(new Rival())).toBeInstanceOf(Rival);
    expectFailure(() => own.write(values.byAge), 'CLASS_NAME', '$', /taken its name/);
  });
});

describe('registerClasses', () => {
  it('takes a function as a namespace, and a class with the classes that hang on it', () => {
    const { Leaf, Color } = library();
    const { registry, roundTrip } = withClasses();
    registry.registerClasses(
      Object.assign(() => {}, { Leaf }),
      { prefix: 'a.' },
    );
    registry.registerClasses(Object.assign(Color, { Tint: classNamed('Tint') }));
    expect(toJson(new Leaf(), writing().registry(registry).build())).toBe('{"@type":"a.Leaf"}');
    expect(roundTrip([new Color(), new Color.Tint()]).map((each) => each.constructor)).toEqual([Color, Color.Tint]);
  });

  it('takes names over with replace, and can be the callback of forEach', () => {
    const [old, fresh] = [library(), library()];
    const { registry, read } = withClasses();
    [{ Leaf: old.Leaf }].forEach(registry.registerClasses, registry);
    registry.registerClasses([fresh.Leaf], { replace: true });
    expect(read('{"@type":"Leaf"}')).toBeInstanceOf(fresh.Leaf);
  });
});

it.each([
  [(registry) => registry.registerClassesOf(class {}), /a sample/],
  [(registry) => registry.registerClassesOf({}, { name: 'a' }), /unknown setting "name"/],
  [(registry) => registry.registerClassesOf({}, {}, {}), /no further argument/],
  [(registry) => registry.registerValue('', Math), /a name/],
  [(registry) => registry.registerValue('one', 1), /a function, a symbol or an object/],
  [(registry) => registry.registerClasses([], { prefix: 1 }), /a string for prefix/],
  [(registry) => registry.registerClass(class A {}, {}, class B {}), /no further argument/],
])('refuses a bad argument: %#', (call, message) => {
  expectFailure(() => call(new ClassRegistry()), 'INVALID_ARGUMENT', undefined, message);
});

it('the functions fill the default registry', () => {
  const { Tree } = library();
  registerClassesOf(new Tree());
  registerValue('abs', Math.abs);
  expect(toObjects(toJson(new Tree())).id).toBe(7);
  expect(deepCopy([Math.abs])).toEqual([Math.abs]);
});
