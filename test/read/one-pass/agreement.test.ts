import fc from 'fast-check';
import {
  arrayOf,
  ClassRegistry,
  enumOf,
  mapOf,
  objectOf,
  ReadOptionsBuilder,
  recordOf,
  setOf,
  toJson,
  WriteOptionsBuilder,
} from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { caseFrom, caseNumbers } from '../../properties/crossed/cases.js';
import { buildGraph, graphSpecs, numbers, runs, strings } from '../../properties/graphs.js';
import * as model from '../../properties/model.js';
import { mutate, mutations } from '../../properties/mutations.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { generally, inOnePass } from './support.js';

class Open {
  get total() {
    return 0;
  }
}
class Typed {}
class Subtyped extends Typed {}
class Strict {}
class Second {}
const Swapped = { A: 'B', B: 'A', N: 3 };

const registry = new ClassRegistry();
registry.registerClasses([Open, Subtyped]);
registry.registerClass(Typed, {
  fields: () => ({
    a: Typed,
    b: arrayOf(Typed),
    c: setOf(enumOf(Swapped)),
    value: Date,
    text: String,
    number: Number,
    big: BigInt,
    map: mapOf(String, Date),
    byNumber: mapOf(Number, Open),
    record: recordOf(Number),
  }),
});
registry.registerClass(Strict, {
  fields: () => ({
    a: { required: true, nullable: false },
    b: { name: 'c', alternateNames: ['value'] },
    text: { ignore: true },
  }),
});
registry.registerClass(Second, { version: 2, migrate: (fields) => ({ ...fields, isMigrated: true }) });

const TYPES = [
  ...[undefined, undefined, undefined, undefined, Typed, Typed, Open, Strict, Second, Date, Map, Set, Array, Number],
  ...[arrayOf(Typed), setOf(Date), arrayOf(enumOf(Swapped)), mapOf(String, Open), mapOf(Open, Number), recordOf(Typed)],
  ...[arrayOf(arrayOf(Number)), arrayOf(String), objectOf({ a: Date }), Int8Array],
];
const NAMES = [
  ...['Open', 'Typed', 'Subtyped', 'Strict', 'Second', 'Map', 'Set', 'Array', 'Date', 'Object', 'undefined', 'BigInt'],
  ...[
    'Number',
    'String',
    'boxed',
    'RegExp',
    'Int8Array',
    'Uint8Array',
    'Error',
    'CaseInsensitiveMap',
    'ArrayList',
    'x',
  ],
];
const KEYS = [
  ...[
    'a',
    'a',
    'b',
    'b',
    'c',
    'value',
    'value',
    'text',
    'number',
    'big',
    'map',
    'byNumber',
    'record',
    'flags',
    'total',
  ],
  ...['length', '0', '999', '__proto__', 'constructor', 'Symbol(a)', '@@id', '@other', '\\u0061', 'é', ''],
];
const SCALARS = ['1', '3', '-0', '1.0', '1e3', '1e400', '9007199254740993', 'null', 'null', 'true', 'false'];
const TEXTS = ['""', '"A"', '"g"', '"7"', '"true"', '"2020-01-02"', '"a\\n"'];

/** Documents that no writer made: any meta keys, mostly in their usual order, around any members. */
const { object: document } = fc.letrec((tie) => {
  const id = fc.integer({ min: 1, max: 3 });
  const list = fc.array(tie('document'), { maxLength: 2 }).map((members) => `[${members}]`);
  const member = (key, value) => value.map((text) => `"${key}":${text}`);
  const seldom = (oneIn, arbitrary) => fc.oneof({ weight: oneIn - 1, arbitrary: fc.constant([]) }, arbitrary);
  const field = fc.tuple(fc.constantFrom(...KEYS), tie('document')).map(([key, text]) => `"${key}":${text}`);
  const members = fc.tuple(
    seldom(3, member('@id', id)),
    seldom(2, member('@type', fc.constantFrom(...NAMES.map((name) => `"${name}"`)))),
    seldom(12, member('@version', id)),
    fc.oneof(
      { weight: 6, arbitrary: fc.array(field, { maxLength: 3 }) },
      { weight: 2, arbitrary: member('@items', list) },
      fc.tuple(member('@keys', list), member('@values', list)),
      fc.subarray(['"@keys":[1]', '"@values":[2]', '"@e":[3]', '"a":1', '"@ref":1', '"@enum":"A"', '"@i":2']),
    ),
  );
  const object = fc
    .tuple(members, fc.nat(12))
    .map(([parts, order]) => `{${order === 0 ? parts.flat().reverse() : parts.flat()}}`);
  const scalar = fc.constantFrom(...SCALARS, ...TEXTS, '{"@ref":1}', '{"@ref":2}');
  return {
    object,
    document: fc.oneof(
      { maxDepth: 2, depthSize: 'xlarge' },
      { weight: 3, arbitrary: scalar },
      { weight: 4, arbitrary: object },
      list,
    ),
  };
});

