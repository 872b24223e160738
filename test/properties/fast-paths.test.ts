import fc from 'fast-check';
import {
  arrayOf,
  mapOf,
  objectOf,
  ReadOptionsBuilder,
  recordOf,
  toJson,
  toObjects,
  WriteOptionsBuilder,
} from 'json-io-ts';
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as nativeJson from '../../src/parse/native-json.js';
import * as recentStrings from '../../src/parse/scan/recent-strings.js';
import { readContextFor } from '../../src/read/plan/context.js';
import { TypePlan } from '../../src/read/plan/plan.js';
import { DocumentWriter } from '../../src/write/document-writer.js';
import * as hotLoop from '../../src/write/emit/hot-loop.js';
import * as slices from '../../src/write/emit/slices.js';
import * as plainTree from '../../src/write/fast/plain-tree.js';
import { SmallTree } from '../../src/write/fast/small-tree.js';
import { FastPath } from '../../src/write/model/fast-path.js';
import { writeContextFor } from '../../src/write/plan/context.js';
import * as encode from '../../src/write/text/encode.js';
import { generally } from '../read/one-pass/support.js';
import { expectSameGraph } from '../support/same-graph.js';
import { buildGraph, graphSpecs, keys, numbers, runs, strings } from './graphs.js';
import { Money, migratingRegistry, Order, Person, registry, Size, Stamp } from './model.js';
import { mutate, mutations } from './mutations.js';

const defaults = new WriteOptionsBuilder().build();
const throughEmitter = (value) => new DocumentWriter(value, defaults).toText();

function generalPath(value, options) {
  const context = writeContextFor(options);
  const { fastPaths } = context;
  context.fastPaths = FastPath.None;
  try {
    return toJson(value, options);
  } finally {
    context.fastPaths = fastPaths;
  }
}

/**
 * Counts the calls of a function that did its work, since agreement proves nothing if the fast path is never taken.
 * `didWork` makes the call, and can look at the arguments before and after it.
 */
function watch(owner, name, didWork = (call) => call() !== undefined) {
  const original = owner[name];
  const seen = { count: 0 };
  const spy = vi.spyOn(owner, name).mockImplementation(function (...args) {
    let result: unknown;
    spy.mockClear();
    if (didWork(() => (result = original.apply(this, args)), ...args)) seen.count++;
    return result;
  });
  return seen;
}

const always = (call) => [call()];

afterEach(() => vi.restoreAllMocks());

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(numbers, strings, fc.constantFrom(null, true, false)),
    fc.array(tie('tree'), { maxLength: 4 }),
    fc.array(fc.tuple(keys, tie('tree')), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    return error.code;
  }
}

const { message } = fc.letrec((tie) => {
  const members = fc.array(tie('message'), { maxLength: 3 });
  const fields = fc.array(fc.tuple(keys, tie('message')), { maxLength: 3 });
  return {
    message: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(numbers, strings, fc.constantFrom(null, true, false, undefined, 7n, Size.SMALL), fc.date()),
      fc.integer().map((cents) => new Money(cents)),
      members,
      members.map((values) => new Set(values)),
      fields.map((entries) => new Map(entries)),
      fields.map(Object.fromEntries),
      members.map((values) =>
        Object.assign(new Person(), Object.fromEntries(values.map((each, at) => [`f${at}`, each]))),
      ),
    ),
  };
});

/** Messages, lists that repeat them in whole or in kind, and cyclic graphs of every kind of value. */
const values = fc.oneof(
  message,
  fc.array(message, { minLength: 8 }).map((list) => [...list, list[0]]),
  graphSpecs.map(buildGraph),
);

const writeCalls = fc.oneof(
  fc.constant([]),
  fc.subarray(
    [
      ...[
        'prettyPrint',
        'escapeHtml',
        'skipNullFields',
        'skipUndefinedFields',
        'writeLongsAsStrings',
        'skipUnsupported',
        'shortMetaKeys',
        'isoDateFormat',
      ],
      ...['showTypeInfoAlways', 'showTypeInfoNever', 'omitRootTypeInfo', 'forceMapOutputAsTwoArrays'],
      ...['standardJson', 'javaCompatible', 'json5'],
      ['metaPrefix', '$'],
      ['addNonReferenceableClass', Date],
      ['addExcludedField', Person, 'f0'],
      ['maxDepth', 4],
      ['maxObjectCount', 9],
      ['maxOutputSize', 120],
      ['maxNumberLength', 5],
    ].map((call) => [call].flat()),
    { maxLength: 2 },
  ),
);

