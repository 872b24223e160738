import { expect, test, vi } from 'vitest';

const ORIGIN = Symbol.for('json-io-ts.options');

async function loadCopy() {
  vi.resetModules();
  return import('../../src/index.js');
}
const [one, other] = [await loadCopy(), await loadCopy()];

/** Options as another release has them: other settings, and an origin without the later properties. */
function ofAnotherRelease(options, changes, choices) {
  const settings = Object.entries({ ...options, ...changes }).filter(([, value]) => value !== 'absent');
  const origin = { direction: options[ORIGIN].direction, choices };
  return Object.defineProperty(Object.fromEntries(settings), ORIGIN, { value: origin });
}

test('options of an older release get the settings and aliases that it lacked, and keep their own', () => {
  const current = new one.WriteOptionsBuilder().prettyPrint().build();
  const aliases = current.aliases.slice(0, 237);
  const older = ofAnotherRelease(
    current,
    { json5: 'absent', excludedFields: 'absent', aliases },
    { prettyPrint: true },
  );
  expect(other.toJson(new Set(), older)).toBe('{\n  "@type": "Set",\n  "@items": []\n}');
  expect(new other.WriteOptionsBuilder(older).build()).toEqual({ ...current, registry: expect.anything() });
});

test('default options that an older release put in the shared state serve, with their permanent settings', () => {
  one.WriteOptionsBuilder.addPermanentExcludedField(Error, 'secret');
  const holder = globalThis[Symbol.for('json-io-ts.shared')].values.get('default-options');
  holder.write = ofAnotherRelease(holder.write, { fieldFilters: 'absent', lossless: 'absent' });
  expect(other.toJson(Object.assign(new Error('a'), { secret: 1 }))).toBe('{"@type":"Error","message":"a"}');
});

test('a choice that only a newer release knows is refused', () => {
  const newer = ofAnotherRelease(new one.WriteOptionsBuilder().build(), { sparkle: true }, { sparkle: true });
  expect(() => other.toJson(1, newer)).toThrow('the option sparkle comes from a newer release');
});

test('the first release, which goes by the direction alone, refuses options that it would ignore', () => {
  expect(new one.WriteOptionsBuilder().prettyPrint().build()[ORIGIN].direction).toBe('write');
  const options = new one.WriteOptionsBuilder().json5().build();
  expect(options[ORIGIN].direction).toBe("a newer release's write");
  expect(other.toJson({ a: 1 }, options)).toBe('{a:1}');
});

test('each copy has a default registry of its own class, and they hold the same', () => {
  class Parcel {}
  one.registerClass(Parcel);
  const { registry } = new other.ReadOptionsBuilder(new one.ReadOptionsBuilder().build()).build();
  expect(registry).toBeInstanceOf(other.ClassRegistry);
  expect(other.toObjects('{"@type":"Parcel"}')).toBeInstanceOf(Parcel);
});

test.each([
  ['CaseInsensitiveMap', [['Key', 1]], 'KEY'],
  ['CaseInsensitiveSet', ['Key'], 'KEY'],
  ['TrackingMap', new Map([['Key', 1]]), 'Key'],
])(
  "a %s of one copy is an instance of the other's, and a subclass works whichever copy made it",
  (name, entries, key) => {
    class Subclass extends one[name] {}
    const [plain, copy] = other.deepCopy([new one[name](entries), new Subclass(entries)]);
    expect([plain instanceof one[name], plain instanceof Subclass, new Map() instanceof one[name]]).toEqual([
      true,
      false,
      false,
    ]);
    expect([copy instanceof Subclass, copy.size, copy.has(key)]).toEqual([true, 1, true]);
  },
);
