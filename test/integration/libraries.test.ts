import { immerable, produce } from 'immer';
import { deepCopy, registerClass, toJson, toObjects } from 'json-io-ts';
import { autorun, isObservable, makeAutoObservable, observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { reactive } from 'vue';
import { checkTeam, createTeam } from './programs/team.mjs';

describe('state containers', () => {
  it('writes a Vue reactive graph as the graph that it presents', () => {
    const json = toJson(reactive(createTeam()));
    expect(json).toBe(toJson(createTeam()));
    expect(checkTeam(toObjects(json))).toBe('whole');
    const state = { list: [{ a: 1 }], tags: new Set(['x']) };
    expect(toJson(reactive(state))).toBe(toJson(state));
    expect(toJson(reactive({ list: [{ a: 1 }] }))).toBe('{"list":[{"a":1}]}');
  });

  it('makes a MobX store observable again', () => {
    class Todo {
      done = false;
      store = null;
      constructor() {
        makeAutoObservable(this);
      }
      finish() {
        this.done = true;
      }
    }
    class Store {
      todos = [];
      byName = new Map();
      settings = { tags: new Set() };
      constructor() {
        makeAutoObservable(this);
      }
      get open() {
        return this.todos.filter(({ done }) => !done).length;
      }
      add(name) {
        this.todos.push(Object.assign(new Todo(), { store: this }));
        this.byName.set(name, this.todos.at(-1));
        this.settings.tags.add(name);
      }
    }
    registerClass(Todo, { construct: true });
    registerClass(Store, { construct: true });
    const store = new Store();
    store.add('write');
    store.add('test');

    const copy = toObjects(toJson(store));
    const seen = [];
    const stop = autorun(() => seen.push(copy.open));
    copy.byName.get('test').finish();
    copy.add('ship');
    stop();
    expect(seen).toEqual([2, 1, 2]);
    expect(copy.todos[0].store).toBe(copy);
    expect(isObservable(copy.settings.tags)).toBe(true);
    expect([...copy.settings.tags]).toEqual(['write', 'test', 'ship']);
  });

  it("writes MobX's observable collections as the ones that they present", () => {
    const state = { list: [1, { a: 2 }], map: new Map([[1, 'one']]), set: new Set(['x']) };
    expect(toJson(observable(state))).toBe(toJson(state));
  });

  it("keeps the structural sharing of Immer's frozen results", () => {
    class Page {
      [immerable] = true;
      lines = ['one'];
    }
    const before = produce({ settings: { theme: 'dark' }, page: new Page() }, () => {});
    const after = produce(before, (draft) => void draft.page.lines.push('two'));
    expect(Object.isFrozen(after.page.lines)).toBe(true);
    const [first, second] = deepCopy([before, after]);
    expect(second.settings).toBe(first.settings);
    expect(second.page).toBeInstanceOf(Page);
    expect([first.page.lines, second.page.lines]).toEqual([['one'], ['one', 'two']]);
  });
});