/** The options that some calls build. A run whose calls contradict each other is skipped. */
function optionsFor(calls) {
  const options = outcomeOf(() =>
    calls
      .reduce((builder, [method, ...args]) => builder[method](...args), new WriteOptionsBuilder().registry(registry))
      .build(),
  );
  fc.pre(options !== 'INVALID_ARGUMENT');
  return options;
}

function textOrMessage(action) {
  try {
    return action();
  } catch (error) {
    return error.message;
  }
}

const readOptions = fc
  .subarray(
    [
      ['registry', migratingRegistry],
      ['failOnUnknownType', false],
      ['failOnUnknownField', true],
      ['duplicateKeys', 'first'],
      ['integerType', 'bigint'],
      ['maxDepth', 4],
      ['maxObjectCount', 9],
      ['maxNumberLength', 5],
      ['truncateDates'],
      ['dateTimeFormat', 'yyyy-dd-MM'],
      ['denyTypes', 'Date'],
      ['denyTypes', 'Array'],
      ['coerceClass', 'Date', Stamp],
      ['addClassFactory', Date, () => new Date(7)],
    ],
    { maxLength: 2 },
  )
  .map((calls) =>
    calls
      .reduce((builder, [method, ...args]) => builder[method](...args), new ReadOptionsBuilder().registry(registry))
      .build(),
  );

