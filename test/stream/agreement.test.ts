import fc from 'fast-check';
import {
  JsonIoError,
  ReadOptionsBuilder,
  readJson,
  readJsonLines,
  toJson,
  toJsonStream,
  toObjects,
  WriteOptionsBuilder,
  writeJson,
} from 'json-io-ts';
import { expect, it } from 'vitest';
import { buildGraph, graphSpecs, runs } from '../properties/graphs.js';
import { registry } from '../properties/model.js';
import { expectSameGraph } from '../support/same-graph.js';
import { collect, from, recorder } from './helpers.js';

const SPLICES = [
  ...'{}[],:"\'\\/*.-+e0 \n\r\té😀\ufeff',
  '',
  '"@id":1,',
  '"@ref":9',
  '"@type":"Set",',
  '1e999',
  '9'.repeat(20),
  '//',
  '\\u12',
];
const READ_CALLS = [
  ['strictJson'],
  ['duplicateKeys', 'error'],
  ['integerType', 'bigint'],
  ['maxDepth', 4],
  ['maxObjectCount', 12],
  ['maxNumberLength', 12],
];

const writing = new WriteOptionsBuilder().registry(registry).build();
const pretty = new WriteOptionsBuilder(writing).prettyPrint().build();
const readings = fc
  .subarray(READ_CALLS, { maxLength: 2 })
  .map((calls) =>
    calls
      .reduce((builder, [method, ...args]) => builder[method](...args), new ReadOptionsBuilder().registry(registry))
      .build(),
  );

const splices = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...SPLICES)), { maxLength: 2 });
const intact = fc.oneof(
  fc.tuple(graphSpecs, fc.constantFrom(writing, pretty)).map(([specs, options]) => toJson(buildGraph(specs), options)),
  fc.json({ stringUnit: 'grapheme' }),
);
const documents = fc
  .tuple(intact, splices)
  .map(([text, changes]) =>
    changes
      .reduce(
        (characters, [at, removed, added]) => characters.toSpliced(at % (characters.length + 1), removed, added),
        [...text],
      )
      .join(''),
  );
const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 200 })), {
  minLength: 1,
  maxLength: 5,
});
const encodings = fc.constantFrom(
  (text) => text,
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
);

function cut(whole, sizes) {
  const chunks = [];
  for (let start = 0; start < whole.length; start += chunks.at(-1).length) {
    chunks.push(whole.slice(start, start + sizes[chunks.length % sizes.length]));
  }
  return from(...chunks);
}

/** The value, or all that a refusal says. The excerpt is left out: a stream has not yet seen what follows the fault. */
async function outcomeOf(action) {
  try {
    return { value: await action() };
  } catch (error) {
    expect(error).toBeInstanceOf(JsonIoError);
    const { code, path, line, column, message } = error;
    return { refusal: { code, path, line, column, message: message.split('\n')[0] } };
  }
}

it('reads any document, cut anywhere, to the same graph or the same refusal as toObjects', async () => {
  const seen = { values: 0, refusals: 0 };
  const property = fc.asyncProperty(
    documents,
    encodings,
    chunkSizes,
    readings,
    async (text, encode, sizes, options) => {
      const whole = await outcomeOf(() => toObjects(encode(text), options));
      const streamed = await outcomeOf(() => readJson(cut(encode(text), sizes), options));
      expect(streamed.refusal).toEqual(whole.refusal);
      expectSameGraph(streamed.value, whole.value);
      seen[whole.refusal ? 'refusals' : 'values']++;
    },
  );
  await fc.assert(property, runs(600));
  expect(Math.min(seen.values, seen.refusals)).toBeGreaterThan(100);
});

it('reads lines, cut anywhere, to the graphs that were written', async () => {
  const reading = new ReadOptionsBuilder().registry(registry).build();
  const breaks = fc.constantFrom('\n', '\r\n', '\n \n');
  const property = fc.asyncProperty(
    fc.array(graphSpecs, { maxLength: 3 }),
    breaks,
    encodings,
    chunkSizes,
    async (specs, lineBreak, encode, sizes) => {
      const graphs = specs.map(buildGraph);
      const text = graphs.map((graph) => toJson(graph, writing)).join(lineBreak);
      const copies = await collect(readJsonLines(cut(encode(text), sizes), reading));
      expect(copies).toHaveLength(graphs.length);
      for (const [index, copy] of copies.entries()) expectSameGraph(copy, graphs[index]);
    },
  );
  await fc.assert(property, runs(150));
});

it('writes any graph as the same text or the same refusal as toJson', async () => {
  const refusing = [new WriteOptionsBuilder(writing).cycleSupport(false), new WriteOptionsBuilder(writing).maxDepth(4)];
  const writings = fc.constantFrom(writing, pretty, ...refusing.map((builder) => builder.build()));
  // The padding moves the end of the first chunk through the graph.
  const property = fc.asyncProperty(
    graphSpecs,
    fc.integer({ min: 65_000, max: 65_600 }),
    writings,
    async (specs, padding, options) => {
      const graph = ['x'.repeat(padding), buildGraph(specs)];
      const whole = await outcomeOf(() => toJson(graph, options));
      const { sink, text } = recorder();
      expect(await outcomeOf(() => writeJson(sink, graph, options).then(() => text().slice(0, -1)))).toEqual(whole);
      expect(await outcomeOf(() => new Response(toJsonStream(graph, options)).text())).toEqual(whole);
    },
  );
  await fc.assert(property, runs(150));
});
