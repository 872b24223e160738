import { metaNameOf } from '../../base/meta-keys.js';
import type { UnplacedError } from '../../base/unplaced-error.js';
import { OBJECT, type Tape } from '../../parse/tape.js';
import type { Reader } from '../../read/model/reader.js';
import { PLAIN_JSON_HINT } from '../../read/model/reference-rules.js';

function hasKey(tape: Tape, test: (key: string) => boolean): boolean {
  const seen = new Set<unknown>();
  for (let slot = 0; slot < tape.length; slot++) {
    if (tape.kinds[slot] !== OBJECT || seen.has(tape.shapeAt(slot))) continue;
    if (tape.shapeAt(slot).keys.some(test)) return true;
    seen.add(tape.shapeAt(slot));
  }
  return false;
}

/** Points to the option that the document as a whole seems to call for. */
export function hintFor({ tape, options }: Reader, refusal: UnplacedError): string | undefined {
  const other = options.metaPrefix === '@' ? '$' : '@';
  if (hasKey(tape, (key) => ['type', 'id', 'items'].includes(metaNameOf(key, other) ?? ''))) {
    return `The document has keys such as "${other}type" or "${other}id": if those are its meta keys, read it with metaPrefix('${other}').`;
  }
  const isJsonLd = hasKey(tape, (key) => key === '@context' || key === '@graph' || key === '@value');
  return isJsonLd && refusal.remedy !== PLAIN_JSON_HINT
    ? 'The document looks like JSON-LD: read that with plainJson().'
    : undefined;
}
