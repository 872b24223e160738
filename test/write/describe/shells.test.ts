import { deepCopy, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, withClasses, writing } from '../../format/helpers.js';

const state = Symbol('state');
const secrets = new WeakMap();
class Id {
  [state] = 'ab';
}
class Mesh {
  constructor() {
    Object.defineProperty(this, 'id', { value: 7 });
  }
}
class Vault {
  constructor() {
    secrets.set(this, 1);
  }
}
class Day {}
Object.defineProperty(Day.prototype, Symbol.toStringTag, { value: 'Temporal.PlainDate' });
const viewOf = (Base, key) =>
  class View extends Base {
    constructor(entries) {
      super();
      this[key] = new Base(entries);
    }
    get size() {
      return this[key].size;
    }
    keys() {
      return this[key].keys();
    }
    values() {
      return this[key].values();
    }
  };

describe('what is sure to come back as a shell is refused', () => {
  it.each([
    [new Id(), 'PRIVATE_STATE', /"Symbol\(state\)".*registerClassesOf/],
    [new Mesh(), 'PRIVATE_STATE', /"id".*registerClassesOf/],
    [new Vault(), 'PRIVATE_STATE', /WeakMap.*writer/],
    [new Day(), 'UNSUPPORTED_VALUE', /Temporal.PlainDate.*registerClassesOf/],
    [new (viewOf(Map, state))([['tea', 1]]), 'PRIVATE_STATE', /entries.*new Map/],
    [new (viewOf(Set, state))(['tea']), 'PRIVATE_STATE', /entries.*new Set/],
  ])('%#', (value, code, message) => {
    expectFailure(() => toJson({ value }), code, '$.value', message);
  });

  it('unless the user has said what becomes of its state', () => {
    expect(withClasses([Mesh, { construct: true }]).write(new Mesh())).toBe('{"@type":"Mesh"}');
    expect(withClasses([Id, { fields: () => ({ id: { symbol: state, ignore: true } }) }]).write(new Id())).toBe(
      '{"@type":"Id"}',
    );
    expect(toJson(new Mesh(), writing().addExcludedField(Mesh, 'id').build())).toBe('{"@type":"Mesh"}');
  });
});

it('an instance without any state is no shell', () => {
  class Ping {}
  expect(toJson(new Ping())).toBe('{"@type":"Ping"}');
});

it('entries that live in a field come back, and standard JSON has those that are presented', () => {
  expect([...deepCopy(new (viewOf(Map, 'inner'))([['tea', 1]])).keys()]).toEqual(['tea']);
  expect(toJson(new (viewOf(Map, state))([['tea', 1]]), writing().standardJson().build())).toBe('{"tea":1}');
});

it('a dictionary whose prototypes are empty is written as what lies behind them', () => {
  const dictionary = (end) => Object.assign(Object.create(Object.create(end)), { a: 1 });
  expect(toJson([dictionary(null), dictionary(Object.prototype)])).toBe('[{"@type":"null-prototype","a":1},{"a":1}]');
  expect('toString' in toObjects(toJson(dictionary(null)))).toBe(false);
});

it('skipUnsupported() skips a bound method, but no data that hides a method', () => {
  class Widget {
    n = 1;
    click = Widget.prototype.click.bind(this);
  }
  Widget.prototype.click = () => {};
  const options = writing().skipUnsupported().build();
  expect(toJson(new Widget(), options)).toBe('{"@type":"Widget","n":1}');
  expectFailure(() => toJson(Object.assign(new Widget(), { click: 1 }), options), 'FIELD_CONFLICT', '$.click', /hides/);
});
