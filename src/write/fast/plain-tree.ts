import { Pool } from '../../base/memory/pool.js';
import { resemblesMetaKey } from '../../base/meta-keys.js';
import { isOrdinaryNumber } from '../../base/numbers.js';
import { RealDate } from '../../base/platform.js';
import { isObject } from '../../base/properties.js';
import { datePayload } from '../../builtins/types/date.js';
import { mayHaveNamedKeys, staysInPlace } from '../describe/arrays.js';
import { FastPath } from '../model/fast-path.js';
import type { WriteContext } from '../model/model.js';
import { LeafSet } from './leaf-set.js';

/** Well within the stack of `JSON.stringify`, and the depth at which pretty printing stops indenting. */
const DEEPEST = 100;
/** Well within what one Set can hold. */
const MOST_CONTAINERS = 2 ** 23;
const NOT_PLAIN = -1;
const HASH_MASK = 0xffffff;
/** A Date costs a copy of all that holds it. Past the first two, that pays only with this many containers for each. */
const CONTAINERS_PER_DATE = 32;
/** With a Date among so few containers and values, a small tree is faster. */
const FEW_CONTAINERS = 5;
const FEW_VALUES = 50;

/** A field or an element that is a Date, or has one inside. */
type DatedPart = [holder: object, key: string | number, part: object];

const CHECKS: Pool<TreeCheck> = /* @__PURE__ */ new Pool(() => new TreeCheck());

function isPlainContainer(value: object): boolean {
  // Apart from the objects, arrays have few hidden classes, and the engine answers for them without a call.
  if (Array.isArray(value)) return !('toJSON' in value) && Object.getPrototypeOf(value) === Array.prototype;
  return Object.getPrototypeOf(value) === Object.prototype && !Object.hasOwn(value, 'toJSON');
}

/** Unlike a descriptor, the old way of asking leaves no garbage. */
function hasGetter(object: object, key: string): boolean {
  const legacy = Object.prototype as { __lookupGetter__(key: string): unknown };
  return legacy.__lookupGetter__.call(object, key) !== undefined;
}

/**
 * Proves that a value is a tree of plain JSON data and a few Dates, without running any of its getters:
 * `JSON.stringify` would run them again, and might be given something else. It recurses, but no deeper than
 * {@link DEEPEST}.
 */
class TreeCheck {
  private context!: WriteContext;
  private root: object | undefined = undefined;
  private containers = 0;
  private values = 0;
  private dates = 0;
  /** The innermost come first. */
  private dated: DatedPart[] | undefined = undefined;
  private readonly leaves = new LeafSet();

  /** What to give `JSON.stringify` for a plain container, if anything. Afterwards the check holds nothing of the user's. */
  treeFor(root: object, context: WriteContext): unknown {
    this.context = context;
    this.root = root;
    this.containers = this.values = this.dates = 0;
    const hash = this.hashOfMembers(root, 1, undefined);
    const { dated } = this;
    this.context = this.root = this.dated = undefined as never;
    this.leaves.clear();
    if (hash === NOT_PLAIN) return undefined;
    if (dated === undefined) return root;
    const isSmall = this.containers <= FEW_CONTAINERS && this.values <= FEW_VALUES;
    return isSmall ? undefined : withWrappers(root, dated, context);
  }

