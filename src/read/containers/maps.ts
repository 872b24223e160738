import { defineData, isIndexKey } from '../../base/properties.js';
import { malformed, mismatch } from '../../base/unplaced-error.js';
import { expectation, type TypeConstraint } from '../../classes/type-constraint.js';
import { TrackingMap } from '../../collections/tracking-map.js';
import { ARRAY } from '../../parse/tape.js';
import { Deferred } from '../model/deferred.js';
import { duplicateKey } from '../model/key-roles.js';
import type { KeyRoles } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { keepIndexesSparse } from '../model/sparse-indexes.js';
import { twoListsAt } from './lists.js';

/** The methods through which a Map is filled. */
export type MapMethods = Pick<Map<unknown, unknown>, 'set' | 'has'>;

/** The Maps that hold less than their document does, as when a key came again. */
export const THINNED_MAPS = /* @__PURE__ */ new WeakSet<object>();

/** Puts entries in a Map in their order, whichever of them do not exist yet. */
export class MapEntries {
  private readonly reader: Reader;
  private readonly slot: number;
  private readonly map: object;
  private readonly methods: MapMethods;
  /** Keys and values by turns. */
  private waiting: unknown[] | undefined = undefined;
  private count = 0;

  constructor(reader: Reader, slot: number, map: object, methods: MapMethods) {
    this.reader = reader;
    this.slot = slot;
    // Filling a TrackingMap is no use of its keys.
    this.map = map instanceof TrackingMap ? map.getWrappedMap() : map;
    this.methods = this.map === map ? methods : (this.map as MapMethods);
  }

  add(key: unknown, value: unknown): void {
    // A Map also loses the sign of a key that is -0.
    this.count += Object.is(key, -0) ? 2 : 1;
    if (this.waiting !== undefined) this.waiting.push(key, value);
    else if (key instanceof Deferred || value instanceof Deferred) this.waiting = [key, value];
    else this.put(key, value);
  }

  end(): void {
    const { waiting } = this;
    if (waiting === undefined) this.noteLoss();
    else {
      this.reader.backPatches.collectEntries(this.map, waiting, () => {
        for (let index = 0; index < waiting.length; index += 2) this.put(waiting[index], waiting[index + 1]);
        this.noteLoss();
      });
    }
  }

  private noteLoss(): void {
    const { map } = this;
    if (map.constructor === Map && (map as Map<unknown, unknown>).size < this.count) THINNED_MAPS.add(map);
  }

  private put(key: unknown, value: unknown): void {
    const { duplicateKeys } = this.reader.options;
    if (duplicateKeys === 'last' || !this.methods.has.call(this.map, key)) this.methods.set.call(this.map, key, value);
    else if (duplicateKeys === 'error') {
      this.reader.slot = this.slot;
      throw duplicateKey(typeof key === 'object' ? 'an object' : String(key), undefined).refusal;
    }
  }
}

/** Fills a Map whose keys are the object's own. */
export function fillKeyed(
  reader: Reader,
  slot: number,
  entries: MapEntries,
  roles: KeyRoles,
  expected: TypeConstraint | undefined,
): void {
  const { tape } = reader;
  for (let member = slot + 1, index = 0; index < roles.keys.length; member = tape.ends[member], index++) {
    const { meta, name } = roles.keys[index];
    if ((meta !== undefined && meta !== 'version') || roles.superseded?.has(index)) continue;
    reader.slot = member;
    entries.add(reader.convertKey(name, expected?.key), reader.read(member, expected?.element));
  }
  entries.end();
}

/** Fills a Map from `@keys` and `@values`. */
export function fillTwoLists(
  reader: Reader,
  slot: number,
  entries: MapEntries,
  roles: KeyRoles,
  expected: TypeConstraint | undefined,
): void {
  const { tape } = reader;
  reader.slot = slot;
  const [keys, values] = twoListsAt(reader, slot, roles);
  const keyValues: unknown[] = [];
  for (let key = keys + 1; key < tape.ends[keys]; key = tape.ends[key]) {
    keyValues.push(reader.read(key, expected?.key));
  }
  let member = values + 1;
  for (const key of keyValues) {
    entries.add(key, reader.read(member, expected?.element));
    member = tape.ends[member];
  }
  entries.end();
}

/** A declared Map from an array of `[key, value]`, as standard JSON has it. */
export function fillPairs(
  reader: Reader,
  slot: number,
  entries: MapEntries,
  _header: KeyRoles,
  expected: TypeConstraint | undefined,
): void {
  const { tape } = reader;
  for (let member = slot + 1; member < tape.ends[slot]; member = tape.ends[member]) {
    reader.slot = member;
    const pair = reader.reconverter?.expandList(member) ?? member;
    if (tape.kinds[pair] !== ARRAY || tape.payloads[pair] !== 2) {
      throw malformed('a pair of a key and a value', reader.peek(member));
    }
    entries.add(reader.read(pair + 1, expected?.key), reader.read(tape.ends[pair + 1], expected?.element));
  }
  entries.end();
}

const RECORD_KEY = /* @__PURE__ */ expectation('string', 'a string');
const RECORD_METHODS = {
  has(this: object, key: string): boolean {
    return Object.hasOwn(this, key);
  },
  set(this: object, key: string, value: unknown): void {
    if (typeof key !== 'string') throw mismatch(RECORD_KEY.description, key);
    defineData(isIndexKey(key) ? keepIndexesSparse(this) : this, key, value);
  },
} as unknown as MapMethods;

/** A declared record from the two lists of a Map. */
export function recordOfTwoLists(reader: Reader, slot: number, roles: KeyRoles, { element }: TypeConstraint): object {
  if (roles.dataNames().length > 0) throw malformed('a Map with nothing but its entries', {});
  const record = {};
  const entries = new MapEntries(reader, slot, record, RECORD_METHODS);
  reader.fill(fillTwoLists, slot, roles, entries, roles, expectation('object', '', { key: RECORD_KEY, element }));
  return record;
}
