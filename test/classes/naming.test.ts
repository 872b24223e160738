import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyNaming, invertNaming } from '../../src/classes/naming.js';

const STRATEGIES = ['snake_case', 'kebab-case', 'PascalCase', 'UPPER_SNAKE_CASE'] as const;

test.each([
  ['name', 'name name Name NAME'],
  ['firstName', 'first_name first-name FirstName FIRST_NAME'],
  ['userID', 'user_id user-id UserID USER_ID'],
  ['userIDs', 'user_ids user-ids UserIDs USER_IDS'],
  ['parseHTMLString', 'parse_html_string parse-html-string ParseHTMLString PARSE_HTML_STRING'],
  ['line2Text', 'line2_text line2-text Line2Text LINE2_TEXT'],
  ['sha256sum', 'sha256sum sha256sum Sha256sum SHA256SUM'],
  ['xPos', 'x_pos x-pos XPos X_POS'],
  ['_cachedValue', '_cached_value _cached-value _CachedValue _CACHED_VALUE'],
  ['$itemCount$', '$item_count$ $item-count$ $ItemCount$ $ITEM_COUNT$'],
  ['first_name', 'first_name first-name FirstName FIRST_NAME'],
  ['annéeÉcoulée', 'année_écoulée année-écoulée AnnéeÉcoulée ANNÉE_ÉCOULÉE'],
  ['__', '__ __ __ __'],
])('%s becomes %s', (field, keys) => {
  expect(STRATEGIES.map((strategy) => applyNaming(strategy, field)).join(' ')).toBe(keys);
});

test.each([
  ['snake_case', 'address_2', 'address2'],
  ['snake_case', 'alreadyCamel', 'alreadyCamel'],
  ['snake_case', '__proto__', '__proto__'],
  ['kebab-case', 'isbn-13', 'isbn13'],
  ['PascalCase', 'ID', 'id'],
  ['PascalCase', 'HTMLParser', 'htmlParser'],
  ['PascalCase', 'UserID', 'userID'],
  ['UPPER_SNAKE_CASE', 'alreadyCamel', 'alreadyCamel'],
  ['UPPER_SNAKE_CASE', '', ''],
])('under %s the key %s is the field %s', (strategy, key, field) => {
  expect(invertNaming(strategy, key)).toBe(field);
});

test('camelCase fields come back under every strategy', () => {
  const field = fc.stringMatching(/^_{0,2}[a-z]{2,5}\d{0,2}([A-Z][a-z]{1,5}\d{0,2}){0,3}$/);
  const property = fc.property(field, fc.constantFrom(...STRATEGIES), (name, strategy) => {
    expect(invertNaming(strategy, applyNaming(strategy, name))).toBe(name);
  });
  fc.assert(property, { seed: 7, numRuns: 2000 });
});

test('a function is applied but not inverted', () => {
  const strategy = (field) => `x_${field}`;
  expect([applyNaming(strategy, 'a'), invertNaming(strategy, 'x_a')]).toEqual(['x_a', 'x_a']);
});
