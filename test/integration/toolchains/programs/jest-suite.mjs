import { expect, test } from '@jest/globals';
import * as library from 'json-io-ts';
import scenarios from './scenarios.cjs';

test('round trips', () => scenarios.roundTrips(library));

test("every stage makes the sandbox's own objects", () => {
  const texts = ['[{"@type":"Set","@items":[]}]', "[{'@type':'Set','@items':[]}]"];
  for (const text of texts) expect(library.toObjects(text)[0]).toBeInstanceOf(Set);
});
