// A bundle of toJson and toObjects alone lacks the optional code, and must not show it.
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { testFiles } from '../conformance/test-data.js';
import { buildGraph, graphSpecs, runs } from '../properties/graphs.js';
import * as model from '../properties/model.js';
import { mutate, mutations } from '../properties/mutations.js';
import { bundled, here, load } from './support.js';

// Messages name classes, so the two must agree on those names.
const BARE = await bundled("export { toJson, toObjects } from 'json-io-ts';");
const WHOLE = await bundled("export * from 'json-io-ts';");

/** Loads copies that share their state with each other, and with nothing else in this process. */
function newProcess() {
  const key = randomUUID();
  return (code) => load(`${code.replace('json-io-ts.shared', key)}// ${randomUUID()}`);
}

describe('by itself', async () => {
  const [bare, whole] = [await newProcess()(BARE), await newProcess()(WHOLE)];

  class Account {
    set balance(amount) {
      this.cents = amount;
    }
  }
  class Tally extends Map {
    set(key, value) {
      return super.set(key, value);
    }
  }
  const CLASSES = [Account, Tally, model.Person, model.Bag, model.Row, model.Failure, model.Stamp];
  const BUILTINS = [String, Number, BigInt, Date, Array, Set, Map, Error, RegExp, Uint8Array, Float64Array];
  const BY_HAND = [
    { kind: 'array', element: Date },
    { kind: 'set', element: model.Person },
    { kind: 'record', element: { kind: 'array', element: Number } },
    { kind: 'map', key: String, element: model.Person, mapClass: Map },
  ];
  const ROOT_TYPES = [undefined, ...CLASSES, ...BUILTINS, ...BY_HAND];

  function outcomeOf(action) {
    try {
      return whole.toJson(action());
    } catch ({ code, message }) {
      // Only the whole library reads on past an unknown type, to list the others.
      return { code, message: code === 'UNKNOWN_TYPE' ? message.split('. ')[0] : message };
    }
  }
  const expectAlike = (action, label?) =>
    expect(
      outcomeOf(() => action(bare)),
      label,
    ).toEqual(outcomeOf(() => action(whole)));

  it('writes any graph as the whole library does', () => {
    const property = fc.property(graphSpecs, fc.constantFrom(...CLASSES, ...BUILTINS), (specs, rootType) => {
      const graph = buildGraph(specs);
      expectAlike(({ toJson }) => toJson(graph));
      expectAlike(({ toJson }) => toJson(graph, null, rootType));
    });
    fc.assert(property, runs(1500));
  });

  it('reads sound and damaged documents as the whole library does', () => {
    const withoutClasses = (json) =>
      json.replace(/"@type":"(Person|Frozen|Half|Constructed|Money|\w*Order|Size)",?/g, '');
    const property = fc.property(graphSpecs, mutations, fc.constantFrom(...ROOT_TYPES), (specs, changes, rootType) => {
      const sound = withoutClasses(whole.toJson(buildGraph(specs))).replaceAll(',}', '}');
      const damaged = changes.reduce(mutate, sound);
      for (const type of [undefined, rootType]) {
        expectAlike(({ toObjects }) => toObjects(sound, null, type), sound);
        // Damage can leave a part of no known type, which only the whole library takes as a JsonObject.
        const read = ({ toObjects }) => toObjects(damaged, null, type);
        if (!outcomeOf(() => read(bare)).message?.includes('the bundle left out')) expectAlike(read, damaged);
      }
    });
    fc.assert(property, runs(3000));
  });

  it("reads the kept documents and Java's as the whole library does, as any root type", () => {
    const kept = readdirSync(here('../compatibility'), { recursive: true })
      .filter((name) => /\.json5?$/.test(name))
      .map((name) => ({ name, bytes: readFileSync(here(`../compatibility/${name}`)) }));
    for (const { name, bytes } of [...kept, ...testFiles('java-json-io', /\.json$/)]) {
      for (const type of ROOT_TYPES) expectAlike(({ toObjects }) => toObjects(bytes, null, type), name);
    }
  });
});

describe('beside another copy', () => {
  class Money {
    constructor(cents) {
      this.cents = cents;
    }
  }
  const spec = { name: 'Money', writer: ({ cents }) => cents, factory: ({ value }) => new Money(value) };

  it('uses the specs and options of a copy that is loaded later', async () => {
    const loadCopy = newProcess();
    const { toJson, toObjects } = await loadCopy(BARE);
    expect(toJson(new Money(5))).toBe('{"@type":"Money","cents":5}');
    const { registerClass, WriteOptionsBuilder } = await loadCopy(WHOLE);
    registerClass(Money, spec);
    expect(toJson(new Money(5), new WriteOptionsBuilder().shortMetaKeys().build())).toBe('{"@t":"Money","value":5}');
    expect(toObjects('{"@type":"Money","value":5}')).toStrictEqual(new Money(5));
  });

  it('knows the classes of a release that takes no calls, and refuses a spec that it cannot follow', async () => {
    const loadCopy = newProcess();
    const { toJson, toObjects } = await loadCopy(BARE);
    expect(toObjects(toJson(new Set([1n])))).toEqual(new Set([1n]));
    const { registerClass } = await loadCopy(WHOLE.replaceAll('whole-copy', 'unheard of'));
    registerClass(Money, { name: 'Cash' });
    expect(toObjects(toJson([new Money(5)]))).toStrictEqual([new Money(5)]);
    registerClass(Money, spec);
    expect(() => toJson([new Money(5)])).toThrow(/the bundle left out.* at \$\[0\]/);
    expect(() => toObjects('{"@type":"Money","value":5}')).toThrow(/the bundle left out/);
  });
});
