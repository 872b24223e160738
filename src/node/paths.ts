import { isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { JsonIoError } from '../base/error.js';
import { escapeInvisible } from '../base/wording.js';
import { invalidArgument } from '../stream/failures.js';

/** A path, or a `file:` URL. */
export type FilePath = string | URL;

/** Checks a path, and makes it absolute so that a later `chdir` cannot move it. */
export function absolutePath(location: unknown): string {
  let path = location;
  if (typeof path !== 'string' || path.startsWith('file://')) {
    try {
      path = fileURLToPath(path as FilePath);
    } catch {
      path = undefined;
    }
  }
  if (typeof path !== 'string' || path === '' || path.includes('\0')) {
    throw invalidArgument('a path or a file: URL', location);
  }
  return isAbsolute(path) ? path : within(process.cwd(), path);
}

/** Joins paths as the system will read them. Outside Windows, `link/..` must not be simplified away. */
export function within(folder: string, path: string): string {
  if (sep !== '/') return resolve(folder, path);
  return isAbsolute(path) ? path : `${folder === '/' ? '' : folder}/${path}`;
}

/** An error about the content of a file, with the file before its message. A failure of the system has it already. */
export function namingFile(error: unknown, file: string): unknown {
  if (!(error instanceof JsonIoError) || error.code === 'IO') return error;
  return new JsonIoError(error.code, `${escapeInvisible(file)}: ${error.message}`, error);
}
