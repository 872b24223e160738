import { keepShape } from '../../base/memory/keep-shape.js';
import { type MetaPrefix, resemblesMetaKey } from '../../base/meta-keys.js';
import { isOrdinaryNumber } from '../../base/numbers.js';
import { isObject } from '../../base/properties.js';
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

function isPlainContainer(value: object): boolean {
  const prototype = Array.isArray(value) ? Array.prototype : Object.prototype;
  return Object.getPrototypeOf(value) === prototype && !('toJSON' in value);
}

/**
 * Proves that a value is a tree of plain JSON data, without running any of its getters: `JSON.stringify` would run
 * them again, and might be given something else. It recurses, but no deeper than {@link DEEPEST}.
 */
class TreeCheck {
  private readonly context: WriteContext;
  private readonly prefix: MetaPrefix;
  private readonly deepest: number;
  private containersLeft: number;
  /** The containers met, by a hash of their content. Many small Sets cost far less than one that keeps moving. */
  private readonly shards: Set<object>[] = [];

  constructor(context: WriteContext) {
    const { metaPrefix, maxObjectCount, maxDepth } = context.options;
    this.context = context;
    this.prefix = metaPrefix;
    this.deepest = Math.min(DEEPEST, maxDepth);
    this.containersLeft = Math.min(MOST_CONTAINERS, maxObjectCount);
  }

  /**
   * A hash of what a plain container holds, or NOT_PLAIN. A cycle leads back to `landmark`, the last container on the
   * way here whose depth was a power of two.
   */
  hashOfMembers(container: object, depth: number, landmark: object | undefined): number {
    if (container === landmark || depth > this.deepest || --this.containersLeft < 0) return NOT_PLAIN;
    if (this.context.valueNames?.has(container)) return NOT_PLAIN;
    const nextLandmark = (depth & (depth - 1)) === 0 ? container : landmark;
    let hash = 0;
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        // Unlike an index, `at` never leads V8 to box the numbers of the user's array for good.
        const member = this.hashOf(container.at(index), depth, nextLandmark);
        if (member === NOT_PLAIN) return NOT_PLAIN;
        hash = (31 * hash + member) & HASH_MASK;
      }
      return this.context.hasOwnForms && !staysInPlace(container) && mayHaveNamedKeys(container) ? NOT_PLAIN : hash;
    }
    for (const key in container) {
      if (Object.getOwnPropertyDescriptor(container, key)?.get !== undefined) return NOT_PLAIN;
      const member = this.hashOf((container as Record<string, unknown>)[key], depth, nextLandmark);
      if (member === NOT_PLAIN || (key[0] === this.prefix && resemblesMetaKey(key, this.prefix))) return NOT_PLAIN;
      hash = (31 * hash + member + key.length) & HASH_MASK;
    }
    return hash;
  }

  private hashOf(value: unknown, depth: number, landmark: object | undefined): number {
    if (typeof value === 'number') return isOrdinaryNumber(value) ? (value * 1001) & HASH_MASK : NOT_PLAIN;
    if (typeof value === 'string') return value.length & HASH_MASK;
    if (typeof value === 'boolean' || value === null) return 0;
    if (typeof value !== 'object' || !isPlainContainer(value)) return NOT_PLAIN;
    const hash = this.hashOfMembers(value, depth + 1, landmark);
    if (hash === NOT_PLAIN) return NOT_PLAIN;
    const shard = Math.imul(hash, 0x9e3779b1) >>> (32 - SHARD_BITS);
    this.shards[shard] ??= new Set();
    const { size } = this.shards[shard];
    return this.shards[shard].add(value).size > size ? hash : NOT_PLAIN;
  }
}

/** The text of a tree that JSON holds as it is, from the engine's own writer; undefined for any other value. */
export function stringifyPlainTree(value: unknown, context: WriteContext): string | undefined {
  const { options } = context;
  try {
    if (!(context.fastPaths & FastPath.PlainTree) || 'toJSON' in Array.prototype) return undefined;
    if (!isObject(value) || !isPlainContainer(value)) return undefined;
    const check = new TreeCheck(context);
    const hash = check.hashOfMembers(value, 1, undefined);
    keepShape(check);
    if (hash === NOT_PLAIN) return undefined;
    const text = JSON.stringify(value, undefined, options.prettyPrint ? options.indentationSize : undefined);
    return 3 * text.length <= options.maxOutputSize ? text : undefined;
  } catch {
    // A proxy that throws, or text too long for a string: the general path says which, and where.
    return undefined;
  }
}
