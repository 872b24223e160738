import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { GraphCache } from 'json-io-ts/node';
import { temporaryFolder } from '../helpers.js';

/** A cache, in a new folder unless one is given, with what it reports. */
export function openCache({ directory = temporaryFolder(), ...options } = {}) {
  const errors = [];
  const cache = new GraphCache({ directory, onError: (error, key) => errors.push([error.code, key]), ...options });
  const entryFiles = () =>
    readdirSync(directory)
      .filter((name) => name.endsWith('.json-io-cache'))
      .map((name) => join(directory, name));
  return { cache, directory, errors, entryFiles };
}

/** Those of the keys that the cache has. */
export async function present(cache, keys: Iterable<string>) {
  const found = [];
  for (const key of keys) if (await cache.has(key)) found.push(key);
  return found;
}
