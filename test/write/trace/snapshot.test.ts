import { arrayOf } from 'json-io-ts';
import { expect, it } from 'vitest';
import { DocumentWriter } from '../../../src/write/document-writer.js';
import { expectFailure, withClasses } from '../../format/helpers.js';

class Box {}
const { write, writeOptions } = withClasses([Box, { fields: () => ({ numbers: arrayOf(Number) }) }]);
const LONGEST_COPIED = 65_536;

it('what happens to a graph after its trace is not written', () => {
  const numbers = [1, 2];
  const graph = {
    numbers,
    box: Object.assign(new Box(), { numbers }),
    long: new Array(LONGEST_COPIED).fill(1),
    floats: Float64Array.of(1),
    bytes: Buffer.from([1]),
    buffer: new ArrayBuffer(1),
    set: new Set([1]),
    date: new Date(1),
  };
  const before = write(graph);
  const writer = new DocumentWriter(graph, writeOptions);
  numbers.push('not a number');
  for (const list of [graph.long, graph.floats, graph.bytes, new Uint8Array(graph.buffer)]) list[0] = 9;
  graph.set.add(2);
  graph.date.setTime(2);
  expect(writer.toText()).toBe(before);
});

const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });

it.each([
  ['an array', new Array(LONGEST_COPIED + 1).fill(0), (list) => list.pop()],
  ['a typed array', new Int8Array(LONGEST_COPIED + 1), detach],
  ['bytes', new Uint8Array(LONGEST_COPIED + 1), detach],
])('%s that is read in place must keep its length from the trace on', (_, list, change) => {
  const writer = new DocumentWriter({ list }, writeOptions);
  change(list);
  expectFailure(() => writer.toText(), 'GRAPH_CHANGED', '$.list', /changed/);
});
