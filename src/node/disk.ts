import fs, { type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { JsonIoError } from '../base/error.js';
import { ioFailure } from '../stream/failures.js';
import { type Steps, step } from './steps.js';

/** The functions of `node:fs` that are used, each with the signature of its blocking form. */
interface SystemCalls {
  open(path: string, flags: string | number, mode?: number): number;
  close(fd: number): void;
  read(fd: number, into: Uint8Array, offset: number, length: number, position: number | null): number;
  write(fd: number, bytes: Uint8Array, offset: number, length: number): number;
  fsync(fd: number): void;
  fstat(fd: number): Stats;
  fchmod(fd: number, mode: number): void;
  fchown(fd: number, uid: number, gid: number): void;
  stat(path: string): Stats;
  lstat(path: string): Stats;
  access(path: string, mode: number): void;
  readlink(path: string): string;
  readdir(path: string): string[];
  mkdir(path: string): void;
  rename(from: string, to: string): void;
  unlink(path: string): void;
  utimes(path: string, accessedAt: number, modifiedAt: number): void;
}

type SystemCall = (...args: never[]) => unknown;

/** Calls of the file system on behalf of one file. A failure is an `IO` error with the system's as the cause. */
export class Disk {
  private readonly action: string;

  /** `verb` and `path` word the errors: "could not save /data/a.json". */
  constructor(verb: string, path: string) {
    this.action = `${verb} ${path}`;
  }

  /** Makes one call. */
  call<Name extends keyof SystemCalls>(
    name: Name,
    ...args: Parameters<SystemCalls[Name]>
  ): Steps<ReturnType<SystemCalls[Name]>> {
    return this.run(fs[`${name}Sync` as const], fs[name], args);
  }

  /** The one true spelling of a path that exists. Only the system's own function also settles the letter case. */
  realPath(path: string): Steps<string> {
    return this.run(fs.realpathSync.native, fs.realpath.native, [path]);
  }

  /** Writes all the bytes, however few the system takes at a time. */
  *writeAll(fd: number, bytes: Uint8Array): Steps {
    for (let offset = 0; offset < bytes.length; ) {
      const written = yield* this.call('write', fd, bytes, offset, bytes.length - offset);
      if (written === 0) throw this.failure(new Error('the device takes no more bytes'));
      offset += written;
    }
  }

  /** Reads `length` bytes, or fewer if the file ends first. A null position reads on from the last read. */
  *readUpTo(fd: number, length: number, position: number | null): Steps<Buffer> {
    const bytes = Buffer.allocUnsafe(length);
    let filled = 0;
    while (filled < length) {
      const count = yield* this.call(
        'read',
        fd,
        bytes,
        filled,
        length - filled,
        position === null ? null : position + filled,
      );
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  }

  /** Opens a file for the length of a procedure. */
  *using<T>(path: string, flags: string | number, use: (fd: number) => Steps<T>, mode = 0o666): Steps<T> {
    const fd = yield* this.call('open', path, flags, mode);
    let result: T;
    try {
      result = yield* use(fd);
    } catch (error) {
      yield* attempt(this.call('close', fd));
      throw error;
    }
    yield* this.call('close', fd);
    return result;
  }

  /** Makes the names in a folder durable, where the platform and the file system can. */
  *syncFolder(folder: string): Steps {
    const sync = this.using(folder, 'r', (fd) => this.call('fsync', fd));
    yield* attempt(sync, 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EISDIR', 'EPERM', 'EACCES', 'EBADF');
  }

  /** The error for a failure of this file. */
  failure(cause: unknown, remedy?: string): JsonIoError {
    return ioFailure(this.action, cause, remedy);
  }

  private *run<T>(blocking: SystemCall, concurrent: SystemCall, args: readonly unknown[]): Steps<T> {
    try {
      return yield* step(
        () => Reflect.apply(blocking, fs, args),
        () =>
          new Promise((resolve, reject) => {
            const callback = (error: unknown, result: unknown): void => (error ? reject(error) : resolve(result));
            Reflect.apply(concurrent, fs, [...args, callback]);
          }),
      );
    } catch (cause) {
      throw this.failure(cause);
    }
  }
}

/** Gives undefined in place of a failure with one of these system codes, or with any if none is given. */
export function* attempt<T>(steps: Steps<T>, ...codes: readonly string[]): Steps<T | undefined> {
  try {
    return yield* steps;
  } catch (error) {
    const code = systemCodeOf(error);
    if (code !== undefined && (codes.length === 0 || codes.includes(code))) return undefined;
    throw error;
  }
}

/** The system's code for a failure of {@link Disk}, such as `ENOENT`. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof JsonIoError ? (error.cause as NodeJS.ErrnoException | undefined)?.code : undefined;
}

/** The real path of a file or a folder, or the one that it will have once it is made. */
export function* realPathOf(disk: Disk, path: string): Steps<string> {
  const real = yield* attempt(disk.realPath(path));
  if (real !== undefined || dirname(path) === path) return real ?? path;
  return join(yield* realPathOf(disk, dirname(path)), basename(path));
}
