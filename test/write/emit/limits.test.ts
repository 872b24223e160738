import { deepCopy, formatJson, readJson, toJson, toJsonStream, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { cases } from '../../format/cases.js';
import { chunksOf, depthOf, failureOf, reading, writing } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';

const exceeded = (option) => ({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining(option) });
const withoutStrings = (text) => text.replace(/"(?:[^"\\]|\\.)*"/g, '""');

/** Both sides take the document at `limit`, and both refuse it at one less. */
async function expectBoundary(value, text, limit, readOption, writeOption = readOption) {
  const optionsAt = (bound) => [reading()[readOption](bound).build(), writing()[writeOption](bound).build()];
  const [enoughToRead, enoughToWrite] = optionsAt(limit);
  expect(toJson(value, enoughToWrite)).toBe(text);
  expectSameGraph(toObjects(text, enoughToRead), value);
  expectSameGraph(await readJson(chunksOf(text, 32), enoughToRead), value);

  const [tooLittleToRead, tooLittleToWrite] = optionsAt(limit - 1);
  expect(failureOf(() => toJson(value, tooLittleToWrite))).toMatchObject(exceeded(writeOption));
  await expect(async () => new Response(toJsonStream(value, tooLittleToWrite)).text()).rejects.toMatchObject(
    exceeded(writeOption),
  );
  expect(failureOf(() => toObjects(text, tooLittleToRead))).toMatchObject(exceeded(readOption));
  expect(failureOf(() => toObjects(Buffer.from(text), tooLittleToRead))).toMatchObject(exceeded(readOption));
  await expect(readJson(chunksOf(text, 32), tooLittleToRead)).rejects.toMatchObject(exceeded(readOption));
}

it('both sides have the documented defaults', () => {
  const common = { maxDepth: 2_000_000, maxObjectCount: 100_000_000, maxNumberLength: 100_000 };
  expect(reading().build()).toMatchObject({ ...common, maxInputSize: 2 ** 32 });
  expect(writing().build()).toMatchObject({ ...common, maxOutputSize: 2 ** 32 });
});

describe('the writer refuses exactly what a reader would', () => {
  it.each(cases)('$name', async (example) => {
    // Two arrays around it keep every limit above zero.
    const [value, text] = [[[example.value]], `[[${example.text}]]`];
    const structure = withoutStrings(text);
    await expectBoundary(value, text, depthOf(structure), 'maxDepth');
    await expectBoundary(value, text, structure.match(/[[{]/g).length, 'maxObjectCount');
    await expectBoundary(value, text, Buffer.byteLength(text), 'maxInputSize', 'maxOutputSize');
  });

  it.each([
    ['an integer', [-123456], '[-123456]', 7],
    ['a fraction', [1.2345e-7], '[1.2345e-7]', 9],
    ['a bigint', -(10n ** 40n), `{"@type":"BigInt","value":"-1${'0'.repeat(40)}"}`, 42],
    ['a Date', new Date(1700000000000), '{"@type":"Date","value":1700000000000}', 13],
    ['an element of a typed array', Int32Array.of(123456), '{"@type":"Int32Array","@items":[123456]}', 6],
    ['a 64-bit element', BigInt64Array.of(123456n), '{"@type":"BigInt64Array","@items":["123456"]}', 6],
  ])('the length of %s', (_, value, text, length) => expectBoundary(value, text, length, 'maxNumberLength'));

  it('a bigint of 100,000 digits by default', () => {
    const longest = 10n ** 99_999n;
    expect(toObjects(toJson(longest)) === longest).toBe(true);
    expect(failureOf(() => toJson([longest * 10n]))).toMatchObject({ ...exceeded('maxNumberLength'), path: '$[0]' });
    expect(failureOf(() => toObjects('1'.repeat(100_001)))).toMatchObject(exceeded('maxNumberLength'));
  });
});

it('a limit stops getters that make objects without end', () => {
  const endless = () => ({
    get next() {
      return endless();
    },
  });
  const options = writing().maxObjectCount(1000).build();
  expect(failureOf(() => toJson(endless(), options))).toMatchObject(exceeded('maxObjectCount'));
});

it('a copy is held to the limits of either side', () => {
  expect(failureOf(() => deepCopy([[[]]], reading().maxDepth(2).build()))).toMatchObject(exceeded('maxDepth'));
  expect(failureOf(() => deepCopy([[[]]], null, writing().maxDepth(2).build()))).toMatchObject(exceeded('maxDepth'));
});

it('pretty printing stops indenting further at 100 levels', () => {
  const text = `${'['.repeat(150)}1${']'.repeat(150)}`;
  const indented = toJson(JSON.parse(text), writing().prettyPrint().build());
  const indents = indented.split('\n').map((line) => line.search(/\S/));
  expect(indents.slice(0, 151)).toEqual(Array.from({ length: 151 }, (_, level) => 2 * Math.min(level, 100)));
  expect(formatJson(text)).toBe(indented);
});
