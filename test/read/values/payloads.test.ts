import { expect, it } from 'vitest';
import { expectFailure } from '../../format/helpers.js';
import { boxOf, boxText, modelOf } from '../declared-types-model.js';

const SHARED = '{"@id":1,"@type":"String","value":"AQID"},{"@id":2,"@items":["AQID"]}';

it.each([
  ['{"@type":"URLSearchParams","value":{"@ref":1}}', '.value'],
  ['{"@type":"RegExp","value":"a","flags":{"@ref":1}}', '.flags'],
  ['{"@type":"Uint8Array","value":{"@ref":2}}', '.value'],
  ['{"@type":"ArrayBuffer","value":[{"@ref":1}]}', '.value[0]'],
  ['{"@type":"Uint8Array","value":{"@type":"Optional","value":{"@ref":2}}}', '.value.value'],
  ['{"@type":"char[]","@items":[{"@ref":1}]}', '[0]'],
  ['{"@type":"TrackingMap","map":{"@type":"Map"},"used":{"@ref":2}}', '.used'],
])('a reference is refused as what %s is copied from', (json, path) => {
  expectFailure(() => modelOf().read(`[${SHARED},${json}]`), 'BAD_REFERENCE', `$[2]${path}`, /found a reference/);
});

it('text with an id is converted once for all who declare it', () => {
  const { read } = boxOf(Uint8Array);
  const [, , one, other] = read(`[${SHARED},${boxText('{"@ref":1}')},${boxText('{"@ref":1}')}]`);
  expect([one.it, one.it === other.it]).toEqual([Uint8Array.of(1, 2, 3), true]);
});

it.each(['before', 'after'])('references cannot stand for text without end, defined %s them', (where) => {
  const text = `{"@id":1,"@type":"StringBuilder","value":"${'A'.repeat(50_000)}"}`;
  const uses = (count) => Array(count).fill('{"@type":"CaseInsensitiveSet","@items":[{"@ref":1}]}');
  const read = (count) =>
    modelOf().read(`[${where === 'before' ? [text, uses(count)] : [uses(count), `[[[${text}]]]`]}]`);
  expect(read(20)).toHaveLength(21);
  expectFailure(() => read(1000), 'LIMIT_EXCEEDED', expect.any(String), /much more text/);
});
