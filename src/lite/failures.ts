import { JsonIoError, type JsonIoErrorCode } from '../base/error.js';
import { formatPath, type PathStep, shortenPath } from '../base/path.js';

/** A place in a graph, as a chain back to the root, so that no path is spelled until an error needs one. */
export interface Place {
  readonly parent?: Place;
  readonly step?: PathStep;
}

/** Refuses what only the main entry can do, or can explain. */
export function beyondLite(code: JsonIoErrorCode, what: string, cause?: unknown): JsonIoError {
  return new JsonIoError(code, `json-io-ts/lite cannot take ${what}. Use the main entry, json-io-ts.`, { cause });
}

/** The error that the caller sees, for whatever was thrown at a place. */
export function placed(thrown: unknown, place: Place): JsonIoError {
  const steps: PathStep[] = [];
  for (let at = place; at.parent; at = at.parent) steps.push(at.step as PathStep);
  const path = formatPath(steps.reverse());
  const { code, message, cause } =
    thrown instanceof JsonIoError
      ? thrown
      : ({ code: 'CALLBACK_FAILED', message: 'a getter, writer or factory threw', cause: thrown } as const);
  return new JsonIoError(code, `${shortenPath(path)}: ${message}`, { path, cause });
}
