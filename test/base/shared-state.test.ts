import { expect, test, vi } from 'vitest';

async function loadCopy() {
  vi.resetModules();
  return {
    ...(await import('../../src/base/shared-state.js')),
    ...(await import('../../src/classes/registry/registry.js')),
    ...(await import('../../src/classes/registry/lookup.js')),
    ...(await import('../../src/classes/class-info.js')),
    ...(await import('../../src/classes/decorators/decorators.js')),
  };
}
const one = await loadCopy();
const other = await loadCopy();

test('two copies share state, and keep it out of sight', () => {
  expect(one.ClassRegistry).not.toBe(other.ClassRegistry);
  const state = one.sharedState('example', () => ({}));
  expect(other.sharedState('example', () => ({}))).toBe(state);
  expect(Object.getOwnPropertyDescriptor(globalThis, Symbol.for('json-io-ts.shared')).enumerable).toBe(false);
});

test("one copy understands the other's registries and decorators", () => {
  const before = other.currentRevision();
  @one.serializable
  class Invoice {
    @one.field(() => Date) due;
  }
  expect(other.currentRevision()).toBeGreaterThan(before);
  expect(other.typeNamed(other.defaultRegistry(), 'Invoice')).toBe(Invoice);
  const registry = new one.ClassRegistry();
  expect(other.isRegistry(registry)).toBe(true);
  expect(other.classInfoOf(registry, Invoice).fields.get('due')).toEqual({ type: Date });
});
