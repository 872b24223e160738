const from = (name, functionsOf) => async () => functionsOf(await import(name));

/**
 * A `peer` writes JSON, as we do. A `limit` is the engine's own or binary, and shows what is possible. Each is loaded
 * by itself, so that a fresh process can time that.
 */
export const LIBRARIES = [
  { name: 'json-io-ts', role: 'ours', load: from('json-io-ts', (it) => ({ write: it.toJson, read: it.toObjects })) },
  { name: 'devalue', role: 'peer', load: from('devalue', (it) => ({ write: it.stringify, read: it.parse })) },
  { name: 'flatted', role: 'peer', load: from('flatted', (it) => ({ write: it.stringify, read: it.parse })) },
  {
    name: 'seroval',
    role: 'peer',
    load: from('seroval', (it) => ({
      write: (value) => JSON.stringify(it.toJSON(value)),
      read: (text) => it.fromJSON(JSON.parse(text)),
    })),
  },
  { name: 'superjson', role: 'peer', load: from('superjson', (it) => ({ write: it.stringify, read: it.parse })) },
  { name: 'JSON', role: 'limit', load: async () => ({ write: JSON.stringify, read: JSON.parse }) },
  { name: 'node:v8', role: 'limit', load: from('node:v8', (it) => ({ write: it.serialize, read: it.deserialize })) },
  {
    name: 'msgpackr',
    role: 'limit',
    load: from('msgpackr', ({ Packr }) => {
      const packr = new Packr({ structuredClone: true });
      return { write: (value) => packr.pack(value), read: (bytes) => packr.unpack(bytes) };
    }),
  },
];

/** All libraries with their functions, or ours and those that `AGAINST` matches. */
export function loadLibraries() {
  const wanted = LIBRARIES.filter(({ name, role }) => role === 'ours' || name.match(process.env.AGAINST));
  return Promise.all(wanted.map(async (library) => ({ ...library, ...(await library.load()) })));
}
