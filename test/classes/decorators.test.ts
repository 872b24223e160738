import { describe, expect, test } from 'vitest';
import { classInfoOf } from '../../src/classes/class-info.js';
import { ownSpecOf, typeNamed } from '../../src/classes/registry/lookup.js';
import { ClassRegistry, defaultRegistry } from '../../src/classes/registry/registry.js';
import { compilers, expectRefusal, run } from './support.js';

describe.each(compilers)('compiled by %s', (compiler, compile) => {
  const define = (source, result?) => run(compile(source), result);
  const infoOf = (source) => classInfoOf(new ClassRegistry(), define(source));

  test('@serializable registers a class under the name it was written with', () => {
    const name = compiler.replaceAll(' ', '_');
    const type = define(`@serializable class ${name} { static self = ${name} }`, name);
    expect(typeNamed(defaultRegistry(), name)).toBe(type);
  });

  test.each(['class extends type {}', 'new Proxy(type, {})'])('it records the final class: %s', (replacement) => {
    const type = define(`const wrap = (type) => ${replacement};
      @wrap @serializable({ replace: true }) class A { @field() #x = 1 }`);
    expect(typeNamed(defaultRegistry(), 'A')).toBe(type);
    expect(classInfoOf(defaultRegistry(), type)).toMatchObject({ name: 'A', privateMembers: 'handled' });
  });

  test("its spec holds in every registry, under that registry's own", () => {
    const type = define(`@serializable({ name: 'x.A', version: 2, replace: true }) class A {}`);
    const registry = new ClassRegistry();
    expect(typeNamed(registry, 'x.A')).toBeUndefined();
    expect(classInfoOf(registry, type)).toMatchObject({ name: 'x.A', version: 2, privateMembers: 'none' });
    registry.registerClass(type, { version: 3, name: undefined });
    expect(ownSpecOf(registry, type)).toMatchObject({ name: 'x.A', version: 3 });
    expect(ownSpecOf(registry, class extends type {})).toBeUndefined();
  });

  test('fields are inherited, and do not leak to the parent', () => {
    const [parent, child] = define(
      `class B { @field(() => A) next; @field(() => Number) id; @ignore cache = 1 }
      class A extends B { @field(() => String, { name: 'ID' }) id = ''; @field() any }`,
      '[B, A]',
    );
    const info = classInfoOf(defaultRegistry(), class extends child {});
    expect(Object.fromEntries(info.fields)).toEqual({
      next: { type: child },
      id: { type: String, name: 'ID' },
      cache: { ignore: true },
      any: {},
    });
    expect(info).toMatchObject({ construct: false, privateMembers: 'none' });
    expect([...classInfoOf(defaultRegistry(), parent).fields.keys()]).toEqual(['next', 'id', 'cache']);
  });

  test.each([
    ['@field() #x = 1; peek() { return this.#x }', true],
    ['@field() accessor x = 1; peek() { return this.x }', true],
    ['@field() accessor #x = 1; peek() { return this.#x }', true],
    ['y = 1; @field() get #x() { return this.y } @field() set #x(y) { this.y = y } peek() { return this.y }', true],
    ['y = 1; @field() get x() { return this.y } set x(y) { this.y = y } peek() { return this.y }', false],
  ])('reaches %s', (body, construct) => {
    const type = define(`class A { ${body} }`);
    const info = classInfoOf(defaultRegistry(), type);
    const instance = new type();
    expect(info.fields.get('x').access.get(instance)).toBe(1);
    info.fields.get('x').access.set(instance, 2);
    expect(instance.peek()).toBe(2);
    expect(info).toMatchObject({ construct, privateMembers: construct ? 'handled' : 'none' });
  });

  test.each([
    ['class A { @ignore #x = 1; @field() #y; #m() {} }', 'handled'],
    ['class A { @ignore accessor x = 1 }', 'handled'],
    ['class A { @field() #x = 1; #y = 2 }', 'unhandled'],
    ['class A { @field() #x = 1; accessor y = 2 }', 'unhandled'],
    ['class A { @field() x = 1; accessor y = 2 }', 'unhandled'],
    ['class B { #y = 2 } class A extends B { @field() #x = 1 }', 'unhandled'],
    ['class B { @field() #x = 1 } class A extends B { #y = 2 }', 'unhandled'],
    ['@serializable({ replace: true }) class A { @field() #x = 1; #y }', 'unhandled'],
    ['@serializable({ replace: true }) class A { @field() x; static #n = 0; static n() { return A.#n } }', 'none'],
  ])('%s is %s', (source, expected) => expect(infoOf(source).privateMembers).toBe(expected));

  test.each([
    'class A { @field(undefined, SPEC) #x = 1; @field() x = 2 }',
    'class A { @field(undefined, SPEC) #x = 1; x = 2 }',
    'class B { constructor() { this.x = 2 } } class A extends B { @field(undefined, SPEC) #x = 1 }',
    'class B { @field() #x = 2 } class A extends B { @field(undefined, SPEC) #x = 1 }',
  ])('a clash needs a name: %s', (source) => {
    expectRefusal(() => infoOf(source.replace('SPEC', '{}')), 'A.#x and another field', 'FIELD_CONFLICT');
    const type = define(source.replace('SPEC', '{ name: "own" }'));
    const { name, access } = classInfoOf(defaultRegistry(), type).fields.get('#x');
    expect([name, access.get(new type())]).toEqual(['own', 1]);
  });

  test('a public face of a private field is no clash', () => {
    const pair = 'get x() { return this.#x } set x(x) { this.#x = x } reset() { this.x = 0 }';
    expect([...infoOf(`class A { @field() #x; ${pair} }`).fields.keys()]).toEqual(['x']);
    expect(infoOf(`class A { @ignore #x; @field() ${pair} }`).fields.get('x').ignore).toBeUndefined();
    expect(infoOf('class A { @ignore #x; x = 1 }').fields.size).toBe(0);
  });

  test.each([
    ['@field() static x', 'on the static field x'],
    ['@ignore m() {}', 'on the method m'],
    ['@field() [Symbol.iterator]', 'symbol-keyed'],
    ['@field x', 'without parentheses'],
    ['@ignore() x', 'without parentheses'],
    ['@field(Date) x', 'but found the class Date'],
    ['@field(() => undefined) x', 'import cycle'],
    ['@field(() => Date, { nam: "y" }) x', 'unknown setting "nam"'],
    ['@field() get #x() { return 1 }', 'both its getter and its setter'],
    ['@serializable x', 'expected @serializable on a class'],
  ])('refuses %s', (body, message) => expectRefusal(() => infoOf(`class A { ${body} }`), message));
});
