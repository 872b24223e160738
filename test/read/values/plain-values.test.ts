import fc from 'fast-check';
import { ReadOptionsBuilder, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';

function outcomeOf(text, options) {
  try {
    return [toObjects(text, options)];
  } catch ({ code, path }) {
    return { code, path };
  }
}

it('reads a built-in value at once as it does through a construction', () => {
  const types = fc.constantFrom('Date', 'BigInt', 'Number', 'Boolean', 'String', 'Symbol', 'URL', 'boxed');
  const payloads = fc.oneof(
    fc.maxSafeInteger(),
    fc.integer().map(String),
    fc.constantFrom(8.64e15, -8.64e15, 8.64e15 + 1, 1.5, null, true, [], {}, 'https://example.com/', '2024-02-30'),
    fc.date({ noInvalidDate: true }),
  );
  const integerTypes = fc.constantFrom('auto', 'bigint', 'number');
  let readCount = 0;
  fc.assert(
    fc.property(types, payloads, integerTypes, (type, payload, integerType) => {
      const options = new ReadOptionsBuilder().integerType(integerType).build();
      const value = `"value":${JSON.stringify(payload)}`;
      const atOnce = outcomeOf(`{"@type":"${type}",${value}}`, options);
      // A superseded key with something nested in it has the value wait its turn.
      expect(atOnce).toEqual(outcomeOf(`{"@type":"${type}","value":[0],${value}}`, options));
      if (Array.isArray(atOnce)) readCount++;
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(readCount).toBeGreaterThan(100);
});
