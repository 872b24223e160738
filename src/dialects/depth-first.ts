// What .NET and JSOG have in common: every object has an id, as text, and is defined wherever it is met first.
import { OBJECT } from '../parse/tape.js';
import type { ReadDialect } from '../read/model/dialect.js';
import type { Reader } from '../read/model/reader.js';
import { asId, type Id } from '../read/model/reference-rules.js';

/** `"1"` is the same id as `1`, and as cheap to look up. */
function idOfText(text: string): Id {
  return /^(?:0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

const referredIds = /* @__PURE__ */ new WeakMap<Reader, Set<Id | undefined>>();

function findReferredIds(reader: Reader): Set<Id | undefined> {
  const { kinds, length } = reader.tape;
  const ids = new Set<Id | undefined>();
  for (let slot = 0; slot < length; slot++) {
    if (kinds[slot] !== OBJECT || reader.rolesAt(slot).ref !== 0) continue;
    const id = reader.peek(slot + 1);
    ids.add(typeof id === 'string' ? idOfText(id) : asId(id));
  }
  referredIds.set(reader, ids);
  return ids;
}

/** The rules for such ids. The place of a definition is an accident, so any place that declares a type may give it. */
export function depthFirstIds(): Pick<ReadDialect, 'isForeign' | 'idOfText' | 'awaitsDeclaration'> {
  return {
    isForeign: true,
    idOfText,
    awaitsDeclaration: (reader, id) => (referredIds.get(reader) ?? findReferredIds(reader)).has(id),
  };
}
