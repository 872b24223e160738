import {
  arrayOf,
  deepCopy,
  enumOf,
  formatJson,
  mapOf,
  ReadOptionsBuilder,
  recordOf,
  setOf,
  toJson,
  toObjects,
  WriteOptionsBuilder,
} from 'json-io-ts';
import { expect, test } from 'vitest';

class User {}
const writing = () => new WriteOptionsBuilder();

test.each([
  ['addExcludedField', () => writing().addExcludedField(User, 'pin', 'password')],
  ['addExcludedFields', () => writing().addExcludedFields(User, ['a'], ['b'], ['c'])],
  ['addExcludedField', () => WriteOptionsBuilder.addPermanentExcludedField(User, 'pin', 'password')],
  ['addPermanentAlias', () => WriteOptionsBuilder.addPermanentAlias(User, 'A', 'B')],
  ['prettyPrint', () => writing().prettyPrint(true, 4)],
  ['showTypeInfoNever', () => writing().showTypeInfoNever(false)],
  ['isoDateFormat', () => writing().isoDateFormat('yyyy')],
  ['maxDepth', () => writing().maxDepth(1, 2)],
  ['addNotImportedField', () => new ReadOptionsBuilder().addNotImportedField(User, 'pin', 'password')],
  ['toJson', () => toJson({}, null, null, 2)],
  ['toObjects', () => toObjects('1', null, null, Number)],
  ['deepCopy', () => deepCopy(1, null, null, User)],
  ['formatJson', () => formatJson('1', null, null, 4)],
  ['arrayOf', () => arrayOf(String, Number)],
  ['setOf', () => setOf(String, Number)],
  ['recordOf', () => recordOf(String, Number)],
  ['mapOf', () => mapOf(String, Number, Map, Date)],
  ['enumOf', () => enumOf({ A: 1 }, { name: 'E' })],
])('%s refuses an argument that it would ignore, case %#', (name, call) => {
  const message = expect.stringContaining(`no further argument for ${name}()`);
  expect(call).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT', message }));
});

test('true, undefined and the arguments of a callback are no surplus', () => {
  const builder = writing().showTypeInfoAlways(true).maxDepth(9, undefined);
  ['a'].forEach(builder.addExcludedField.bind(builder, User));
  new Set(['b']).forEach(builder.addExcludedField.bind(builder, User));
  expect(builder.build()).toMatchObject({ showTypeInfo: 'always', maxDepth: 9 });
  expect([...builder.build().excludedFields.get(User)]).toEqual(['a', 'b']);
  expect([String].map(arrayOf)).toEqual([arrayOf(String)]);
});