describe('the fast path agrees with the general one', () => {
  it('for writing a plain tree, under any options', () => {
    const calls = fc.subarray(
      [
        ['prettyPrint'],
        ['indentationSize', 11],
        ['escapeHtml'],
        ['skipNullFields'],
        ['metaPrefix', '$'],
        ['showTypeInfoNever'],
        ['addExcludedField', Object, 'a'],
        ['maxDepth', 2],
        ['maxObjectCount', 3],
        ['maxOutputSize', 40],
        ['maxNumberLength', 5],
      ],
      { maxLength: 2 },
    );
    const taken = watch(plainTree, 'stringifyPlainTree');
    fc.assert(
      fc.property(tree, fc.boolean(), calls, (branch, isShared, chosen) => {
        const value = isShared ? [branch, { again: branch }] : branch;
        const options = chosen
          .reduce((builder, [method, ...args]) => builder[method](...args), new WriteOptionsBuilder())
          .build();
        expect(outcomeOf(() => toJson(value, options))).toBe(outcomeOf(() => generalPath(value, options)));
      }),
      runs(1500),
    );
    expect(taken.count).toBeGreaterThan(300);
  });

  it('for writing a plain tree with Dates in it', () => {
    const taken = watch(plainTree, 'stringifyPlainTree');
    const calls = fc.oneof(writeCalls, fc.constant([['addCustomWrittenClass', Date, () => 'now']]));
    fc.assert(
      fc.property(tree, keys, fc.date(), fc.option(fc.date()), calls, (branch, key, date, other, chosen) => {
        const value = { first: [1, { [key]: date, branch }, []], last: other ?? date };
        const before = structuredClone(value);
        const options = optionsFor(chosen);
        expect(textOrMessage(() => toJson(value, options))).toBe(textOrMessage(() => generalPath(value, options)));
        expectSameGraph(structuredClone(value), before);
      }),
      runs(1500),
    );
    expect(taken.count).toBeGreaterThan(100);
  });

  it('for writing a small graph with shared objects and cycles', () => {
    const taken = watch(SmallTree.prototype, 'stringify', (call) => call()?.includes('"@ref"'));
    const kinds = fc.array(fc.constantFrom(Object, Array, Set, Map, Person, Date), { minLength: 1, maxLength: 8 });
    const links = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { minLength: 4, maxLength: 20 });
    fc.assert(
      fc.property(kinds, links, writeCalls, (types, chosen, calls) => {
        const objects = types.map((Type) => (Type === Date ? new Date(7) : new Type()));
        for (const [index, [from, to, isKey]] of chosen.entries()) {
          const [holder, held] = [from, to].map((node) => objects[node % objects.length]);
          if (holder instanceof Map) holder.set(isKey ? held : `f${index}`, held);
          else if (holder instanceof Set) holder.add(held);
          else if (Array.isArray(holder)) holder.push(held);
          else holder[`f${index}`] = held;
        }
        const [root, options] = [objects[0], optionsFor(calls)];
        expect(textOrMessage(() => toJson(root, options))).toBe(textOrMessage(() => generalPath(root, options)));
      }),
      runs(1500),
    );
    expect(taken.count).toBeGreaterThan(300);
  });

  it('for writing a small tree, and for a graph that turns out to be none', () => {
    const taken = watch(SmallTree.prototype, 'stringify', (call) => call()?.includes('"@type"'));
    fc.assert(
      fc.property(values, writeCalls, (value, calls) => {
        const options = optionsFor(calls);
        expect(textOrMessage(() => toJson(value, options))).toBe(textOrMessage(() => generalPath(value, options)));
      }),
      runs(1500),
    );
    expect(taken.count).toBeGreaterThan(100);
  });

  it('for writing common values, wherever the chunks end', () => {
    const inChunks = (value, options, size) => {
      const writer = new DocumentWriter(value, options);
      let text = '';
      for (let piece = writer.nextText(size); piece !== undefined; piece = writer.nextText(size)) text += piece;
      return text;
    };
    const taken = watch(hotLoop, 'emitHotLoop', (call, _graph, _frames, { output }) => {
      const before = output.length;
      call();
      return output.length > before;
    });
    fc.assert(
      fc.property(values, writeCalls, fc.integer({ min: 1, max: 300 }), (value, calls, size) => {
        const options = optionsFor(calls);
        expect(textOrMessage(() => inChunks(value, options, size))).toBe(
          textOrMessage(() => generalPath(value, options)),
        );
      }),
      runs(1500),
    );
    expect(taken.count).toBeGreaterThan(1500);
  });

  it('and the general path takes none of the fast ones', () => {
    const taken = [
      watch(plainTree, 'stringifyPlainTree'),
      watch(SmallTree.prototype, 'stringify'),
      watch(hotLoop, 'emitHotLoop', always),
    ];
    expect(generalPath([{ a: 1 }], defaults)).toBe('[{"a":1}]');
    expect(taken.map(({ count }) => count)).toEqual([0, 0, 0]);
  });

  it('for reading strings that come again, or nearly so', () => {
    const payloads = new Set();
    const reused = watch(recentStrings, 'storeRecurring', (call) => payloads.size === payloads.add(call()).size);
    const alike = fc.string({ unit: fc.constantFrom('a', 'b', 'é', 'ÿ', '中'), maxLength: 6 });
    fc.assert(
      fc.property(fc.array(alike, { minLength: 50 }), (texts) => {
        payloads.clear();
        expect(generally(JSON.stringify(texts))).toEqual(texts);
      }),
      runs(300),
    );
    expect(reused.count).toBeGreaterThan(300);
  });

  it('for reading a plain tree', () => {
    const taken = watch(nativeJson, 'parsePlainNatively');
    fc.assert(
      fc.property(tree, (value) => {
        const json = JSON.stringify(value);
        const before = taken.count;
        const general = outcomeOf(() => generally(json));
        expect(taken.count).toBe(before);
        expectSameGraph(
          outcomeOf(() => toObjects(json)),
          general,
        );
      }),
      runs(1500),
    );
    expect(taken.count).toBeGreaterThan(500);
  });

  it('for reading a plain tree with Dates in it', () => {
    const taken = watch(nativeJson, 'parsePlainNatively', (call, text) => call() && text.includes('"Date"'));
    const changes = fc.oneof(fc.constant([]), mutations);
    fc.assert(
      fc.property(tree, keys, fc.date(), changes, readOptions, (branch, key, date, chosen, options) => {
        const json = chosen.reduce(mutate, toJson({ first: [1, { [key]: date, branch }, []], last: new Date(0) }));
        expectSameGraph(
          textOrMessage(() => toObjects(json, options)),
          textOrMessage(() => generally(json, options)),
        );
      }),
      runs(3000),
    );
    expect(taken.count).toBeGreaterThan(100);
  });

  it('for reading a scalar as a declared Date', () => {
    const texts = fc.tuple(
      fc.date({ noInvalidDate: true }),
      fc.constantFrom(10, 16, 19, 30),
      fc.constantFrom('', 'Z', '1Z', '+01:30'),
    );
    const scalars = fc.oneof(
      numbers,
      strings,
      texts.map(([date, length, end]) => date.toISOString().slice(0, length) + end),
    );
    fc.assert(
      fc.property(scalars, readOptions, (scalar, options) => {
        const read = () => textOrMessage(() => toObjects(JSON.stringify([scalar]), options, arrayOf(Date)));
        const context = readContextFor(options);
        const { hasPlainDates } = context;
        context.hasPlainDates = false;
        const general = read();
        context.hasPlainDates = hasPlainDates;
        expectSameGraph(read(), general);
      }),
      runs(1500),
    );
    expect(readContextFor(new ReadOptionsBuilder().build()).hasPlainDates).toBe(true);
  });

  it('for reading an object like the last one with its keys', () => {
    const writing = ['showTypeInfoMinimal', 'showTypeInfoNever'].map((method) =>
      new WriteOptionsBuilder().registry(registry)[method]().build(),
    );
    const types = [null, Person, Order, recordOf(String), mapOf(String, Date), objectOf({ f0: Date }), arrayOf(Person)];
    const documents = fc.tuple(values, fc.constantFrom(...writing), fc.oneof(fc.constant([]), mutations));
    const layouts = new Set();
    const lookups = watch(TypePlan.prototype, 'layoutFor', (call) => layouts.add(call()));
    let spared = 0;
    fc.assert(
      fc.property(documents, readOptions, fc.constantFrom(...types), ([value, form, changes], options, type) => {
        const json = changes.reduce(
          mutate,
          textOrMessage(() => toJson(value, form)),
        );
        const read = () => {
          lookups.count = 0;
          return [textOrMessage(() => generally(json, options, type ?? undefined)), lookups.count];
        };
        read();
        const [fast, fewer] = read();
        const ordinary = [...layouts].filter(({ isOrdinary }) => isOrdinary);
        for (const layout of ordinary) layout.isOrdinary = false;
        const [general, all] = read();
        for (const layout of ordinary) layout.isOrdinary = true;
        expectSameGraph(fast, general);
        spared += all - fewer;
      }),
      runs(3000),
    );
    expect(spared).toBeGreaterThan(300);
  });

  it('for spelling numbers', () => {
    const taken = watch(encode, 'putNumber');
    const decimals = fc
      .tuple(fc.maxSafeInteger(), fc.nat(18), fc.nat(5))
      .map(([digits, cut, scale]) => Math.trunc(digits / 10 ** cut) / 10 ** scale);
    const ordinary = fc.oneof(decimals, fc.double({ noNaN: true, min: -1e15, max: 1e15 })).map((value) => value + 0);
    fc.assert(
      fc.property(fc.array(ordinary, { minLength: 20 }), (values) => {
        expect(throughEmitter(values)).toBe(JSON.stringify(values));
      }),
      runs(1000),
    );
    expect(taken.count).toBeGreaterThan(10_000);
  });

  it('for spelling strings and keys, short and sliced', () => {
    const short = watch(encode, 'putPlainString', (call) => call() !== encode.NOT_PUT);
    const sliced = watch(slices, 'writeSlice', always);
    const lengths = fc.constantFrom(0, 90, 3071, 6143);
    fc.assert(
      fc.property(strings, lengths, (tail, length) => {
        const text = 'x'.repeat(length) + tail;
        const value = Array.from({ length: 6 }, () => ({ [`key ${text}`]: text }));
        expect(throughEmitter(value)).toBe(JSON.stringify(value));
      }),
      runs(300),
    );
    expect(Math.min(short.count, sliced.count)).toBeGreaterThan(50);
  });
});
