import { deepCopy, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { depthOf, tied } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';

const [a, b] = [{ n: 'a' }, { n: 'b' }];
const A = '{"@id":1,"n":"a"}';
const REF = '{"@ref":1}';

describe('a shared object is defined', () => {
  it.each([
    ['at the first of equally near places', { x: a, y: a }, `{"x":${A},"y":${REF}}`],
    ['at a nearer place that comes later', { x: { y: a }, z: a }, `{"x":{"y":${REF}},"z":${A}}`],
    ['at the first of equally near places in other branches', [[[a]], [a], [a]], `[[[${REF}]],[${A}],[${REF}]]`],
    ['in the order of the text, where index keys come first', { x: a, 0: a }, `{"0":${A},"x":${REF}}`],
    [
      'by edges of the graph, to which a wrapper adds none',
      [new Set([a]), [a]],
      `[{"@type":"Set","@items":[${A}]},[${REF}]]`,
    ],
    [
      'among the keys of a Map before its values',
      new Map().set(1, a).set(a, 2),
      `{"@type":"Map","@keys":[1,${A}],"@values":[${REF},2]}`,
    ],
    [
      'with ids in the order in which they first appear, be it in a reference',
      [[b], a, a, b],
      '[[{"@ref":1}],{"@id":2,"n":"a"},{"@ref":2},{"@id":1,"n":"b"}]',
    ],
    [
      'under the definition of a shared parent',
      tied([{ child: a }], (list) => list.unshift([list[0]], [[a]])),
      '[[{"@ref":1}],[[{"@ref":2}]],{"@id":1,"child":{"@id":2,"n":"a"}}]',
    ],
  ])('%s', (_, value, text) => {
    expect(toJson(value)).toBe(text);
    expectSameGraph(toObjects(text), value);
  });
});

it('20,000 users with five random friends each are a flat list', () => {
  let seed = 1;
  const users = Array.from({ length: 20_000 }, (_, id) => ({ id, friends: [] }));
  for (const { friends } of users) {
    while (friends.length < 5) {
      seed = (seed * 48271) % 2147483647;
      friends.push(users[seed % users.length]);
    }
  }
  const text = toJson({ users });
  // The root, the list, a user and the friends; a fifth pair of braces is around each reference.
  expect(depthOf(text)).toBe(5);
  const copy = toObjects(text);
  expectSameGraph(copy, { users });
  expect(toJson(copy) === text).toBe(true);
});

describe('a view', () => {
  const buffer = Uint8Array.of(1, 2, 3, 4).buffer;
  const BUFFER = '{"@id":1,"@type":"ArrayBuffer","value":"AQIDBA=="}';
  const view = new Uint8Array(buffer, 1, 2);
  const windowOn = (target) => `{"@type":"Uint8Array","buffer":${target},"byteOffset":1,"byteLength":2}`;

  it('writes only its own bytes, even beside another view of its buffer', () => {
    expect(toJson([view, new DataView(buffer, 3)])).toBe(
      '[{"@type":"Uint8Array","value":"AgM="},{"@type":"DataView","value":"BA=="}]',
    );
  });

  it('comes back alone in its buffer, never in a pool', () => {
    const copy = toObjects(toJson(Buffer.from('abc')));
    expect([copy.byteOffset, copy.buffer.byteLength]).toEqual([0, 3]);
  });

  it.each([
    ['before it', [buffer, view], `[${BUFFER},${windowOn(REF)}]`],
    ['after it', [view, buffer], `[${windowOn(REF)},${BUFFER}]`],
    ['as near as through the view, and earlier', [[buffer], view], `[[${BUFFER}],${windowOn(REF)}]`],
    ['as near as through the view, and later', [view, [buffer]], `[${windowOn(BUFFER)},[${REF}]]`],
    ['far below it', [[[[buffer]]], view], `[[[[${REF}]]],${windowOn(BUFFER)}]`],
  ])('is a window on an ArrayBuffer that is in the graph %s', (_, value, text) => {
    expect(toJson(value)).toBe(text);
    const parts = toObjects(text).flat(3);
    const copy = parts.find(ArrayBuffer.isView);
    expect(copy.buffer).toBe(parts.find((part) => part instanceof ArrayBuffer));
    expect([copy.byteOffset, ...copy]).toEqual([1, 2, 3]);
  });

  it('of any kind shares its memory again', () => {
    const value = [Buffer.from(buffer, 1, 1), new DataView(buffer, 2), new Float32Array(buffer), [[buffer]]];
    const copy = deepCopy(value);
    expectSameGraph(copy, value);
    for (const part of copy.slice(0, 3)) expect(part.buffer).toBe(copy[3][0][0]);
  });
});

describe('base64', () => {
  const LIMIT = 48 * 2 ** 20;
  const bytes = Buffer.alloc(LIMIT + 1, 'pattern');

  it('is one string up to 48 MiB', () => {
    const whole = bytes.subarray(0, LIMIT);
    expect(toJson(whole) === `{"@type":"Buffer","value":"${whole.toString('base64')}"}`).toBe(true);
  });

  it('is in pieces past that', () => {
    const text = toJson(bytes);
    const pieces = JSON.parse(text).value.map((piece) => Buffer.from(piece, 'base64'));
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThanOrEqual(LIMIT);
    expect(Buffer.concat(pieces).equals(bytes)).toBe(true);
    expect(toObjects(text).equals(bytes)).toBe(true);
  });
});
