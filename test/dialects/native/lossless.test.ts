import { CaseInsensitiveMap, CaseInsensitiveSet, checkGraph, TrackingMap, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, tied, withClasses, writing } from '../../format/helpers.js';

class Item {
  name = 'a';
}
class Tags extends Map {}
class Bytes extends Uint8Array {}
const { registry, read } = withClasses(Item, Tags, Bytes);
const options = writing().registry(registry).lossless().build();
const write = (value) => toJson(value, options);
const hide = (object, key) => Object.defineProperty(object, key, { value: 1, writable: true, configurable: true });

it('writes a graph that loses nothing as the defaults do', () => {
  const graph = Object.freeze([
    ...[new Item(), [1], new Array(3), new Map([['a', 1]]), new Set([1]), new Date(7), /a/g, Object('ab')],
    ...[new CaseInsensitiveMap([['a', 1]]), new CaseInsensitiveSet(['a']), new TrackingMap(new Map())],
    ...[new URL('https://example.com/?a'), new URLSearchParams('a'), new DOMException('no'), Object.create(null)],
    ...[new AggregateError([1], 'no', { cause: 2 }), Buffer.alloc(300), new Float64Array(300), new Array(300).fill(0)],
  ]);
  expect(write(graph)).toBe(toJson(graph, writing().registry(registry).build()));
  expect(checkGraph(graph, options)).toEqual([]);
});

