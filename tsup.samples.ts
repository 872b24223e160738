// What programs commonly do, from the least to the most. The code that each sample adds is a stage of Node's build.
import type * as library from './src/index.js';

const SCALARS = [0, -1.5, 1e30, 0.1 + 0.2, 'text', 'é "\n', true, null];
const VALUES = [undefined, 1n, Number.NaN, /a/, Uint8Array.of(1), Float64Array.of(1), 'é'.repeat(9999)];

function graphOf({ prototype }: { prototype: object }, length: number): object {
  const owner = { members: [] as object[] };
  const member = (index: number) => ({ index, owner, at: new Date(index), tags: new Set(['a']), peers: [] });
  owner.members = Array.from({ length }, (_, index) => Object.setPrototypeOf(member(index), prototype));
  return [new Set(owner.members), owner, ...owner.members, new Map([['key', owner]]), new Map([[owner, 1]])];
}

export const SAMPLES: Record<string, (io: typeof library) => void> = {
  plain({ toJson, toObjects }) {
    for (const value of [
      { list: SCALARS },
      { list: SCALARS, at: new Date(0) },
      [SCALARS, [], [], [], [], [], new Date(0)],
    ]) {
      toObjects(toJson(value));
    }
  },

  graphs({
    arrayOf,
    ReadOptionsBuilder,
    registerClass,
    registerClasses,
    setOf,
    toJson,
    toObjects,
    WriteOptionsBuilder,
  }) {
    class Member {}
    class Declared {}
    registerClasses([Member]);
    registerClass(Declared, { version: 2, fields: () => ({ at: Date, tags: setOf(String), peers: arrayOf(Member) }) });
    const keys = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`key ${index}`, index]));
    const large = [graphOf(Member, 999), graphOf(Declared, 9), graphOf(Object, 9), SCALARS, VALUES, keys];
    for (const builder of [new WriteOptionsBuilder(), new WriteOptionsBuilder().prettyPrint().isoDateFormat()]) {
      for (const value of [graphOf(Member, 1), large]) {
        toObjects(new TextEncoder().encode(toJson(value, builder.build())), new ReadOptionsBuilder().build());
      }
    }
    for (const _ of 'ab') toObjects(JSON.stringify(new Array(99_999).fill({ name: 'a' })));
    toObjects('[{"@version":2,"at":"2020-01-01T00:00:00Z"}]', null, arrayOf(Declared));
  },
};
