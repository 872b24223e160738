import fc from 'fast-check';
import * as main from 'json-io-ts';
import * as lite from 'json-io-ts/lite';
import { expect, it } from 'vitest';
import { keys, numbers, runs, strings } from '../properties/graphs.js';
import { expectSameGraph } from '../support/same-graph.js';
import { Euros, engine, Failure, Frozen, Money, Person, writing } from './model.js';

const define = (target, key, value) =>
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
const withFields = (target, members) => members.map(([key, value]) => define(target, key, value));
const withItems = (array, members) => array.push(...members.map(([, value]) => value));
const withEntries = (map, members) => members.map(([key, value]) => map.set(key, value));

/** For each kind of object, how to make one from the nodes made so far, and how to fill it from all of them. */
const KINDS = {
  object: [() => ({}), withFields],
  bare: [() => Object.create(null), withFields],
  array: [() => [], withItems],
  named: [
    ({ text }) => Object.assign([], { '@id': text }),
    (array, members) => withItems(Object.assign(array, { first: members[0]?.[2] }), members),
  ],
  set: [() => new Set(), (set, members) => members.map(([, value]) => set.add(value))],
  keyedMap: [() => new Map(), withEntries],
  map: [() => new Map(), (map, members) => members.map(([, value, other]) => map.set(other, value))],
  person: [() => new Person(), withFields],
  error: [({ text }) => new TypeError(text), withFields],
  caused: [
    ({ text }) => new Failure(text, { cause: 0 }),
    (error, members) => Object.assign(error, { cause: members[0]?.[1] }),
  ],
  aggregate: [({ text }) => new AggregateError([], text), (error, members) => withItems(error.errors, members)],
  money: [({ number, text }) => (text === '' ? new Euros(number) : new Money(text.length % 2 ? number : text))],
  frozen: [({ earlier }) => new Frozen(earlier)],
  date: [({ number }) => new Date(number)],
  regExp: [() => /a\/[<b]+/giu],
  url: [({ text }) => new URL(`https://example.com/?${text}`)],
  bytes: [({ text }) => new TextEncoder().encode(`_${text}`).subarray(1)],
};

/** What the main entry alone writes. */
const OTHER_KINDS = {
  sparse: [() => [], (array, members) => members.map(([, value], index) => define(array, 1 + 1e9 * index, value))],
  boxed: [({ number }) => Object(number)],
  floats: [({ number }) => new Float64Array([number])],
  buffer: [({ earlier }) => (earlier instanceof Uint8Array ? earlier.buffer : Buffer.from('a'))],
  caseInsensitive: [() => new main.CaseInsensitiveMap(), withEntries],
};

const links = fc.oneof(
  { weight: 2, arbitrary: fc.nat().map((node) => ({ node })) },
  fc.oneof(numbers, strings, fc.bigInt(), fc.constantFrom(null, undefined, true, false)).map((value) => ({ value })),
);

const specsOf = (kinds) =>
  fc.array(
    fc.record({
      kind: fc.constantFrom(...Object.keys(kinds)),
      number: numbers,
      text: strings,
      choice: fc.nat(),
      members: fc.array(fc.tuple(fc.oneof(keys, fc.constantFrom('name', '1001', 'a":1')), links, links), {
        maxLength: 4,
      }),
    }),
    { minLength: 1, maxLength: 10, size: 'max' },
  );

function build(specs) {
  const kinds = { ...KINDS, ...OTHER_KINDS };
  const nodes = [];
  for (const spec of specs) nodes.push(kinds[spec.kind][0]({ ...spec, earlier: nodes[spec.choice % nodes.length] }));
  const resolve = (link) => ('node' in link ? nodes[link.node % nodes.length] : link.value);
  specs.forEach(({ kind, members }, index) => {
    const resolved = members.map(([key, value, other]) => [key, resolve(value), resolve(other)]);
    kinds[kind][1]?.(nodes[index], resolved);
  });
  return specs[0].choice % 3 === 0 ? nodes : nodes.at(-1);
}

/** Whether an object from a factory leads back to itself. */
function hasFactoryInCycle(root) {
  const inside = (object) => [
    ...Object.values(object),
    object.cause,
    object.errors,
    ...(object instanceof Map ? [...object].flat() : object instanceof Set ? object : []),
  ];
  const reached = (start) => {
    const found = new Set(start);
    for (const value of found) if (Object(value) === value) for (const next of inside(value)) found.add(next);
    return found;
  };
  return [...reached([root])].some((value) => value instanceof Frozen && reached([value.held]).has(value));
}

/** The text shows what a comparison cannot: private state. */
function expectSame(actual, expected) {
  expectSameGraph(actual, expected);
  expect(engine.toJson(actual)).toBe(engine.toJson(expected));
}

it('writes the bytes that the main entry writes, and each reads what the other wrote', () => {
  const { serialize, deserialize } = lite.createSerializer();
  fc.assert(
    fc.property(specsOf(KINDS), (specs) => {
      const graph = build(specs);
      const json = lite.toJson(graph);
      expect(json).toBe(engine.toJson(graph));
      expectSame(engine.toObjects(json), graph);
      if (hasFactoryInCycle(graph)) expect(() => lite.toObjects(json)).toThrow('a cycle through a factory');
      else {
        expectSame(lite.toObjects(json), graph);
        expectSame(deserialize(JSON.parse(JSON.stringify(serialize(graph)))), graph);
      }
    }),
    runs(400),
  );
});

