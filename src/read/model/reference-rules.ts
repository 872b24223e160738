// The rules of linking, which the reader and resolveRefs() share.
import { UnplacedError } from '../../base/unplaced-error.js';
import { describeValue, quote } from '../../base/wording.js';

/** The remedy for a document that uses meta keys in a sense of its own. */
export const PLAIN_JSON_HINT =
  'If the document is other JSON that uses such keys, such as JSON-LD, read it with plainJson().';

/** An `@id`. Only some dialects have text. */
export type Id = number | string;

function badReference(problem: string, remedy = PLAIN_JSON_HINT): UnplacedError {
  return new UnplacedError('BAD_REFERENCE', problem, remedy);
}

/** The id that a value under `@id` or `@ref` stands for, if it is one. */
export function asId(value: unknown): number | undefined {
  return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
}

/** A value under `@id` or `@ref` that is no id. */
export function notAnId(value: unknown): UnplacedError {
  return badReference(`expected an integer as an id but found ${describeValue(value)}`);
}

/** A second definition of an id. */
export function duplicateId(id: Id): UnplacedError {
  return badReference(`the id ${describeValue(id)} is defined twice`, 'Each @id must be unique in its document.');
}

/** A reference that leads nowhere. */
export function undefinedId(id: Id): UnplacedError {
  return badReference(`no object has the id ${describeValue(id)} that is referred to`);
}

/** A reference that shares its braces with another key. */
export function referenceNotAlone(refKey: string, otherKey: string): UnplacedError {
  return badReference(`expected ${quote(refKey)} alone but found ${quote(otherKey)} beside it`);
}

/** A reference in place of what a built-in value is made from. */
export function referenceInPayload(): UnplacedError {
  return badReference(
    'expected the content of a built-in value but found a reference',
    'Write the content in its place.',
  );
}
