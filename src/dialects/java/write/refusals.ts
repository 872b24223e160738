import { UnplacedError } from '../../../base/unplaced-error.js';

/** A value that `javaCompatible()` cannot write. */
export function noJavaForm(
  what: string,
  remedy = 'Convert it first, exclude the field, or give its class a custom writer.',
): UnplacedError {
  return new UnplacedError('UNSUPPORTED_VALUE', `cannot write ${what} in a form that Java's json-io reads`, remedy);
}
