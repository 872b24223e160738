import fc from 'fast-check';
import { toJson, WriteOptionsBuilder } from 'json-io-ts';
import { expect, it, vi } from 'vitest';
import { DocumentWriter } from '../../../src/write/document-writer.js';
import { ByteBuffer } from '../../../src/write/text/byte-buffer.js';
import { MAY_NEED_ESCAPES } from '../../../src/write/text/speller.js';
import { runs } from '../../properties/graphs.js';

const defaults = new WriteOptionsBuilder().build();
const UNITS = ['a', '"', '\\', '\n', '\r', '\t', '\b', '\0', '$&', '<', '\x7f', 'é', '中', '😀', '\ud800', '\udc00'];

/** Texts around each length at which they are written another way. */
const texts = fc
  .tuple(fc.constantFrom(0, 92, 198, 252, 3070), fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 6 }))
  .map(([length, tail]) => 'x'.repeat(length) + tail);
const records = fc.array(
  fc.tuple(texts, texts).map(([key, text]) => ({ [key]: text, list: [text] })),
  { minLength: 6 },
);

function asBytes(value, options) {
  const writer = new DocumentWriter(value, options);
  const chunks = [];
  for (let chunk = writer.nextChunk(); chunk !== undefined; chunk = writer.nextChunk()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

it('exactly the characters that JSON escapes are suspected of it, and any surrogate', () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const isMisjudged = (text) => MAY_NEED_ESCAPES.test(text) === (JSON.stringify(text) === `"${text}"`);
  expect(characters.flatMap((each) => [each, `a${each}`, `${each}a`]).filter(isMisjudged)).toEqual([]);
});

it('strings and keys are spelled as JSON.stringify does, as text and as bytes', () => {
  fc.assert(
    fc.property(records, (value) => {
      expect(new DocumentWriter(value, defaults).toText()).toBe(JSON.stringify(value));
      expect(asBytes(value, defaults).toString()).toBe(JSON.stringify(value));
    }),
    runs(300),
  );
});

it.each(['prettyPrint', 'escapeHtml', 'json5', 'javaCompatible'])('with %s(), text and bytes agree', (preset) => {
  const options = new WriteOptionsBuilder()[preset]().build();
  fc.assert(
    fc.property(records, (value) => {
      expect(new DocumentWriter(value, options).toText()).toBe(asBytes(value, options).toString());
    }),
    runs(100),
  );
});

it('a dialect has its say in a string whose first escape comes late', () => {
  const options = new WriteOptionsBuilder().javaCompatible().build();
  expect(toJson([`${'x'.repeat(220)}\n`], options)).toContain('"\\u0078xx');
});

it.each([
  ['much long text is set aside', [new Set(), 'é'.repeat(1000)], 2],
  ['a little of it is not', [new Set(), new Array(5000).fill(1), 'é'.repeat(300)], 0],
])('%s', (_, parts, count) => {
  const text = vi.spyOn(ByteBuffer.prototype, 'text');
  const writer = new DocumentWriter([...parts, parts.at(-1)], defaults);
  writer.nextText(1 << 26);
  expect(text.mock.contexts[0].asides).toHaveLength(count);
  text.mockRestore();
});

it('maxOutputSize counts every byte of long text', () => {
  const value = [new Set(), 1n, 'é'.repeat(1000)];
  const size = Buffer.byteLength(toJson(value));
  const within = (most) => toJson(value, new WriteOptionsBuilder().maxOutputSize(most).build());
  expect(within(size)).toBe(toJson(value));
  expect(() => within(size - 1)).toThrow(/maxOutputSize/);
});

it.each([0, 1, 2, 3, 4, 3071, 3072, 3073, 3074])('%i bytes are padded as base64 is', (length) => {
  const bytes = Uint8Array.from({ length }, (_, index) => 255 - 37 * index);
  expect(JSON.parse(toJson(bytes)).value).toBe(Buffer.from(bytes).toString('base64'));
});
