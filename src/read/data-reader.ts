import { formatPath, type PathStep } from '../base/path.js';
import { isDenseArray, isObject } from '../base/properties.js';
import { asUnplacedErrorOf, limitExceeded } from '../base/unplaced-error.js';
import type { Type } from '../contracts/declared-types.js';
import type { Fields, ReadOptions } from '../contracts/specs-and-options.js';
import { ARRAY, DECIMAL, FALSE, INTEGER, NULL, OBJECT, Tape, TRUE, VALUE } from '../parse/tape.js';
import { constraintOfRoot } from './document-reader.js';
import type { ReadContext } from './model/plans.js';
import { readContextFor } from './plan/context.js';
import { Session } from './run/session.js';

/** A container whose members are being laid out. */
interface OpenContainer {
  readonly slot: number;
  readonly keys: readonly string[] | undefined;
  readonly members: readonly unknown[];
  next: number;
}

/** Whether a value is an array or an object as `JSON.parse` makes them, in any realm. */
function isJsonContainer(value: unknown): value is object {
  if (!isObject(value)) return false;
  const parent = Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
  return Array.isArray(value)
    ? isDenseArray(value) && Object.getPrototypeOf(parent ?? value) === null
    : parent === null;
}

function addScalar(tape: Tape, value: unknown): void {
  if (typeof value === 'number') tape.add(Number.isSafeInteger(value) ? INTEGER : DECIMAL, tape.storeNumber(value));
  else if (typeof value === 'boolean' || value === null) tape.add(value === null ? NULL : value ? TRUE : FALSE, 0);
  else tape.add(VALUE, tape.store(value));
}

/**
 * Lays data out as the parser would its text. What JSON cannot hold is one slot, for the reader to convert: a Date or
 * a Map, and each container in `shared`. Containers that turn out to come twice are added to that set.
 */
function layOut(tape: Tape, data: unknown, { options, shapes }: ReadContext, shared: Set<unknown>): void {
  const seen = new Set<unknown>();
  const path: OpenContainer[] = [];
  const add = (value: unknown): void => {
    if (seen.has(value)) shared.add(value);
    if (isJsonContainer(value) && !shared.has(value)) open(value);
    else addScalar(tape, value);
  };
  const open = (value: object): void => {
    if (path.length >= options.maxDepth) throw limitExceeded('maxDepth', options.maxDepth);
    if (seen.add(value).size > options.maxObjectCount) throw limitExceeded('maxObjectCount', options.maxObjectCount);
    if (Array.isArray(value)) {
      path.push({ slot: tape.add(ARRAY, value.length), keys: undefined, members: value, next: 0 });
      return;
    }
    const keys: string[] = [];
    const members: unknown[] = [];
    for (const key of Object.keys(value)) {
      const member = (value as Fields)[key];
      // As in JSON, a field that is undefined is absent.
      if (member !== undefined && keys.push(key)) members.push(member);
    }
    path.push({ slot: tape.add(OBJECT, tape.storeOnce(shapes.shapeOf(keys))), keys, members, next: 0 });
  };
  try {
    add(data);
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      if (top.next < top.members.length) add(top.members[top.next++]);
      else {
        tape.ends[top.slot] = tape.length;
        path.pop();
      }
    }
  } catch (thrown) {
    const steps = path.map(({ keys, next }): PathStep => keys?.[next - 1] ?? next - 1);
    throw asUnplacedErrorOf(thrown, 'reading the data').withPlace({ path: formatPath(steps) });
  }
}

/** Reads data that is parsed already, as its text would be read. */
export function readData(data: unknown, options: ReadOptions, rootType: Type | undefined): unknown {
  const context = readContextFor(options);
  const expected = constraintOfRoot(context, rootType);
  const shared = new Set<unknown>();
  let tape = Tape.take();
  try {
    layOut(tape, data, context, shared);
    if (shared.size > 0) {
      tape.release();
      tape = Tape.take();
      layOut(tape, data, context, shared);
    }
    return new Session(context, tape, expected, undefined).run();
  } finally {
    tape.release();
  }
}
