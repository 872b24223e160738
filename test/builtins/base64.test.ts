import { toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectFailure } from '../format/helpers.js';

const read = (value) => toObjects(JSON.stringify({ '@type': 'Uint8Array', value }));

it.each([0, 1, 2, 3, 4, 5])('joins pieces of %i bytes, padded or not', (length) => {
  const bytes = Array.from({ length }, (_, index) => 255 - 50 * index);
  const padded = Buffer.from(bytes).toString('base64');
  expect(read([padded, padded.replaceAll('=', ''), padded])).toEqual(Uint8Array.from([...bytes, ...bytes, ...bytes]));
});

it.each(['-AAA', 'A AA', 'AAéA', 'AAA中', 'AAAAA=A', 'AAAAA'])('refuses %s', (text) => {
  expectFailure(() => read(text), 'MALFORMED_DOCUMENT', '$', /base64/);
});
