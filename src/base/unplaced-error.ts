import { JsonIoError, type JsonIoErrorCode } from './error.js';
import { type PathStep, shortenPath } from './path.js';
import { butFound, describeValue } from './wording.js';

/** A place in a graph or a document. */
export interface Place {
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
}

/**
 * A failure raised by code that does not know where in the graph it is. The writer or the resolver catches it
 * and adds the place, so no path is built until an error needs one.
 */
export class UnplacedError extends JsonIoError {
  readonly problem: string;
  readonly remedy: string | undefined;
  /** The way on from the place where the writer or the resolver is, if the failure lies below that. */
  steps: readonly PathStep[] = [];

  constructor(code: JsonIoErrorCode, problem: string, remedy?: string, cause?: unknown) {
    super(code, remedy === undefined ? problem : `${problem}. ${remedy}`, { cause });
    this.problem = problem;
    this.remedy = remedy;
  }

  /** The same refusal, as seen from the given steps above it. */
  prefixed(steps: readonly PathStep[]): UnplacedError {
    const refusal = new UnplacedError(this.code, this.problem, this.remedy, this.cause);
    refusal.steps = [...steps, ...this.steps];
    return refusal;
  }

  /** The error that the caller sees. `hint` follows the remedy. */
  withPlace(place: Place, hint?: string): JsonIoError {
    const path = place.path === undefined ? '' : ` at ${shortenPath(place.path)}`;
    const position = place.line === undefined ? '' : ` (line ${place.line}, column ${place.column})`;
    const advice = [this.remedy, hint].filter((text) => text !== undefined).join(' ');
    const message = `${this.problem}${path}${position}${advice === '' ? '' : `. ${advice}`}`;
    return new JsonIoError(this.code, message, { ...place, cause: this.cause });
  }
}

/** A value that is not of the declared type. */
export function mismatch(expected: string, found: unknown, remedy?: string, cause?: unknown): UnplacedError {
  return new UnplacedError('TYPE_MISMATCH', butFound(expected, describeValue(found)), remedy, cause);
}

/** A payload of the wrong shape for its `@type`. */
export function malformed(expected: string, found: unknown, remedy?: string, cause?: unknown): UnplacedError {
  return new UnplacedError(
    'MALFORMED_DOCUMENT',
    `expected ${expected} but found ${describeValue(found)}`,
    remedy,
    cause,
  );
}

/** Turns whatever the user's code threw into a refusal. `culprit` names that code, such as "the factory of User". */
export function asUnplacedError(thrown: unknown, culprit: string): UnplacedError {
  if (thrown instanceof JsonIoError && 'problem' in thrown) return thrown as UnplacedError;
  const code = thrown instanceof JsonIoError ? thrown.code : 'CALLBACK_FAILED';
  const reason = thrown instanceof Error ? thrown.message : describeValue(thrown);
  return new UnplacedError(code, `${culprit} failed (${reason})`, undefined, thrown);
}

/** Like {@link asUnplacedError}, for what reaches the top of a write or a read without any culprit having been named. */
export function asUnplacedErrorOf(thrown: unknown, activity: string): UnplacedError {
  // A fault in a class spec, which comes to light only when the class is first met.
  if (thrown instanceof JsonIoError && !('problem' in thrown)) {
    return new UnplacedError(thrown.code, thrown.message.replace(/\.$/, ''), undefined, thrown.cause);
  }
  if (thrown instanceof RangeError && /^(?:Map|Set) maximum size/.test(thrown.message)) {
    return new UnplacedError(
      'LIMIT_EXCEEDED',
      'a Map or a Set has more entries than this engine can hold',
      undefined,
      thrown,
    );
  }
  return asUnplacedError(thrown, activity);
}

/** Runs the user's code, and names it if it throws. */
export function callUser<T>(culprit: string, callback: () => T): T {
  try {
    return callback();
  } catch (thrown) {
    throw asUnplacedError(thrown, culprit);
  }
}

/** The options that bound a document's size. */
export type LimitName = 'maxDepth' | 'maxObjectCount' | 'maxInputSize' | 'maxOutputSize' | 'maxNumberLength';

/** A document that goes past one of the limits. */
export function limitExceeded(option: LimitName, limit: number): UnplacedError {
  const excess = {
    maxDepth: `the document nests deeper than ${limit} levels`,
    maxObjectCount: `the document has more than ${limit} objects and arrays`,
    maxInputSize: `the input is larger than ${limit} bytes`,
    maxOutputSize: `the output is larger than ${limit} bytes`,
    maxNumberLength: `a number is longer than ${limit} characters`,
  }[option];
  return new UnplacedError('LIMIT_EXCEEDED', excess, `If that is intended, raise ${option}.`);
}