const CHOICES = [
  ...[['failOnUnknownType', false], ['failOnUnknownField', true], ['duplicateKeys', 'first'], ['plainJson']],
  ...[
    ['integerType', 'bigint'],
    ['integerType', 'number'],
    ['maxDepth', 2],
    ['maxObjectCount', 3],
  ],
  ...[['maxNumberLength', 2], ['maxInputSize', 40], ['metaPrefix', '$'], ['caseInsensitiveFields'], ['strictJson']],
  ...[
    ['denyTypes', 'Set'],
    ['coerceClass', 'Open', Typed],
    ['addNotImportedField', Open, 'a'],
  ],
  ...[
    ['namingStrategy', 'snake_case'],
    ['dateTimeFormat', 'yyyy-dd-MM'],
    ['unknownTypeClass', Open],
  ],
  ...[Set, Map, Date, Open, RegExp].map((type) => ['addClassFactory', type, () => new type('7')]),
];

/** The same options again and again, so that what is learned from one document meets the next. */
function optionsWith(ownRegistry) {
  const optionsOf = ([method, ...args]) =>
    new ReadOptionsBuilder()
      .registry(ownRegistry)
      [method](...args)
      .build();
  return fc.oneof(fc.constant(optionsOf(['registry', ownRegistry])), fc.constantFrom(...CHOICES.map(optionsOf)));
}

/** Holds one pass to the general reader wherever it does not give up, and gives the share of those cases. */
function shareTaken(cases, count) {
  const parameters = runs(count);
  let taken = 0;
  const property = fc.property(cases, ([text, options, type]) => {
    // The second time, its guesses are made.
    const results = [inOnePass(text, options, type), inOnePass(text, options, type)].filter(Boolean);
    for (const { value } of results) expectSameGraph(value, generally(text, options, type));
    if (results.length > 0) taken++;
  });
  fc.assert(property, parameters);
  if (process.env.FUZZ_RUNS) console.log(`${taken} of ${parameters.numRuns} taken`);
  return taken / parameters.numRuns;
}

const seldomMutated = fc.oneof(fc.constant([]), mutations);

function textOf(value, options, type) {
  try {
    return toJson(value, options, type);
  } catch {
    return 'refused';
  }
}

describe('one pass gives what the general reader does, or gives up', () => {
  it('on any keys, under any declaration', () => {
    const cases = fc.tuple(
      fc.oneof(
        document,
        document.map((text) => `[${text},{"@ref":1}]`),
        document.map((text) => `[${text}]`),
      ),
      optionsWith(registry),
      fc.constantFrom(...TYPES),
    );
    expect(shareTaken(cases, 20_000)).toBeGreaterThan(0.03);
  });

  it('on written graphs, whole or damaged', () => {
    const forms = ['showTypeInfoMinimal', 'showTypeInfoAlways', 'prettyPrint', 'shortMetaKeys', 'isoDateFormat'].map(
      (method) => new WriteOptionsBuilder().registry(model.registry)[method]().build(),
    );
    const texts = fc
      .tuple(graphSpecs, fc.constantFrom(...forms), seldomMutated)
      .map(([specs, form, changes]) => changes.reduce(mutate, textOf(buildGraph(specs), form)));
    expect(shareTaken(fc.tuple(texts, optionsWith(model.registry)), 1500)).toBeGreaterThan(0.05);
  });

  it('on generated models', () => {
    const cases = fc
      .tuple(caseNumbers, fc.constantFrom('none', 'showTypeInfoNever'), seldomMutated)
      .map(([chosen, preset, changes]) => {
        const { root, writing, reading, declaredRoot } = caseFrom(chosen, preset);
        return [changes.reduce(mutate, textOf(root, writing.build(), declaredRoot)), reading.build(), declaredRoot];
      });
    expect(shareTaken(cases, 300)).toBeGreaterThan(0.02);
  });

  it('on tokens, right or wrong, wherever its window ends', () => {
    const words = fc.string({ unit: fc.constantFrom(...'0019.-+eE'), minLength: 1, maxLength: 20 });
    const scraps = fc.string({ unit: fc.constantFrom(...'"\\,: \n\0\ufeff[]{}u1', 'true', 'fals', 'null') });
    const token = fc.oneof(
      numbers.map(String),
      strings.map((text) => JSON.stringify(text)),
      fc.constantFrom('true', 'false', 'null', '{"@id":12,"a":{"@ref":12}}', '{ "@type" : "Set" , "@items" : [ ] }'),
      words,
      scraps,
    );
    const texts = fc
      .tuple(fc.integer({ min: 980, max: 1030 }), token, fc.constantFrom('', ' ', ',1'))
      .map(([spaces, text, rest]) => [`[${' '.repeat(spaces)}${text}${rest}]`]);
    expect(shareTaken(texts, 4000)).toBeGreaterThan(0.5);
  });
});