/** The writers put `errors` after an error's fields. From elsewhere, the main reader moves it there and lite does not. */
function hasEarlyErrors(json) {
  let isFound = false;
  JSON.parse(json, (_key, value) => {
    const keys = Object.keys(value ?? {}).filter((key) => key !== 'stack');
    isFound ||= keys.slice(0, -1).includes('errors');
    return value;
  });
  return isFound;
}

/** Holds lite to the main reader's result, unless it refuses. Returns whether it read the text. */
function agreesOrRefuses(json) {
  let value: unknown;
  try {
    value = lite.toObjects(json);
  } catch (error) {
    expect(error, json).toBeInstanceOf(lite.JsonIoError);
    expect(error.path, json).toMatch(/^\$/);
    // The factories of the model never throw, so this code would be an exception that no check foresaw.
    expect(error.code, json).not.toBe('CALLBACK_FAILED');
    return false;
  }
  const expected = engine.toObjects(json);
  if (!hasEarlyErrors(json)) expectSameGraph(value, expected);
  return true;
}

it.each([
  ['shortMetaKeys'],
  ['showTypeInfoAlways'],
  ['showTypeInfoNever'],
  ['prettyPrint'],
  ['escapeHtml'],
  ['allowNanAndInfinity'],
  ['forceMapOutputAsTwoArrays'],
  ['includeErrorStack'],
  ['writeLongsAsStrings'],
  ['isoDateFormat'],
  ['standardJson'],
  ['javaCompatible'],
  ['metaPrefix', '$'],
])('reads what is written under %s() as the main entry does, or refuses it', (option, ...args) => {
  const options = writing()
    [option](...args)
    .build();
  let readCount = 0;
  fc.assert(
    fc.property(specsOf({ ...KINDS, ...OTHER_KINDS }), (specs) => {
      let json: string;
      try {
        json = main.toJson(build(specs), options);
      } catch (error) {
        if (error instanceof main.JsonIoError) return;
        throw error;
      }
      if (agreesOrRefuses(json)) readCount++;
    }),
    runs(60),
  );
  expect(readCount).toBeGreaterThan(0);
});

const TOKEN = /"(?:[^"\\]|\\.)*"|[^"{}[\],:]+|./gs;
const WORDS = [
  ...['Object', 'Array', 'Map', 'Set', 'Date', 'RegExp', 'URL', 'Uint8Array', 'Error', 'AggregateError', 'Number'],
  ...['BigInt', 'undefined', 'null-prototype', 'Function', 'Person', 'Money', 'Frozen', 'Failure'],
  ...['@id', '@i', '@ref', '@r', '@type', '@t', '@keys', '@values', '@items', '@e', '@version', '@enum', '@format'],
  ...['\\u0040id', 'value', 'flags', 'length', 'message', 'detailMessage', 'cause', 'errors', 'stack', 'name'],
  ...['__proto__', 'constructor', 'greet', 'held', '0', '1', ' 1', '-0', 'NaN', 'AQ==', 'A Q', 'date'],
].map((word) => `"${word}"`);
const VALUES = ['1', '2', '-0', '1.5', '1e400', '9007199254740993', 'null', 'false', '[]', '{}', '{"@ref":1}', '[[1]]'];

const mutations = fc.array(
  fc.record({
    at: fc.nat(),
    word: fc.constantFrom(...WORDS),
    value: fc.constantFrom(...VALUES, ...WORDS),
    how: fc.constantFrom('replace', 'replace', 'add', 'add', 'copy', 'delete'),
  }),
  { minLength: 1, maxLength: 2 },
);

/** Most mutations keep the text valid JSON. */
function mutate(json, { at, word, value, how }) {
  const tokens = json.match(TOKEN) ?? [''];
  const isPlace = (token) => (how === 'add' ? token === '{' : !/^[{}[\],:]$/.test(token));
  const places = tokens.flatMap((token, index) => (isPlace(token) ? [index] : []));
  const index = how === 'delete' ? at % tokens.length : (places[at % places.length] ?? 0);
  tokens[index] = {
    replace: tokens[index + 1] === ':' ? word : value,
    add: `{${word}:${value}${tokens[index + 1] === '}' ? '' : ','}`,
    copy: tokens[places[(at >> 8) % places.length]],
    delete: '',
  }[how];
  return tokens.join('');
}

it('reads a mutated document as the main entry does, or refuses it, and changes no prototype', () => {
  const prototypes = [Object, Array, Map, Error, Person].map((type) => type.prototype);
  const snapshot = () => prototypes.map((prototype) => Reflect.ownKeys(prototype));
  const before = snapshot();
  let readCount = 0;
  fc.assert(
    fc.property(specsOf(KINDS), mutations, (specs, changes) => {
      if (agreesOrRefuses(changes.reduce(mutate, lite.toJson(build(specs))))) readCount++;
    }),
    runs(1500),
  );
  expect(readCount).toBeGreaterThan(200);
  expect(snapshot()).toEqual(before);
});
