import { ClassRegistry, convertValue, ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { expect } from 'vitest';
import { differenceBetween } from '../support/same-graph.js';

/** Writing and reading with a registry of these classes, each given alone or with its spec. */
export function modelOf(...classes) {
  const registry = new ClassRegistry();
  for (const each of classes) registry.registerClass(...[each].flat());
  const writing = () => new WriteOptionsBuilder().registry(registry);
  const reading = () => new ReadOptionsBuilder().registry(registry);
  const write = (value, type, builder = writing()) => toJson(value, builder.build(), type);
  const read = (text, type, builder = reading()) => toObjects(text, builder.build(), type);
  const convert = (data, type) => convertValue(data, reading().build(), type);
  /** Checks the text of a value, and that it reads back whole. */
  const agree = (value, type, text) => {
    expect(write(value, type)).toBe(text);
    const copy = read(text, type);
    expect(differenceBetween(value, copy)).toBeUndefined();
    expect(differenceBetween(value, read(write(value, type, writing().showTypeInfoAlways()), type))).toBeUndefined();
    return copy;
  };
  return { registry, writing, reading, write, read, convert, agree };
}

export function expectFailure(action, code, path, message = '') {
  expect(action).toThrow(expect.objectContaining({ code, path, message: expect.stringContaining(message) }));
}

export const instanceOf = (type, fields) => Object.assign(new type(), fields);
