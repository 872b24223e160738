import { malformed, UnplacedError } from '../../base/unplaced-error.js';
import { ARRAY } from '../../parse/tape.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { KeyRoles } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { PLAIN_JSON_HINT } from '../model/reference-rules.js';

/** The slot of the list under a meta key. */
export function listAt(reader: Reader, slot: number, roles: KeyRoles, index: number): number {
  if (roles === BARE_ARRAY) return slot;
  const member = reader.memberAt(slot, index);
  const list = reader.reconverter?.expandList(member) ?? member;
  if (reader.tape.kinds[list] === ARRAY) return list;
  throw malformed(`an array under "${roles.keys[index].spelling}"`, reader.peek(list), PLAIN_JSON_HINT);
}

/** The slots of `@keys` and `@values`, which are checked to be of one length. */
export function twoListsAt(reader: Reader, slot: number, roles: KeyRoles): [number, number] {
  const keys = listAt(reader, slot, roles, roles.mapKeys);
  const values = listAt(reader, slot, roles, roles.items);
  const { payloads } = reader.tape;
  if (payloads[keys] === payloads[values]) return [keys, values];
  throw new UnplacedError(
    'MALFORMED_DOCUMENT',
    `expected as many values as the ${payloads[keys]} keys but found ${payloads[values]}`,
  );
}

/** Whether `@keys` has one scalar twice, as two Dates of one time are before their declared type is applied. */
export function hasEqualKeys(reader: Reader, slot: number, roles: KeyRoles): boolean {
  return roles.mapKeys >= 0 && repeatsScalar(reader, listAt(reader, slot, roles, roles.mapKeys));
}

/** Whether a list has one scalar twice. */
export function repeatsScalar(reader: Reader, list: number): boolean {
  const { ends, payloads } = reader.tape;
  const distinct = new Set<unknown>();
  for (let member = list + 1; member < ends[list]; member = ends[member]) distinct.add(reader.peek(member));
  return distinct.size < payloads[list];
}
