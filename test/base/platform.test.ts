import { ClassRegistry, mapOf, ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { afterEach, describe, expect, test, vi } from 'vitest';

const RealDate = Date;
const cyclic = (at) => {
  const graph = { at };
  return Object.assign(graph, { self: graph });
};
const TEXT = '{"@id":1,"at":{"@type":"Date","value":3},"self":{"@ref":1}}';

function restore() {
  vi.useRealTimers();
  vi.unstubAllGlobals();
}
afterEach(restore);

describe.each([
  ['fake timers', () => vi.useFakeTimers()],
  ['a set system time', () => vi.setSystemTime(0)],
  ['a bare subclass', () => vi.stubGlobal('Date', class Clock extends RealDate {})],
])('under %s', (_name, fake) => {
  test('real and fake dates are Dates, meanwhile and afterwards', () => {
    const real = new Date(3);
    fake();
    const dates = [real, new Date(3)];
    expect(dates.map((at) => toJson(cyclic(at)))).toEqual([TEXT, TEXT]);
    expect(toObjects(TEXT).at).toBeInstanceOf(Date);
    restore();
    expect(dates.map((at) => toJson(cyclic(at)))).toEqual([TEXT, TEXT]);
    expect(Object.getPrototypeOf(toObjects(TEXT).at)).toBe(RealDate.prototype);
  });

  test('Date means Date in declarations and options', () => {
    fake();
    class Shift {
      from = new RealDate(1);
      to = new Date(2);
    }
    const registry = new ClassRegistry();
    const declared = { from: Date, to: Date };
    registry.registerClass(Shift, { fields: () => declared });
    const writing = new WriteOptionsBuilder().registry(registry).build();
    const reading = new ReadOptionsBuilder().addClassFactory(Date, ({ value }) => new Date(value + 1)).build();
    const keyed = mapOf(Date, Number);
    const shift = new Shift();
    for (const step of [() => {}, restore]) {
      step();
      expect(toJson(shift, writing)).toBe('{"@type":"Shift","from":1,"to":2}');
      expect(toObjects(TEXT, reading).at.getTime()).toBe(4);
      expect([...toObjects('{"5":1}', null, keyed).keys()].map(Number)).toEqual([5]);
    }
  });
});

test('a global class may be missing, and may arrive later', () => {
  const text = '{"@type":"URL","value":"https://example.com/"}';
  const RealUrl = URL;
  vi.stubGlobal('URL', undefined);
  expect(toObjects(toJson(new Set([1])))).toEqual(new Set([1]));
  expect(() => toObjects(text)).toThrow('this runtime has no URL');
  vi.stubGlobal('URL', RealUrl);
  expect(toJson(toObjects(text))).toBe(text);
});
