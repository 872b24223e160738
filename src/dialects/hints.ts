import { metaNameOf } from '../base/meta-keys.js';
import type { UnplacedError } from '../base/unplaced-error.js';
import { OBJECT } from '../parse/tape.js';
import type { Reader } from '../read/model/reader.js';
import { PLAIN_JSON_HINT } from '../read/model/reference-rules.js';

/** For a document whose ids are text. */
export const JSOG_HINT = 'The document looks like JSOG: read that with jsogCompatible().';

/** Whether any object has a member that passes a test. A container counts as an empty one. */
function hasMember(reader: Reader, test: (key: string, value: unknown) => boolean): boolean {
  const { tape } = reader;
  for (let slot = 0; slot < tape.length; slot++) {
    if (tape.kinds[slot] !== OBJECT) continue;
    let member = slot + 1;
    for (const key of tape.shapeAt(slot).keys) {
      if ((key[0] === '@' || key[0] === '$') && test(key, reader.peek(member))) return true;
      member = tape.ends[member];
    }
  }
  return false;
}

/** Whether a value is an id as .NET and JSOG write it. */
export function isCounterText(value: unknown): boolean {
  return typeof value === 'string' && /^\d+$/.test(value);
}

function isDotnetMember(key: string, value: unknown): boolean {
  return key === '$id' ? isCounterText(value) : key === '$type' && typeof value === 'string' && value.includes(', ');
}

/** Points to the option that the document as a whole seems to call for. */
export function hintFor(reader: Reader, refusal: UnplacedError): string | undefined {
  const { dialect, metaPrefix } = reader.options;
  const isJsonLd = hasMember(reader, (key) => key === '@context' || key === '@graph' || key === '@value');
  if (dialect !== 'dotnet' && hasMember(reader, isDotnetMember)) {
    return 'The document looks like one from .NET: read that with dotnetCompatible().';
  }
  if (dialect !== 'jsog' && !isJsonLd && hasMember(reader, (key, value) => key === '@id' && isCounterText(value))) {
    return JSOG_HINT;
  }
  if (dialect !== 'json-io-ts') return undefined;
  const other = metaPrefix === '@' ? '$' : '@';
  if (hasMember(reader, (key) => ['type', 'id', 'items'].includes(metaNameOf(key, other) ?? ''))) {
    const dotnet = other === '$' ? ', or with dotnetCompatible() if it comes from .NET' : '';
    return `The document has keys such as "${other}type" or "${other}id": if those are its meta keys, read it with metaPrefix('${other}')${dotnet}.`;
  }
  return isJsonLd && refusal.remedy !== PLAIN_JSON_HINT
    ? 'The document looks like JSON-LD: read that with plainJson().'
    : undefined;
}
