import { ClassRegistry, ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { describe, expect, test } from 'vitest';
import { byEsbuild, expectRefusal, run, tsc } from './support.js';

const legacy = { experimentalDecorators: true };
const tsconfigRaw = { compilerOptions: legacy };
let count = 0;

describe.each([
  ['tsc for ES2022', tsc('ES2022', legacy)],
  ['tsc for ES2020', tsc('ES2020', legacy)],
  ['tsc with metadata', tsc('ES2022', { ...legacy, emitDecoratorMetadata: true, useDefineForClassFields: false })],
  ['esbuild for ES2022', byEsbuild('es2022', { tsconfigRaw })],
  ['esbuild for ES2020', byEsbuild('es2020', { tsconfigRaw })],
])('under experimentalDecorators, by %s', (_name, compile) => {
  const registry = new ClassRegistry();
  const write = (value) => toJson(value, new WriteOptionsBuilder().registry(registry).omitRootTypeInfo().build());
  const read = (text, type) => toObjects(text, new ReadOptionsBuilder().registry(registry).build(), type);

  test.each(['@serializable', '@serializable()', '@serializable({ version: 1 })'])('%s registers', (decorator) => {
    const name = `LegacyDecorated${++count}`;
    const type = run(compile(`${decorator} class ${name} { @field(() => Date) at }`), name);
    const copy = toObjects(`{"@type":"${name}","at":5}`);
    expect([copy instanceof type, copy.at]).toEqual([true, new Date(5)]);
  });

  test('fields are declared, renamed, ignored and inherited, and a parent gains none of its child', () => {
    const [Base, A] = run(
      compile(`
        class Base { @field(() => Date, { name: 'born-on' }) born = new Date(1); @ignore secret = 's'; }
        class A extends Base { @field(() => A) self = this; @field(() => BigInt) size = 2n; }`),
      '[Base, A]',
    );
    const text = write(new A());
    expect(text).toBe('{"@id":1,"born-on":1,"self":{"@ref":1},"size":2}');
    const copy = read(text, A);
    expect({ ...copy }).toEqual({ born: new Date(1), self: copy, size: 2n });
    expect(read('{"size":2}', Base).size).toBe(2);
  });

  test('a pair of getter and setter, and an accessor, are carried', () => {
    const A = run(
      compile(`class A {
        @field(() => Date) accessor at = new Date(1);
        @field(() => Number) get twice() { return 2 * this.half; }
        set twice(value) { this.half = value / 2; }
        @ignore half = 1;
      }`),
    );
    const text = write(Object.assign(new A(), { at: new Date(7), half: 4 }));
    expect(text).toBe('{"at":7,"twice":8}');
    expect(read(text, A)).toMatchObject({ at: new Date(7), half: 4 });
  });

  test('a getter does not answer for other private state', () => {
    const A = run(compile('class A { #a = 1; @field() get b() { return this.#a; } set b(b) {} }'));
    expectRefusal(() => write(new A()), '#private', 'PRIVATE_STATE');
  });

  test.each([
    ['@field() static x', 'on the static field x'],
    ['@ignore m() {}', 'on the method m'],
    ['constructor(@field() x) {}', 'on the parameter 0'],
    ['@field x', 'without parentheses'],
    ['@ignore() x', 'without parentheses'],
    ['@serializable x', 'expected @serializable on a class'],
  ])('refuses %s', (body, message) => expectRefusal(() => run(compile(`class A { ${body} }`)), message));
});
