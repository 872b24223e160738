import { describe, expect, it } from 'vitest';
import { ShapeTable } from '../../src/parse/shape.js';
import { Tape, VALUE } from '../../src/parse/tape.js';
import { pathTo } from '../../src/parse/tape-path.js';
import { singly, tapeOf, treeOf } from './support.js';

describe('Tape', () => {
  const text = '{"a": [1,\r\n  \'x\\\ny\', /*\n*/ {"@@id": 1e3}],\r"b":null}';

  it.each([[[text]], [singly(text)]])('knows the position and path of every value', (chunks) => {
    const tape = tapeOf(chunks);
    const places = Array.from({ length: tape.length }, (_, slot) => {
      const { line, column } = tape.positionOf(slot);
      return `${line}:${column} ${pathTo(tape, slot).join('/')}`;
    });
    expect(places).toEqual(['1:1 ', '1:7 a', '1:8 a/0', '2:3 a/1', '4:4 a/2', '4:13 a/2/@@id', '5:5 b']);
  });

  it('takes more slots after parsing, which have no place', () => {
    const tape = tapeOf(['[1]']);
    const slot = tape.add(VALUE, tape.store('added'));
    expect([tape.valueAt(slot), tape.positionOf(slot), pathTo(tape, slot)]).toEqual(['added', undefined, []]);
  });

  it('gives back every number, whether or not it fits in a payload', () => {
    const numbers = '0,-0,0.0,-0.0,1,1.0,-1,0.5,2147483647,2147483648,-2147483648,4294967296,4294967297,1e3,1e999';
    const many = `[${Array(1000).fill(numbers)}]`;
    expect(treeOf(tapeOf([many]))).toEqual(JSON.parse(many));
  });

  it.each(['é', '\u0080', '中', '😀', '\ud800', '\udc00\ud800', '😀é😀'])(
    'holds text with %j in it, rare or dense',
    (wide) => {
      for (const padding of [0, 3, 40, 5000]) {
        const value = Array.from({ length: 1 + Math.floor(100_000 / (padding + 30)) }, (_, index) => ({
          [wide]: wide.repeat(index % 4) + 'x'.repeat(padding),
          n: index,
        }));
        const unescaped = JSON.stringify(value).replace(/\\u(d...)/g, (_, hex) =>
          String.fromCharCode(Number.parseInt(hex, 16)),
        );
        expect(JSON.stringify(treeOf(tapeOf([unescaped])))).toBe(JSON.stringify(value));
      }
    },
  );

  it.each([
    '{"a"}',
    '{"a" }',
    '{a}',
    '{"a",}',
    '{"a" 1}',
    '{"a"::1}',
    '{"a""b":1}',
    '{"a":}',
    '[{"a":1},{"a"}]',
    '[1:2]',
  ])('is not made of %s', (text) => {
    for (const chunks of [[text], singly(text)]) expect(() => tapeOf(chunks)).toThrow(/expected/);
  });

  it('lends a released tape to one taker only', () => {
    const released = tapeOf(['["a"]']);
    released.release();
    expect(Tape.take()).toBe(released);
    expect(released.length).toBe(0);
    expect(Tape.take()).not.toBe(released);
  });

  it('lends the memory of a large tape to one taker only', () => {
    const lists = ['a', 'b', 'c'].map((prefix) => Array.from({ length: 40_000 }, (_, index) => prefix + index));
    tapeOf([JSON.stringify(lists[0])]).release();
    const tapes = lists.map((list) => tapeOf([JSON.stringify(list)]));
    expect(tapes.map((tape) => treeOf(tape))).toEqual(lists);
  });
});

describe('shapes', () => {
  it('are shared by objects with the same keys, however spelled, and keep duplicates', () => {
    const tape = tapeOf(['[{"a":1,"a":2},{a:1,"\\u0061":2}]']);
    expect(tape.shapeAt(1).keys).toEqual(['a', 'a']);
    expect(tape.shapeAt(4)).toBe(tape.shapeAt(1));
  });

  it('hold the keys of nested dictionaries', () => {
    const dictionary = (value) => Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`k${index}`, value]));
    const value = [dictionary(dictionary(1)), { ['long'.repeat(99)]: { a: 1 }, b: 2 }];
    expect(treeOf(tapeOf([JSON.stringify(value)]))).toEqual(value);
  });

  it('are shared before long where many keys have come that never did again', () => {
    const table = new ShapeTable();
    for (let index = 0; index < 2000; index++) expect(table.shapeOf([`k${index}`]).keys).toEqual([`k${index}`]);
    const shapes = Array.from({ length: 100 }, () => table.shapeOf(['a', 'b']));
    expect(shapes.map(({ keys }) => keys.join())).toEqual(shapes.map(() => 'a,b'));
    expect(shapes[99]).toBe(shapes[40]);
  });

  it('are forgotten once there are too many', () => {
    const table = new ShapeTable();
    const first = table.shapeOf(['a', 'b']);
    expect(table.shapeOf(['a', 'b'])).toBe(first);
    for (let index = 0; index < 50_000; index++) table.shapeOf([`k${index >> 8}`, `k${index}`]);
    expect(table.shapeOf(['a', 'b'])).not.toBe(first);
  });
});
