import {
  arrayOf,
  ClassRegistry,
  enumOf,
  ReadOptionsBuilder,
  readJson,
  toJson,
  toObjects,
  WriteOptionsBuilder,
} from 'json-io-ts';
import { afterEach, expect, it, vi } from 'vitest';
import * as reading from '../../../src/read/one-pass/read-text.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { inOnePass } from './support.js';

class Team {}
class Member {}
class Hooked {}
const Level = { LOW: 1, HIGH: 2 };
const hooked = [];

const registry = new ClassRegistry();
registry.registerClass(Team, { version: 2, fields: () => ({ members: arrayOf(Member), founded: Date }) });
registry.registerClass(Member, { fields: () => ({ team: Team, level: enumOf(Level), serial: BigInt }) });
registry.registerClass(Hooked, { afterRead: (instance) => hooked.push(instance) });
const options = new ReadOptionsBuilder().registry(registry).build();
const writing = (builder = new WriteOptionsBuilder()) => builder.registry(registry).build();

const many = (length, create) => Array.from({ length }, (_, index) => create(index));

function team() {
  const made = Object.assign(new Team(), { founded: new Date(5), members: [] });
  made.members = many(3, (index) =>
    Object.assign(new Member(), { team: made, level: Level.LOW, serial: BigInt(index) }),
  );
  return made;
}

function collectionsInCycles() {
  const [set, map, keyed, list, later] = [new Set([1]), new Map(), new Map(), [], {}];
  set.add(set).add(later).add(2);
  map.set(later, map).set(1, later);
  keyed.set('later', later).set('self', keyed);
  list.push(list, 1.5, later);
  return [set, map, keyed, list, later];
}

afterEach(() => vi.restoreAllMocks());

it.each([
  ['declared and versioned classes in a cycle', team()],
  ['collections that hold themselves and what comes later', collectionsInCycles()],
  [
    'built-in values',
    [undefined, 1n, -0, /a/g, new URL('https://example.com/'), Uint8Array.of(1), Float32Array.of(0.5)],
  ],
  [
    'keys that never come again',
    many(600, (index) => [{ [`k${index}`]: 1, toString: 2, 999: 3 }, new Map([[`k${index}`, 1]])]),
  ],
  ['an object with very many keys', Object.fromEntries(many(600, (index) => [`k${index}`, new Date(index)]))],
  ['long strings of any kind', many(300, (index) => 'é中,"\\😀'.slice(0, index % 6).repeat(index * 9))],
  ['short strings that come again, or nearly so', many(5000, (index) => `${'aéÿ中'[index % 4]}${index % 300}`)],
])('reads %s', (_, value) => {
  for (const form of [writing(), writing(new WriteOptionsBuilder().prettyPrint().shortMetaKeys())]) {
    for (const _time of [1, 2]) expectSameGraph(inOnePass(toJson(value, form), options).value, value);
  }
});

it('leaves a deep document to the general reader', () => {
  const text = `${'{"@type":"Set","@items":['.repeat(20_000)}${']}'.repeat(20_000)}`;
  expect(inOnePass(text)).toBeUndefined();
  expect(toJson(toObjects(text))).toBe(text);
});

it('gives up before a high id, or keys in ever new spellings, can cost much memory', () => {
  const spaces = (index) => index.toString(2).replaceAll('0', ' ').replaceAll('1', '\t');
  for (const text of ['{"@id":999999}', `[${many(70_000, (index) => `{"@type"${spaces(index)}:"Map"}`)}]`]) {
    expect(inOnePass(text)).toBeUndefined();
    expect(toObjects(text)).toBeTypeOf('object');
  }
});

it('gives a repeated key the same place from bytes as from a stream', async () => {
  const bytes = new TextEncoder().encode('{"a":1,"b":2,"a":3}');
  expectSameGraph(toObjects(bytes), await readJson(new Blob([bytes]).stream()));
});

it("runs the user's code once, however late it gives up", () => {
  const value = [team(), new Hooked()];
  const copy = toObjects(toJson(value, writing()), options);
  expectSameGraph(copy, value);
  expect(hooked).toEqual([copy[1]]);
});

it('is not misled by a read that runs inside it', () => {
  class Late {}
  const own = new ClassRegistry();
  const inner = [];
  const fields = () => {
    inner.push(toObjects('{"@type":"Set","@items":[9,9,9,9,9,9,9,9,9,9,9]}'));
    return {};
  };
  own.registerClass(Late, { fields });
  const [late] = toObjects(
    '[{"@type":"Late","abcde":[1,2,3,4,5,6,7,8,9,0]}]',
    new ReadOptionsBuilder().registry(own).build(),
  );
  expect(late.abcde).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 0]);
  expect(inner[0]).toEqual(new Set([9]));
});

it('takes plain records from JSON.parse once enough of them have come, and no other plain text', () => {
  const tried = vi.spyOn(reading, 'readText');
  const records = many(40_000, (id) => ({ id, name: 'a name', tags: [] }));
  const own = new ReadOptionsBuilder().registry(new ClassRegistry()).build();
  const triesFor = (value) => {
    toObjects(JSON.stringify(value), own);
    tried.mockClear();
    expect(JSON.stringify(toObjects(JSON.stringify(value), own))).toBe(JSON.stringify(value));
    return tried.mock.calls.length;
  };
  const others = [
    many(9999, (id) => ({ [`key${id}`]: 1 })),
    many(999, () => ({ text: 'a'.repeat(99) })),
    many(99_999, Number),
  ];
  expect([records, ...others].map(triesFor)).toEqual([1, 0, 0, 0]);
  const repeating = JSON.stringify(records).replace(/}]$/, ',"id":7}]');
  expect(Object.entries(toObjects(repeating, own).at(-1))[0]).toEqual(['id', 7]);
});

it('is tried ever more seldom while it gives up, and always again once it has not', () => {
  const tried = vi.spyOn(reading, 'readText');
  const own = new ReadOptionsBuilder().registry(new ClassRegistry()).build();
  const triesFor = (text) => {
    tried.mockClear();
    for (let call = 0; call < 128; call++) toObjects(text, own);
    return tried.mock.calls.length;
  };
  expect(triesFor('{"@type":"Error","message":"no"}')).toBe(8);
  expect(triesFor('{"@type":"Set","@items":[]}')).toBeGreaterThan(64);
  expect(triesFor(new TextEncoder().encode('{"@type":"Set","@items":[]}'))).toBe(128);
});
