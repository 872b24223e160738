import { malformed, UnplacedError } from '../../base/unplaced-error.js';
import { ARRAY } from '../../parse/tape.js';
import { BARE, FOREIGN_KEYS, type Header } from '../model/header.js';
import type { Resolver } from '../run/graph-builder.js';

/** The slot of the list under a meta key. */
export function listAt(resolver: Resolver, slot: number, header: Header, index: number): number {
  if (header === BARE) return slot;
  const member = resolver.memberAt(slot, index);
  const list = resolver.live?.expandList(resolver, member) ?? member;
  if (resolver.tape.kinds[list] === ARRAY) return list;
  throw malformed(`an array under "${header.keys[index].spelling}"`, resolver.peek(list), FOREIGN_KEYS);
}

/** The slots of `@keys` and `@values`, which are checked to be of one length. */
export function twoListsAt(resolver: Resolver, slot: number, header: Header): [number, number] {
  const keys = listAt(resolver, slot, header, header.mapKeys);
  const values = listAt(resolver, slot, header, header.items);
  const { payloads } = resolver.tape;
  if (payloads[keys] === payloads[values]) return [keys, values];
  throw new UnplacedError(
    'MALFORMED_DOCUMENT',
    `expected as many values as the ${payloads[keys]} keys but found ${payloads[values]}`,
  );
}

/** Whether `@keys` has one scalar twice, as two Dates of one time are before their declared type is applied. */
export function hasEqualKeys(resolver: Resolver, slot: number, header: Header): boolean {
  return header.mapKeys >= 0 && repeatsScalar(resolver, listAt(resolver, slot, header, header.mapKeys));
}

/** Whether a list has one scalar twice. */
export function repeatsScalar(resolver: Resolver, list: number): boolean {
  const { ends, payloads } = resolver.tape;
  const distinct = new Set<unknown>();
  for (let member = list + 1; member < ends[list]; member = ends[member]) distinct.add(resolver.peek(member));
  return distinct.size < payloads[list];
}
