import { ReadOptionsBuilder, toJson, WriteOptionsBuilder } from 'json-io-ts';
import { expect, test } from 'vitest';

class User {
  pin = 1;
}
const writing = () => new WriteOptionsBuilder();

test('options that are built again from the same choices are the same options', () => {
  const build = () => writing().prettyPrint().addExcludedField(User, 'pin').build();
  expect(build()).toBe(build());
  expect(new ReadOptionsBuilder().maxDepth(3).build()).toBe(new ReadOptionsBuilder().maxDepth(3).build());
});

test('any difference gives other options', () => {
  const all = [
    writing(),
    writing().standardJson(),
    writing().javaCompatible(),
    writing().maxDepth(1),
    writing().maxDepth(2),
    writing().addExcludedField(User, 'a'),
    writing().addExcludedField(User, 'b'),
    writing().addExcludedField(Error, 'b'),
    writing().addCustomOption('list', []),
    writing().addCustomOption('list', []),
  ].map((builder) => builder.build());
  expect(new Set(all).size).toBe(all.length);
});

test('fresh options ask a field filter afresh', () => {
  let isHidden = false;
  const filter = () => isHidden;
  const write = () => toJson({ pin: 1 }, writing().addFieldFilter('pin', filter).build());
  expect(write()).toBe('{"pin":1}');
  isHidden = true;
  expect(write()).toBe('{}');
});
