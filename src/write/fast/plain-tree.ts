import { keepShape } from '../../base/memory/keep-shape.js';
import { type MetaPrefix, resemblesMetaKey } from '../../base/meta-keys.js';
import { isOrdinaryNumber } from '../../base/numbers.js';
import { RealDate } from '../../base/platform.js';
import { isObject } from '../../base/properties.js';
import { datePayload } from '../../builtins/types/date.js';
import { mayHaveNamedKeys, staysInPlace } from '../describe/arrays.js';
import { FastPath } from '../model/fast-path.js';
import type { WriteContext } from '../model/model.js';

/** Well within the stack of `JSON.stringify`, and the depth at which pretty printing stops indenting. */
const DEEPEST = 100;
/** Well within what one Set can hold. */
const MOST_CONTAINERS = 2 ** 23;
const NOT_PLAIN = -1;
const HASH_MASK = 0xfffff;
const SHARD_BITS = 8;
/** A Date costs a copy of all that holds it. Past the first two, that pays only with this many containers for each. */
const CONTAINERS_PER_DATE = 32;

type StandIns = [key: string | number, standIn: unknown][];

function isPlainContainer(value: object): boolean {
  const prototype = Array.isArray(value) ? Array.prototype : Object.prototype;
  return Object.getPrototypeOf(value) === prototype && !('toJSON' in value);
}

/**
 * Proves that a value is a tree of plain JSON data and a few Dates, without running any of its getters:
 * `JSON.stringify` would run them again, and might be given something else. It recurses, but no deeper than
 * {@link DEEPEST}.
 */
class TreeCheck {
  private readonly context: WriteContext;
  private readonly prefix: MetaPrefix;
  private readonly deepest: number;
  private readonly mostContainers: number;
  private containers = 0;
  private dates = 0;
  /** What to write in place of the value that was hashed last, if that is a Date or has one inside. */
  standIn: object | undefined = undefined;
  /** The leaves met, by a hash of their content. Many small Sets cost far less than one that keeps moving. */
  private readonly shards: Set<object>[] = [];

  constructor(context: WriteContext) {
    const { metaPrefix, maxObjectCount, maxDepth } = context.options;
    this.context = context;
    this.prefix = metaPrefix;
    this.deepest = Math.min(DEEPEST, maxDepth);
    this.mostContainers = Math.min(MOST_CONTAINERS, maxObjectCount);
  }

  /**
   * A hash of what a plain container holds, or NOT_PLAIN. A cycle leads back to `landmark`, the last container on the
   * way here whose depth was a power of two.
   */
  hashOfMembers(container: object, depth: number, landmark: object | undefined): number {
    if (container === landmark || depth > this.deepest || ++this.containers > this.mostContainers) return NOT_PLAIN;
    if (this.context.valueNames?.has(container)) return NOT_PLAIN;
    const nextLandmark = (depth & (depth - 1)) === 0 ? container : landmark;
    let hash = 0;
    // They go into a copy, which can be made only once the container is known to have no getters and no holes.
    let standIns: StandIns | undefined;
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        // Unlike an index, `at` never leads V8 to box the numbers of the user's array for good.
        const member = this.hashOf(container.at(index), depth, nextLandmark);
        if (member === NOT_PLAIN) return NOT_PLAIN;
        if (this.standIn !== undefined) standIns = this.noteStandIn(index, standIns);
        hash = (31 * hash + member) & HASH_MASK;
      }
      this.standIn = standIns && Object.assign([...container], Object.fromEntries(standIns));
      return this.context.hasOwnForms && !staysInPlace(container) && mayHaveNamedKeys(container) ? NOT_PLAIN : hash;
    }
    for (const key in container) {
      if (Object.getOwnPropertyDescriptor(container, key)?.get !== undefined) return NOT_PLAIN;
      const member = this.hashOf((container as Record<string, unknown>)[key], depth, nextLandmark);
      if (member === NOT_PLAIN || (key[0] === this.prefix && resemblesMetaKey(key, this.prefix))) return NOT_PLAIN;
      if (this.standIn !== undefined) standIns = this.noteStandIn(key, standIns);
      hash = (31 * hash + member + key.length) & HASH_MASK;
    }
    this.standIn = standIns && Object.fromEntries([...Object.entries(container), ...standIns]);
    return hash;
  }

  private noteStandIn(key: string | number, standIns: StandIns = []): StandIns {
    standIns.push([key, this.standIn]);
    this.standIn = undefined;
    return standIns;
  }

  /** Like {@link hashOfMembers}, for an object that is no plain container. Only a Date in its usual form passes. */
  private hashOfDate(date: object, depth: number): number {
    const { context } = this;
    const { options } = context;
    if (Object.getPrototypeOf(date) !== RealDate.prototype || options.dateTimeFormat !== undefined) return NOT_PLAIN;
    const { tag, writer } = context.planOf(date);
    const isFew = CONTAINERS_PER_DATE * (++this.dates - 2) <= this.containers;
    if (!isFew || writer !== undefined || !context.hasOwnForms) return NOT_PLAIN;
    const hash = this.hashOfMembers(date, depth, undefined);
    this.standIn = { [context.speller.metaKey('type')]: tag?.name, value: datePayload(date as Date, options) };
    return hash;
  }

  private hashOf(value: unknown, depth: number, landmark: object | undefined): number {
    if (typeof value === 'number') return isOrdinaryNumber(value) ? (value * 1001) & HASH_MASK : NOT_PLAIN;
    if (typeof value === 'string') return value.length & HASH_MASK;
    if (typeof value === 'boolean' || value === null) return 0;
    if (typeof value !== 'object') return NOT_PLAIN;
    const before = this.containers;
    const hash = isPlainContainer(value)
      ? this.hashOfMembers(value, depth + 1, landmark)
      : this.hashOfDate(value, depth + 1);
    // Whatever is shared has a leaf that is, so only leaves are noted.
    if (hash === NOT_PLAIN || this.containers > before + 1) return hash;
    const shard = Math.imul(hash, 0x9e3779b1) >>> (32 - SHARD_BITS);
    this.shards[shard] ??= new Set();
    const { size } = this.shards[shard];
    return this.shards[shard].add(value).size > size ? hash : NOT_PLAIN;
  }
}

/** The text of a tree that JSON holds as it is but for a few Dates, from the engine's own writer; undefined for any other value. */
export function stringifyPlainTree(value: unknown, context: WriteContext): string | undefined {
  const { options } = context;
  try {
    if (!(context.fastPaths & FastPath.PlainTree) || 'toJSON' in Array.prototype) return undefined;
    if (!isObject(value) || !isPlainContainer(value)) return undefined;
    const check = new TreeCheck(context);
    const hash = check.hashOfMembers(value, 1, undefined);
    const tree = check.standIn ?? value;
    keepShape(check);
    if (hash === NOT_PLAIN) return undefined;
    const text = JSON.stringify(tree, undefined, options.prettyPrint ? options.indentationSize : undefined);
    return 3 * text.length <= options.maxOutputSize ? text : undefined;
  } catch {
    // A proxy that throws, or text too long for a string: the general path says which, and where.
    return undefined;
  }
}