  /**
   * A hash of what a plain container holds, or NOT_PLAIN. A cycle leads back to the root or to `landmark`, the last
   * container on the way here whose depth was a power of two.
   */
  private hashOfMembers(container: object, depth: number, landmark: object | undefined): number {
    const { options, valueNames, hasOwnForms } = this.context;
    if (depth > DEEPEST || depth > options.maxDepth || valueNames?.has(container)) return NOT_PLAIN;
    if (++this.containers > MOST_CONTAINERS || this.containers > options.maxObjectCount) return NOT_PLAIN;
    const nextLandmark = (depth & (depth - 1)) === 0 ? container : landmark;
    let hash = 0;
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        // Unlike an index, `at` never leads V8 to box the numbers of the user's array for good.
        const member = this.hashOf(container.at(index), container, index, depth, nextLandmark);
        if (member === NOT_PLAIN) return NOT_PLAIN;
        hash = (31 * hash + member) & HASH_MASK;
      }
      if (hasOwnForms && !staysInPlace(container) && mayHaveNamedKeys(container)) return NOT_PLAIN;
    } else {
      const { metaPrefix } = options;
      for (const key in container) {
        if (hasGetter(container, key)) return NOT_PLAIN;
        const member = this.hashOf((container as Record<string, unknown>)[key], container, key, depth, nextLandmark);
        if (member === NOT_PLAIN || (key[0] === metaPrefix && resemblesMetaKey(key, metaPrefix))) return NOT_PLAIN;
        hash = (31 * hash + member + key.length) & HASH_MASK;
      }
    }
    return hash;
  }

  /** Like {@link hashOfMembers}, for an object that is no plain container. Only a Date in its usual form passes. */
  private hashOfDate(date: object, depth: number): number {
    const { context } = this;
    const { options } = context;
    if (Object.getPrototypeOf(date) !== RealDate.prototype || options.dateTimeFormat !== undefined) return NOT_PLAIN;
    const isFew = CONTAINERS_PER_DATE * (++this.dates - 2) <= this.containers;
    if (!isFew || context.planOf(date).writer !== undefined || !context.hasOwnForms) return NOT_PLAIN;
    return this.hashOfMembers(date, depth, undefined);
  }

  private hashOf(
    value: unknown,
    holder: object,
    key: string | number,
    depth: number,
    landmark: object | undefined,
  ): number {
    this.values++;
    if (typeof value === 'number') return isOrdinaryNumber(value) ? (value * 1001) & HASH_MASK : NOT_PLAIN;
    if (typeof value === 'string') return value.length && 127 * value.length + value.charCodeAt(value.length - 1);
    if (typeof value === 'boolean' || value === null) return 0;
    if (typeof value !== 'object' || value === landmark || value === this.root) return NOT_PLAIN;
    const { containers, dates } = this;
    const hash = isPlainContainer(value)
      ? this.hashOfMembers(value, depth + 1, landmark)
      : this.hashOfDate(value, depth + 1);
    if (this.dates > dates) {
      this.dated ??= [];
      this.dated.push([holder, key, value]);
    }
    // Whatever is shared has a leaf that is, so only leaves are noted.
    return hash === NOT_PLAIN || this.containers > containers + 1 || this.leaves.add(value, hash) ? hash : NOT_PLAIN;
  }
}

/** A checked tree with wrappers in place of its Dates. Only their holders are copied. */
function withWrappers(root: object, dated: readonly DatedPart[], context: WriteContext): object | undefined {
  const copies = new Map<object, object>();
  const wrapperOf = (date: Date): object => ({
    [context.speller.metaKey('type')]: context.planOf(date).tag?.name,
    value: datePayload(date, context.options),
  });
  for (const [holder, key, part] of dated) {
    const copy =
      copies.get(holder) ?? (Array.isArray(holder) ? [...holder] : Object.fromEntries(Object.entries(holder)));
    (copy as Record<string, unknown>)[key] = part instanceof RealDate ? wrapperOf(part) : copies.get(part);
    copies.set(holder, copy);
  }
  return copies.get(root);
}

/** The text of a tree that JSON holds as it is but for a few Dates, from the engine's own writer; undefined for any other value. */
export function stringifyPlainTree(value: unknown, context: WriteContext): string | undefined {
  const { options } = context;
  try {
    if (!(context.fastPaths & FastPath.PlainTree) || 'toJSON' in Array.prototype) return undefined;
    if (!isObject(value) || !isPlainContainer(value)) return undefined;
    const check = CHECKS.take();
    const tree = check.treeFor(value, context);
    CHECKS.put(check);
    if (tree === undefined) return undefined;
    const text = JSON.stringify(tree, undefined, options.prettyPrint ? options.indentationSize : undefined);
    return 3 * text.length <= options.maxOutputSize ? text : undefined;
  } catch {
    // A proxy that throws, or text too long for a string: the general path says which, and where.
    return undefined;
  }
}
