// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are source code
import { describe, expect, test } from 'vitest';
import { classInfoOf } from '../../../src/classes/class-info.js';
import { ClassRegistry } from '../../../src/classes/registry/registry.js';
import { membersInSource } from '../../../src/classes/source-scan/private-members.js';
import { isNativeFunction } from '../../../src/classes/source-scan/reflect.js';
import { byEsbuild, compilers, run } from '../support.js';

const RESET = { construct: true, privateState: 'reset' };

function verdict(type, spec = {}) {
  const registry = new ClassRegistry();
  registry.registerClass(type, { name: 'A', ...spec });
  return classInfoOf(registry, type).privateMembers;
}

const VERDICTS = {
  nothing: ['none', 'none', 'none'],
  methods: ['unhandled', 'handled', 'handled'],
  state: ['unhandled', 'unhandled', 'handled'],
};

describe.each([['nothing', (source) => source], ['a minifier', byEsbuild('es2022', { minify: true })], ...compilers])(
  'compiled by %s',
  (_, compile) => {
    test.each([
      ['class A { #x }', 'state'],
      ['class A { #größe = 1; get() { return this.#größe } }', 'state'],
      ['class A { #instances = [] }', 'state'],
      ['class A { #f = () => 1; #m() {} }', 'state'],
      ['class A { static n = 1\n #x = 1 }', 'state'],
      ['class A { m(a) { return a / 2 + `${{ a }.a}}` + a++ / 2 } #x = 1; n = 1 / 2 }', 'state'],
      ['class A { m(a) { if (a) /[/{\'"]/.test(a); return /`/ } #x }', 'state'],
      ['class B { #x = 1 } class A extends B {}', 'state'],
      ['class A extends class { #x = 1; m() { return this.#x } } {}', 'state'],
      ['const mix = () => Object; class A extends mix({}) { #x = 1 }', 'state'],
      ['class A { #x = 1; static toString() { return "" } }', 'state'],
      ['class A { #m() {} n() { this.#m() } }', 'methods'],
      ['class A { get #x() { return 1 } async *#m() {} y = this.#x }', 'methods'],
      ["class A { a = \"#x\"; b = '\\'#y'; c = `#z ${`#w`}`; d = /#fff/; /* #v */ // #u\n }", 'nothing'],
      [
        'class A { static #n = 0; static async *#m() {} static get #g() { return A.#n } a = A.#n; b = #n in A }',
        'nothing',
      ],
      [
        'class A { static Inner = class { #x = 1 }; m() { return class B { #y = 1; y() { return this.#y } } } }',
        'nothing',
      ],
      ['const _seen = new WeakSet(); class A { constructor() { _seen.add(this) } }', 'nothing'],
      ['class A { accessor = 1; m() { return "__privateAdd(this, _x)" } }', 'nothing'],
      ['class A extends URL {}', 'nothing'],
    ])('%s has %s', (source, has) => {
      const type = run(compile(source));
      expect([verdict(type), verdict(type, { construct: true }), verdict(type, RESET)]).toEqual(VERDICTS[has]);
    });
  },
);

test.each([
  ['class A { constructor() { _classPrivateFieldInitSpec(this, _x, 1); } }', 1, false],
  ['class A { constructor() { _classPrivateMethodInitSpec(this, _A_brand); } }', 0, true],
  ['function A() { var _this = _callSuper(this, A); _classPrivateFieldInitSpec$1(_this, _x, 1); }', 1, false],
  [
    'class A { constructor() { Object.defineProperty(this, _x, { writable: true, value: 1 }); } m() { _classPrivateFieldLooseBase(this, _x)[_x]; } }',
    1,
    false,
  ],
  [
    'class A { constructor() { Object.defineProperty(this, _m, { value: _m2 }); } n() { _classPrivateFieldLooseBase(this, _m)[_m](); } }',
    0,
    true,
  ],
  ['class A { constructor() { Object.defineProperty(this, _key, { writable: true, value: 1 }); } }', 0, false],
  ['class A { constructor() { (0, _class_private_field_init._)(this, _x, {}); } }', 1, false],
  [
    'class { constructor() { _x.set(this, 1); } m() { (0, tslib_1.__classPrivateFieldGet)(this, _x, "f"); } }',
    1,
    false,
  ],
  ['class A { accessor x = 1; accessor #y; static accessor z; accessor\n w }', 2, false],
])('counts the members of %s', (source, privateFields, hasPrivateMethods) => {
  expect(membersInSource(source, 'A')).toMatchObject({ privateFields, hasPrivateMethods });
});

test('a reset covers ancestors, but not what a subclass adds', () => {
  const [parent, plain, secretive] = run('class A { #x }', '[A, class extends A {}, class extends A { #y }]');
  const registry = new ClassRegistry();
  registry.registerClass(parent, RESET);
  expect(classInfoOf(registry, plain).privateMembers).toBe('handled');
  expect(classInfoOf(registry, secretive).privateMembers).toBe('unhandled');
});

test('tells native functions from those that only mention it', () => {
  const functions = [Map, Promise, class {}, run('function A() { return "{ [native code] }" }')];
  expect(functions.map(isNativeFunction)).toEqual([true, true, false, false]);
});