describe('a key from Symbol.for', () => {
  const key = Symbol.for('app.id');

  it('is written as the value of its text', () => {
    expect(write({ a: 1, [key]: 2 })).toBe(
      '{"a":1,"Symbol(app.id)":{"@type":"symbol-keyed","key":{"@type":"Symbol","value":"app.id"},"value":2}}',
    );
  });

  it.each([
    () => ({}),
    () => Object.create(null),
    () => new Item(),
    () => [1],
    () => new Array(2),
    () => new Tags(),
    () => new Error(),
  ])('comes back on %s', (make) => {
    const hidden = Symbol.for('app.hidden');
    const copy = read(write(tied(hide(make(), hidden), (self) => Object.assign(self, { [key]: self }))));
    expect(copy[key]).toBe(copy);
    expect(Object.getOwnPropertyDescriptor(copy, hidden)).toMatchObject({ value: 1, enumerable: false });
    expect(Object.keys(copy)).toEqual(Object.keys(make()));
  });

  it('is not confused with a string of the same text', () => {
    expect(read(write({ 'Symbol(app.id)': 1 }))).toEqual({ 'Symbol(app.id)': 1 });
    expectFailure(() => write({ 'Symbol(app.id)': 1, [key]: 2 }), 'FIELD_CONFLICT', '$', /two fields/);
  });

  it("cannot be one of the library's own marks", () => {
    const text = write({ [key]: true }).replace('"app.id"', '"json-io-ts.JsonObject"');
    expect(() => toObjects(text)).toThrow(/a symbol of the user's/);
  });
});

it('a unique symbol is kept as a key once it is registered', () => {
  const key = Symbol('mine');
  const own = withClasses();
  own.registry.registerValue('mine', key);
  expect(own.read(toJson({ [key]: 1 }, writing().registry(own.registry).lossless().build()))).toEqual({ [key]: 1 });
});

describe('views that overlap', () => {
  it('share their bytes again, and none of their neighbours is written', () => {
    const pool = Uint8Array.from({ length: 32 }, (_, index) => index + 1).buffer;
    const views = [
      new Uint8Array(pool, 6, 4),
      new Int32Array(pool, 8, 2),
      Object.assign(new Bytes(pool, 15, 2), { note: [] }),
    ];
    const [bytes, integers, last, apart] = read(write([...views, new Uint8Array(pool, 17, 2)]));
    expect([...new Uint8Array(bytes.buffer)]).toEqual([0, 0, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]);
    expect([bytes, integers, last]).toEqual(views);
    integers.fill(0);
    expect([[...bytes], [...last], last.note, apart.buffer.byteLength]).toEqual([[7, 8, 0, 0], [0, 17], [], 2]);
  });

  it('are windows on their own buffer if that is in the graph', () => {
    const view = new Uint8Array(4);
    const graph = [view, view.subarray(1), view.buffer];
    expect(write(graph)).toBe(toJson(graph));
  });
});

describe('whatever else would be lost is refused', () => {
  const note = (object) => Object.assign(object, { note: 1 });
  const secrets = new WeakMap();
  const keep = (instance) => secrets.set(instance, 1);
  class Doubling {
    set x(value) {
      this.doubled = 2 * value;
    }
  }
  class Vault extends Item {
    constructor() {
      super();
      secrets.set(this, 1);
    }
  }
  class Lowered extends Item {
    constructor() {
      super();
      keep(this);
    }
    get secret() {
      return secrets.get(this);
    }
  }

  it.each([
    ['a non-enumerable property', hide({}, 'id'), '.id', /non-enumerable.*addExcludedField\(Object, "id"\)/],
    ['one of an instance', hide(new Item(), 'id'), '.id', /registerClassesOf/],
    ['one of an error', hide(new Error(), 'id'), '.id', /non-enumerable/],
    ['a unique symbol', { [Symbol('s')]: 1 }, '["Symbol(s)"]', /registerValue/],
    [
      'an own getter',
      {
        get a() {
          return 1;
        },
      },
      '.a',
      /accessor/,
    ],
    [
      'a field that hides a setter',
      Object.defineProperty(new Doubling(), 'x', { value: 1, enumerable: true }),
      '.x',
      /setter/,
    ],
    ['a property of a Map', note(new Map()), '.note', /subclass of Map/],
    ['a property of a Set', note(new Set()), '.note', /subclass of Set/],
    ['a property of a Date', note(new Date()), '.note', /subclass of Date/],
    ['a property of a short typed array', note(new Int8Array(1)), '.note', /Int8Array/],
    ['a property of a long Buffer', note(Buffer.alloc(70_000)), '.note', /Buffer/],
    ['a hidden property of a long array', hide(new Array(70_000).fill(0), 'id'), '.id', /non-enumerable/],
    ['where a RegExp has got to', tied(/a/g, (pattern) => pattern.exec('a')), '.lastIndex', /lastIndex/],
    ['the traps of a proxy', new Proxy({}, {}), '', /proxy/],
  ])('%s', (_, value, steps, message) => {
    expectFailure(() => write([value]), 'UNSUPPORTED_VALUE', `$[0]${steps}`, message);
  });

  it.each([Vault, Lowered])('the state that %o has in a WeakMap', (Type) => {
    expectFailure(() => write(new Type()), 'PRIVATE_STATE', '$', /WeakMap/);
  });

  it('unless the user has left it out', () => {
    const builder = writing().lossless().addExcludedField(Object, 'id').addExcludedField(Object, 'Symbol(s)');
    expect(toJson(hide(hide({}, 'id'), Symbol('s')), builder.build())).toBe('{}');
  });
});

it('keeps the named properties of an array of any length', () => {
  expect(read(write(Object.assign(new Array(70_000).fill(0), { total: 9 }))).total).toBe(9);
});

it('refuses a collection that files objects under hash codes of its own', () => {
  class HashSet {
    members = [];
    hashCode() {}
    has() {}
    keys() {
      return this.members;
    }
  }
  const lossless = writing().registry(withClasses(HashSet).registry).lossless().build();
  const setOf = (...members) => Object.assign(new HashSet(), { members });
  expect(toJson(setOf('a'), lossless)).toBe('{"@type":"HashSet","members":["a"]}');
  expect(checkGraph([setOf({})], lossless)).toMatchObject([{ path: '$[0]', message: expect.stringMatching('hash') }]);
  expect(() => toJson(setOf({}), lossless)).toThrow(expect.objectContaining({ code: 'PRIVATE_STATE' }));
});

describe('a cycle of factories', () => {
  class Link {}
  const model = withClasses([Link, { factory: { needs: ['next'], newInstance: (fields) => linkTo(fields) } }]);
  const usual = writing().registry(model.registry).build();
  const lossless = writing().registry(model.registry).lossless().build();
  const linkTo = (fields) => Object.assign(new Link(), fields);

  it('is refused and listed if each needs the next, as the reader would refuse it', () => {
    const last = linkTo({});
    last.next = linkTo({ next: last });
    expectFailure(() => model.read(toJson([last], usual)), 'CYCLE', '$[0]', 'no order');
    expect(() => toJson([last], lossless)).toThrow(expect.objectContaining({ code: 'CYCLE', path: '$[0].next.next' }));
    expect(checkGraph([last], usual)).toMatchObject([{ kind: 'refused', path: '$[0].next.next', count: 1 }]);
  });

  it('is written if one link is not needed, or a needed object is only shared', () => {
    const end = linkTo({ next: null });
    const graph = [linkTo({ next: end }), linkTo({ next: end })];
    end.back = graph[0];
    expect(checkGraph(graph, usual)).toEqual([]);
    const [first, second] = model.read(toJson(graph, lossless));
    expect(second.next.back).toBe(first);
  });
});
