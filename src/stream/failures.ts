import { JsonIoError } from '../base/error.js';
import { UnplacedError } from '../base/unplaced-error.js';
import { describeValue, escapeInvisible } from '../base/wording.js';

/** For outcomes that nobody is left to hear of. */
export function ignore(): void {}

/** Wraps what a stream or the file system threw. `action` completes "could not …". */
export function ioFailure(action: string, cause: unknown, remedy?: string): JsonIoError {
  if (cause instanceof JsonIoError) return cause;
  const message = (cause as { message?: unknown } | null | undefined)?.message;
  const reason = typeof message === 'string' ? message : describeValue(cause);
  return new JsonIoError('IO', escapeInvisible(`could not ${action} (${reason})${remedy ? `. ${remedy}` : ''}`), {
    cause,
  });
}

/** An argument of the wrong kind. */
export function invalidArgument(expected: string, found: unknown, remedy?: string): JsonIoError {
  return new UnplacedError(
    'INVALID_ARGUMENT',
    `expected ${expected} but found ${describeValue(found)}`,
    remedy,
  ).withPlace({});
}

/** Whether a value has all these methods. Streams are told apart this way, since each realm has its own classes. */
export function hasMethods<T>(value: unknown, ...names: readonly (keyof T)[]): value is T {
  return typeof value === 'object' && value !== null && names.every((name) => typeof (value as T)[name] === 'function');
}

/** Takes the lock of a web stream. */
export function lock<T>(role: 'sink' | 'source', acquire: () => T): T {
  try {
    return acquire();
  } catch (cause) {
    const message = `the ${role} is locked, so something else is using it. Call releaseLock() there first.`;
    throw new JsonIoError('INVALID_ARGUMENT', message, { cause });
  }
}
