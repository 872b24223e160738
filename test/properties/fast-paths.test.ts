import fc from 'fast-check';
import { ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { DocumentWriter } from '../../src/write/document-writer.js';
import { stringifyPlainTree } from '../../src/write/fast/plain-tree.js';
import { SmallTree } from '../../src/write/fast/small-tree.js';
import { writeContextFor } from '../../src/write/plan/context.js';
import { expectSameGraph } from '../support/same-graph.js';
import { buildGraph, graphSpecs, keys, numbers, runs, strings } from './graphs.js';
import { Money, Person, registry, Size } from './model.js';

const defaults = new WriteOptionsBuilder().build();
const generalPath = (value, options = defaults) => new DocumentWriter(value, options).toText();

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
      fc.oneof(numbers, strings, fc.constantFrom(null, true, false, Size.SMALL), fc.date()),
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
      ...['prettyPrint', 'escapeHtml', 'skipNullFields', 'skipUnsupported', 'shortMetaKeys', 'isoDateFormat'],
      ...['showTypeInfoAlways', 'showTypeInfoNever', 'omitRootTypeInfo', 'forceMapOutputAsTwoArrays'],
      ...['standardJson', 'javaCompatible'],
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

const optionsByCalls = new Map();

/** The options that some calls build, and a twin for which the emitter's hot loop is off. Undefined if they contradict. */
function optionsFor(calls) {
  const name = calls.map(([method]) => method).join();
  if (!optionsByCalls.has(name)) {
    const build = () =>
      calls
        .reduce((builder, [method, ...args]) => builder[method](...args), new WriteOptionsBuilder().registry(registry))
        .build();
    optionsByCalls.set(name, outcomeOf(build) === 'INVALID_ARGUMENT' ? undefined : [build(), build()]);
  }
  const pair = optionsByCalls.get(name);
  if (pair !== undefined) writeContextFor(pair[1]).allowsCommonValues = false;
  return pair;
}

function textOrMessage(action) {
  try {
    return action();
  } catch (error) {
    return error.message;
  }
}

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
    let taken = 0;
    fc.assert(
      fc.property(tree, fc.boolean(), calls, (branch, isShared, chosen) => {
        const value = isShared ? [branch, { again: branch }] : branch;
        const options = chosen
          .reduce((builder, [method, ...args]) => builder[method](...args), new WriteOptionsBuilder())
          .build();
        if (stringifyPlainTree(value, writeContextFor(options)) !== undefined) taken++;
        expect(outcomeOf(() => toJson(value, options))).toBe(outcomeOf(() => generalPath(value, options)));
      }),
      runs(1500),
    );
    expect(taken).toBeGreaterThan(300);
  });

  it('for writing a small tree, and for a graph that turns out to be none', () => {
    let taken = 0;
    fc.assert(
      fc.property(values, writeCalls, (value, calls) => {
        const [fast, general] = optionsFor(calls) ?? fc.pre(false);
        if (new SmallTree(writeContextFor(fast)).stringify(value)?.includes('"@type"')) taken++;
        expect(textOrMessage(() => toJson(value, fast))).toBe(textOrMessage(() => generalPath(value, general)));
      }),
      runs(1500),
    );
    expect(taken).toBeGreaterThan(100);
  });

  it('for writing common values, wherever the chunks end', () => {
    const inChunks = (value, options, size) => {
      const writer = new DocumentWriter(value, options);
      let text = '';
      for (let piece = writer.nextText(size); piece !== undefined; piece = writer.nextText(size)) text += piece;
      return text;
    };
    fc.assert(
      fc.property(values, writeCalls, fc.integer({ min: 1, max: 300 }), (value, calls, size) => {
        const [fast, general] = optionsFor(calls) ?? fc.pre(false);
        expect(textOrMessage(() => inChunks(value, fast, size))).toBe(textOrMessage(() => generalPath(value, general)));
      }),
      runs(1500),
    );
  });

  it('for reading strings that come again, or nearly so', () => {
    const alike = fc.string({ unit: fc.constantFrom('a', 'b', 'é', 'ÿ', '中'), maxLength: 6 });
    fc.assert(
      fc.property(fc.array(alike, { minLength: 50 }), (texts) => {
        expect(toObjects(new TextEncoder().encode(JSON.stringify(texts)))).toEqual(texts);
      }),
      runs(300),
    );
  });

  it('for reading a plain tree', () => {
    fc.assert(
      fc.property(tree, (value) => {
        const json = JSON.stringify(value);
        const bytes = new TextEncoder().encode(json);
        expectSameGraph(
          outcomeOf(() => toObjects(json)),
          outcomeOf(() => toObjects(bytes)),
        );
      }),
      runs(1500),
    );
  });

  it('for spelling numbers', () => {
    const decimals = fc
      .tuple(fc.maxSafeInteger(), fc.nat(18), fc.nat(5))
      .map(([digits, cut, scale]) => Math.trunc(digits / 10 ** cut) / 10 ** scale);
    const ordinary = fc.oneof(decimals, fc.double({ noNaN: true, min: -1e15, max: 1e15 })).map((value) => value + 0);
    fc.assert(
      fc.property(fc.array(ordinary, { minLength: 20 }), (values) => {
        expect(generalPath(values)).toBe(JSON.stringify(values));
      }),
      runs(1000),
    );
  });

  it('for spelling strings and keys, short and sliced', () => {
    const lengths = fc.constantFrom(0, 90, 3071, 6143);
    fc.assert(
      fc.property(strings, lengths, (tail, length) => {
        const text = 'x'.repeat(length) + tail;
        const value = Array.from({ length: 6 }, () => ({ [`key ${text}`]: text }));
        expect(generalPath(value)).toBe(JSON.stringify(value));
      }),
      runs(300),
    );
  });

  it('for reading a Date', () => {
    const reading = new ReadOptionsBuilder().build();
    const times = fc.oneof(fc.maxSafeInteger(), fc.integer(), fc.constantFrom(8.64e15, -8.64e15, 8.64e15 + 1));
    fc.assert(
      fc.property(times, (time) => {
        // Only an integer without a fraction takes the fast path.
        const [fast, general] = [time, `${time}.0`].map((text) =>
          outcomeOf(() => toObjects(`{"@type":"Date","value":${text}}`, reading)),
        );
        expect(fast).toEqual(general);
      }),
      runs(300),
    );
  });
});
