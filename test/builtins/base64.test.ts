import { toJson, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectFailure } from '../format/helpers.js';

const read = (value) => toObjects(JSON.stringify({ '@type': 'Uint8Array', value }));

it.each([0, 1, 2, 3, 4, 5, 300, 301, 302])('joins pieces of %i bytes, padded or not', (length) => {
  const bytes = Array.from({ length }, (_, index) => (255 - 50 * index) & 255);
  const padded = Buffer.from(bytes).toString('base64');
  expect(read([padded, padded.replaceAll('=', ''), padded])).toEqual(Uint8Array.from([...bytes, ...bytes, ...bytes]));
});

it.each(['-AAA', '_AAA', 'AAAŁ', 'A AA', 'AAéA', 'AAA中', 'AAAAA=A', 'AAAAA'])('refuses %s', (text) => {
  for (const before of ['', 'AAAA'.repeat(100)])
    expectFailure(() => read(before + text), 'MALFORMED_DOCUMENT', '$', /base64/);
});

it.each([256, 257, 258, 259, 10_000])('writes %i bytes from the middle of a buffer', (length) => {
  const bytes = Uint8Array.from({ length: length + 2 }, (_, index) => 7 * index).subarray(1, -1);
  expect(JSON.parse(toJson(bytes)).value).toBe(Buffer.from(bytes).toString('base64'));
});
