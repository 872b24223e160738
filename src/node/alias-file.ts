import { readFileSync } from 'node:fs';
import { parseAliases } from '../classes/registry/aliases.js';
import { ByteDecoder } from '../parse/decoder.js';
import { ioFailure } from '../stream/failures.js';
import { absolutePath, type FilePath } from './paths.js';

/** Reads a file of `full.name = Alias` lines and `#` comments into the map that `aliasTypeNames` takes. */
export function loadAliasFile(path: FilePath): Map<string, string> {
  const file = absolutePath(path);
  try {
    const decoder = new ByteDecoder(undefined);
    const aliases = parseAliases(decoder.write(readFileSync(file)) + decoder.end());
    return new Map(aliases.map(({ type, alias }) => [String(type), alias]));
  } catch (cause) {
    throw ioFailure(`read ${file}`, cause);
  }
}
