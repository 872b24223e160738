import { ClassRegistry, ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectFailure, withClasses } from '../../format/helpers.js';

const OWN_CLASS = '{"@type":"own-class"}';
const SYMBOL_KEYED = '{"@type":"symbol-keyed","key":{"@type":"Symbol","value":"a"},"value":1}';

it.each([
  [OWN_CLASS, '$'],
  [`[${SYMBOL_KEYED}]`, '$[0]'],
  [`{"a":${SYMBOL_KEYED}}`, '$.a'],
  [`{"constructor":${OWN_CLASS}}`, '$.constructor'],
  [`{"Symbol(a)":${OWN_CLASS}}`, '$["Symbol(a)"]'],
  [`{"@type":"Map","Symbol(a)":${SYMBOL_KEYED}}`, '$["Symbol(a)"]'],
  [`{"@type":"Error","message":"","cause":${SYMBOL_KEYED}}`, '$.cause'],
])('refuses %s, where no field is meant', (json, path) => {
  expectFailure(() => toObjects(json), 'MALFORMED_DOCUMENT', path, /outside the field/);
});

it('keeps them as they are written in an object of an unknown type', () => {
  const json = `{"@type":"Unknown","constructor":${OWN_CLASS},"Symbol(a)":${SYMBOL_KEYED}}`;
  expect(toJson(toObjects(json, new ReadOptionsBuilder().failOnUnknownType(false).build()))).toBe(json);
});

it('gives one to a declared class in what a migration has passed on', () => {
  class Figure {}
  class Drawing {}
  const fields = () => ({ figure: Figure });
  const { read } = withClasses([Drawing, { fields, version: 2, migrate: (old) => old }]);
  const { figure } = read(`{"@type":"Drawing","figure":{"constructor":${OWN_CLASS}}}`);
  expect(Object.entries(figure)).toEqual([['constructor', Figure]]);
});

it('keeps registered and non-enumerable symbol keys through a conversion', () => {
  const [unique, hidden] = [Symbol('unique'), Symbol.for('hidden')];
  class Inner {}
  class Outer {}
  const registry = new ClassRegistry();
  registry.registerValue('unique', unique);
  registry.registerClass(Outer);
  const inner = Object.defineProperty({ [unique]: 1 }, hidden, { value: 2 });
  const writing = new WriteOptionsBuilder().registry(registry).lossless().build();
  const json = toJson(Object.assign(new Outer(), { inner }), writing);
  registry.registerClass(Outer, { fields: () => ({ inner: Inner }), version: 2, migrate: (old) => old });
  const copy = toObjects(json, new ReadOptionsBuilder().registry(registry).build()).inner;
  expect([copy instanceof Inner, copy[unique], copy[hidden]]).toEqual([true, 1, 2]);
  expect(Object.getOwnPropertyDescriptor(copy, hidden).enumerable).toBe(false);
});
