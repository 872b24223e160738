import { malformed } from '../../base/unplaced-error.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { ARRAY } from '../../parse/tape.js';
import { Cell } from '../model/deferred.js';
import { duplicateKey, type Header } from '../model/header.js';
import type { Resolver } from '../run/graph-builder.js';
import { convertKey } from '../values/convert.js';
import { twoListsAt } from './lists.js';

/** The methods of a Map's built-in base. */
export type MapMethods = Pick<Map<unknown, unknown>, 'set' | 'has'>;

/** Puts entries in a Map in their order, whichever of them do not exist yet. */
export class MapEntries {
  private readonly resolver: Resolver;
  private readonly slot: number;
  private readonly map: object;
  private readonly methods: MapMethods;
  /** Keys and values by turns. */
  private waiting: unknown[] | undefined = undefined;

  constructor(resolver: Resolver, slot: number, map: object, methods: MapMethods) {
    this.resolver = resolver;
    this.slot = slot;
    this.map = map;
    this.methods = methods;
  }

  add(key: unknown, value: unknown): void {
    if (this.waiting !== undefined) this.waiting.push(key, value);
    else if (key instanceof Cell || value instanceof Cell) this.waiting = [key, value];
    else this.put(key, value);
  }

  end(): void {
    const { waiting } = this;
    if (waiting === undefined) return;
    this.resolver.holes.collect(this.map, waiting, () => {
      for (let index = 0; index < waiting.length; index += 2) this.put(waiting[index], waiting[index + 1]);
    });
  }

  private put(key: unknown, value: unknown): void {
    const { duplicateKeys } = this.resolver.options;
    if (duplicateKeys === 'last' || !this.methods.has.call(this.map, key)) this.methods.set.call(this.map, key, value);
    else if (duplicateKeys === 'error') {
      this.resolver.slot = this.slot;
      throw duplicateKey(typeof key === 'object' ? 'an object' : String(key), undefined).refusal;
    }
  }
}

/** Fills a Map whose keys are the object's own. */
export function fillKeyed(
  resolver: Resolver,
  slot: number,
  entries: MapEntries,
  header: Header,
  expected: TypeConstraint | undefined,
): void {
  const { tape } = resolver;
  for (let member = slot + 1, index = 0; index < header.keys.length; member = tape.ends[member], index++) {
    const { meta, name } = header.keys[index];
    if ((meta !== undefined && meta !== 'version') || header.superseded?.has(index)) continue;
    resolver.slot = member;
    entries.add(convertKey(resolver, name, expected?.key), resolver.read(member, expected?.element));
  }
  entries.end();
}

/** Fills a Map from `@keys` and `@values`. */
export function fillTwoLists(
  resolver: Resolver,
  slot: number,
  entries: MapEntries,
  header: Header,
  expected: TypeConstraint | undefined,
): void {
  const { tape } = resolver;
  resolver.slot = slot;
  const [keys, values] = twoListsAt(resolver, slot, header);
  const keyValues: unknown[] = [];
  for (let key = keys + 1; key < tape.ends[keys]; key = tape.ends[key]) {
    keyValues.push(resolver.read(key, expected?.key));
  }
  let member = values + 1;
  for (const key of keyValues) {
    entries.add(key, resolver.read(member, expected?.element));
    member = tape.ends[member];
  }
  entries.end();
}

/** A declared Map from an array of `[key, value]`, as standard JSON has it. */
export function fillPairs(
  resolver: Resolver,
  slot: number,
  entries: MapEntries,
  _header: Header,
  expected: TypeConstraint | undefined,
): void {
  const { tape } = resolver;
  for (let member = slot + 1; member < tape.ends[slot]; member = tape.ends[member]) {
    resolver.slot = member;
    const pair = resolver.live?.expandList(resolver, member) ?? member;
    if (tape.kinds[pair] !== ARRAY || tape.payloads[pair] !== 2) {
      throw malformed('a pair of a key and a value', resolver.peek(member));
    }
    entries.add(resolver.read(pair + 1, expected?.key), resolver.read(tape.ends[pair + 1], expected?.element));
  }
  entries.end();
}
