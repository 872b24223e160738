import { expect, test, vi } from 'vitest';
import { classInfoOf } from '../../src/classes/class-info.js';
import { ClassRegistry } from '../../src/classes/registry/registry.js';
import { arrayOf } from '../../src/contracts/declared-types.js';
import { expectRefusal, run } from './support.js';

class Base {}
class Middle extends Base {}
class Leaf extends Middle {}

test('merges down the chain, and calls fields() only when asked', () => {
  const registry = new ClassRegistry();
  const [first, second, migrate] = [() => {}, () => {}, (fields) => fields];
  const fields = vi.fn(() => ({ id: { type: Number, required: true }, tags: arrayOf(String) }));
  registry.registerClass(Base, { fields, construct: true, version: 2, migrate, afterRead: first });
  registry.registerClass(Leaf, { fields: () => ({ at: Date, id: String }), version: 3, afterRead: second });
  expect(fields).not.toHaveBeenCalled();

  const leaf = classInfoOf(registry, Leaf);
  expect([...leaf.fields]).toEqual([
    ['id', { type: String }],
    ['tags', { type: arrayOf(String) }],
    ['at', { type: Date }],
  ]);
  expect(leaf).toMatchObject({
    name: 'Leaf',
    construct: true,
    version: 3,
    migrate: undefined,
    afterRead: [first, second],
  });
  expect(classInfoOf(registry, Middle)).toMatchObject({ name: undefined, version: 2, migrate });
  expect(classInfoOf(new ClassRegistry(), Leaf)).toMatchObject({ construct: false, version: 1, afterRead: [] });
});

test.each([
  [() => ({ boss: undefined }), /for Base.boss but found undefined. An import cycle/],
  [() => ({ boss: { type: undefined } }), 'import cycle'],
  [() => ({ boss: arrayOf(undefined) }), /fields\(\) of Base failed: .* import cycle/],
  [() => ({ tags: [String] }), 'such as arrayOf(String) for Base.tags but found an array'],
  [() => ({ id: { typ: Number } }), 'unknown setting "typ" in the spec of Base.id'],
  [() => ({ id: { required: true, ignore: true } }), 'both required and ignored'],
  [() => {}, 'with the parentheses'],
  [() => run('const fields = { boss: A }; class A {}'), 'import cycle', 'CALLBACK_FAILED'],
])('refuses bad fields: %#', (fields, message, code = undefined) => {
  const registry = new ClassRegistry();
  registry.registerClass(Base, { fields });
  expectRefusal(() => classInfoOf(registry, Leaf), message, code);
});
