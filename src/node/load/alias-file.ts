import { readFileSync } from 'node:fs';
import { JsonIoError } from '../../base/error.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { parseAliases } from '../../classes/registry/aliases.js';
import { ByteDecoder } from '../../parse/charsets/decoder.js';
import { ioFailure } from '../../stream/failures.js';
import { absolutePath, type FilePath, namingFile } from '../paths.js';

/** Reads a file of `full.name = Alias` lines and `#` comments into the map that `aliasTypeNames` takes. */
export function loadAliasFile(path: FilePath): Map<string, string> {
  const file = absolutePath(path);
  try {
    const aliases = parseAliases(textOf(readFileSync(file)));
    return new Map(aliases.map(({ type, alias }) => [String(type), alias]));
  } catch (cause) {
    throw namingFile(ioFailure(`read ${file}`, cause), file);
  }
}

function textOf(bytes: Uint8Array): string {
  const decoder = new ByteDecoder(undefined);
  let text = '';
  try {
    text = decoder.write(bytes);
    return text + decoder.end();
  } catch (error) {
    if (!(error instanceof UnplacedError)) throw error;
    const line = (text + decoder.textBeforeFault).split(/\r\n?|\n/).length;
    throw new JsonIoError(error.code, `${error.problem} on line ${line}. Save the file as UTF-8.`, { line });
  }
}
