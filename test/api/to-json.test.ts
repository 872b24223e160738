import * as library from 'json-io-ts';
import { deepCopy, JsonIo, JsonIoError, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import {
  classNamed,
  expectFailure,
  failureOf,
  instanceOf,
  reading,
  tied,
  withClasses,
  writing,
} from '../format/helpers.js';
import { expectSameGraph } from '../support/same-graph.js';

class User {}

describe('arguments', () => {
  it.each([null, undefined])('options may be %s', (options) => {
    expect(toObjects(toJson(deepCopy(1n, options, options), options), options, options)).toBe(1n);
  });

  it('bytes may be part of a larger buffer', () => {
    expect(toObjects(Buffer.from('xx[1]xx').subarray(2, 5))).toEqual([1]);
  });

  it.each([
    ['no source', () => toObjects(undefined), /string or a Uint8Array but found undefined/],
    ['a parsed value', () => toObjects({ a: 1 }), /JSON\.stringify/],
    ['a stream', () => toObjects(new ReadableStream()), /readJson/],
    ['a builder', () => toJson(1, writing()), /build\(\)/],
    ['options as a literal', () => toJson(1, { prettyPrint: true }), /WriteOptionsBuilder/],
    ['read options for writing', () => toJson(1, reading().build()), /write ?options/i],
    ['write options for reading', () => toObjects('1', writing().build()), /read ?options/i],
    ['a class in place of the options', () => toObjects('{}', User), /read ?options/i],
    ['a name in place of the root type', () => toObjects('{}', null, 'User'), /class.*"User"/],
  ])('%s is refused', (_, action, message) => {
    expectFailure(action, 'INVALID_ARGUMENT', undefined, message);
  });
});

describe('deepCopy', () => {
  it('shares nothing with the original, and needs no registration', () => {
    const user = tied(instanceOf(User, { tags: new Set([{}]) }), (self) => Object.assign(self, { self }));
    const copy = deepCopy(user);
    expectSameGraph(copy, user);
    expect([copy === user, copy.tags === user.tags, user.tags.has([...copy.tags][0])]).toEqual([false, false, false]);
  });

  it('registers nothing', () => {
    deepCopy(new User());
    expectFailure(() => toObjects('{"@type":"User"}'), 'UNKNOWN_TYPE', '$', /"User"/);
  });

  it('keeps the stacks of errors, whatever the options', () => {
    const error = new Error('outer', { cause: new DOMException('inner') });
    for (const copy of [deepCopy(error), deepCopy(error, reading().build(), writing().build())]) {
      expect([copy.stack, copy.cause.stack, Object.keys(copy)]).toEqual([error.stack, error.cause.stack, []]);
    }
  });

  it('keeps apart an unregistered class and a registered one of its name', () => {
    const { readOptions, writeOptions } = withClasses(User);
    const value = [new (classNamed('User'))(), new User()];
    expectSameGraph(deepCopy(value, readOptions, writeOptions), value);
  });

  it('uses the specs of a registry that either side gives', () => {
    const spec = { writer: () => 'written', factory: (fields) => instanceOf(User, fields) };
    const { readOptions, writeOptions } = withClasses([User, spec]);
    expect(deepCopy(new User(), readOptions).value).toBe('written');
    expect(deepCopy(new User(), null, writeOptions).value).toBe('written');
  });

  it('follows the options of both sides', () => {
    const readOptions = reading().addNotImportedField(User, 'a').build();
    const writeOptions = writing().addExcludedField(User, 'b').build();
    expect({ ...deepCopy(instanceOf(User, { a: 1, b: 2, c: 3 }), readOptions, writeOptions) }).toEqual({ c: 3 });
  });

  it('gives a path, but no line in a text that nobody sees', () => {
    const { readOptions } = withClasses([User, { factory: () => undefined }]);
    const error = expectFailure(() => deepCopy([new User()], readOptions), 'CALLBACK_FAILED', '$[0]', /factory/);
    expect(error.line).toBeUndefined();
  });
});

it('JsonIo has the same functions under one name', () => {
  const names = 'toJson toObjects deepCopy formatJson resolveRefs writeJson toJsonStream readJson readJsonLines';
  expect(Object.keys(JsonIo)).toEqual(names.split(' '));
  expect({ ...library }).toMatchObject(JsonIo);
});

it('a JsonIoError is an Error with only the details that apply', () => {
  const error = failureOf(() => toJson([() => {}]));
  expect([error instanceof Error, error.constructor, error.name]).toEqual([true, JsonIoError, 'JsonIoError']);
  expect(['code', 'path', 'line', 'column', 'cause'].filter((key) => key in error)).toEqual(['code', 'path']);
  expect(new Error() instanceof JsonIoError).toBe(false);
});
