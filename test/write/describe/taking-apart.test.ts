import { ClassRegistry, ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { describe, expect, it, vi } from 'vitest';

class Note {}
class Money {}

describe('an object is taken apart once', () => {
  const shared = new Date(0);

  it.each([
    ['in a small tree', []],
    ['beside a shared object', [shared, shared]],
    ['beside many objects', Array.from({ length: 50 }, () => new Date(0))],
    ['beside a value that JSON lacks', [undefined]],
  ])('%s', (_, others) => {
    const get = vi.fn(() => 1);
    const writer = vi.fn(() => 5);
    const note = Object.defineProperty(new Note(), 'count', { get, enumerable: true });
    const options = new WriteOptionsBuilder().addCustomWrittenClass(Money, writer).build();
    expect(toJson([note, new Money(), others], options)).toContain(
      '[{"@type":"Note","count":1},{"@type":"Money","value":5},',
    );
    expect([get.mock.calls.length, writer.mock.calls.length]).toEqual([1, 1]);
  });

  it('even if its writer throws', () => {
    const writer = vi.fn(() => {
      throw new Error('no rate');
    });
    const options = new WriteOptionsBuilder().addCustomWrittenClass(Money, writer).build();
    expect(() => toJson([new Note(), new Money()], options)).toThrow('the writer of Money failed (no rate) at $[1]');
    expect(writer).toHaveBeenCalledOnce();
  });

  it.each([[[]], [[shared, shared]]])('so a later getter does not change what is written of it', (others) => {
    const list = [];
    const get = () => list.unshift(new Set());
    list.push(Object.defineProperty(new Note(), 'count', { get, enumerable: true }), others);
    expect(toJson(list)).toMatch(/^\[\{"@type":"Note","count":3\},\[/);
  });
});

describe('a view that holds its own buffer in a field', () => {
  class Samples extends Uint8Array {}
  const registry = new ClassRegistry();
  registry.registerClass(Samples);

  it('comes back as a window on that buffer, with its other fields', () => {
    const samples = Samples.of(1, 2);
    Object.assign(samples, { before: [1], memory: samples.buffer, after: new Date(3) });
    const json = toJson(samples, new WriteOptionsBuilder().registry(registry).build());
    const copy = toObjects(json, new ReadOptionsBuilder().registry(registry).build());
    expect(copy.memory).toBe(copy.buffer);
    expect([[...copy], copy.before, copy.after]).toEqual([[1, 2], [1], new Date(3)]);
  });
});

it('each getter of an object with very many keys runs once, and one that throws is named', () => {
  let reads = 0;
  const wide = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`key${index}`, index]));
  Object.defineProperty(wide, 'counted', { enumerable: true, get: () => ++reads });
  expect(toJson(wide)).toMatch(/"key299":299,"counted":1}$/);
  expect(reads).toBe(1);
  Object.defineProperty(wide, 'failing', { enumerable: true, get: () => expect.unreachable() });
  expect(() => toJson(wide)).toThrow(/at \$\.failing/);
});
