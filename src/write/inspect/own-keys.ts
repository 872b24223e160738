import { isIndexKey } from '../../base/properties.js';
import { globalNamed } from '../../builtins/builtin.js';
import { isOwnMark } from '../../classes/own-properties.js';
import { isIndexed } from '../describe/describers.js';
import type { WritePlan } from '../model/model.js';
import { nodeUtil } from './node-util.js';

/** Past this length, listing the indexes costs more than asking the runtime. */
const MOST_LISTED = 256;

/**
 * Whether a long list is sure to have no property but its elements. The language can tell only by making a string of
 * every index, which takes gigabytes for a large Buffer. Node's `inspect` shows the other keys alone.
 */
function isKnownBare(list: ArrayLike<unknown>): boolean {
  if (list.length <= MOST_LISTED) return false;
  const inspect = nodeUtil()?.inspect;
  const Type = globalNamed<new (...args: unknown[]) => object>(
    Reflect.get(Uint8Array.prototype, Symbol.toStringTag, list),
  );
  if (inspect === undefined || (Type === undefined && !Array.isArray(list))) return false;
  const { buffer, byteOffset, length } = list as Uint8Array;
  const bare = Type === undefined ? new Array(length) : new Type(buffer, byteOffset, length);
  const options = { showHidden: true, showProxy: true, customInspect: false, depth: 0, maxArrayLength: 0 };
  return inspect(list, options) === inspect(Object.setPrototypeOf(bare, Object.getPrototypeOf(list)), options);
}

/** Whether a property is part of the built-in type, which has its own way to carry it or has no need to. */
function isOfBaseType({ base }: WritePlan, object: object, key: string | symbol): boolean {
  if (typeof key === 'symbol') {
    if (isOwnMark(key)) return true;
    // The platform's classes that are written in JavaScript, and this library's collections, keep their state so.
    if (/^(?:CaseInsensitive|Tracking)/.test(base.name)) return String(key) === 'Symbol(state)';
    return /^(?:URL|DOMException|Temporal)/.test(base.name) && Symbol.keyFor(key) === undefined && isInFresh(base, key);
  }
  if (base.form !== 'value') return false;
  if (base.keysOf !== undefined) return key === 'name' || base.late?.includes(key) === true;
  if (base.name === 'RegExp') return key === 'lastIndex' && (object as RegExp).lastIndex === 0;
  // A fake clock gives its Dates their class so.
  return base.name === 'Date' && key === 'constructor';
}

function isInFresh({ class: type, name }: WritePlan['base'], key: symbol): boolean {
  return name.startsWith('Temporal') || key in Reflect.construct(type as new () => object, ['a:']);
}

/** The own keys of an object, hidden or not, beyond its elements and whatever else its built-in type consists of. */
export function keysBeyondBaseType(plan: WritePlan, object: object): (string | symbol)[] {
  const hasElements = isIndexed(plan);
  if (hasElements && isKnownBare(object as unknown[])) return [];
  const names = Object.getOwnPropertyNames(object);
  const keys = [
    ...(hasElements ? names.filter((key) => key !== 'length' && !isIndexKey(key)) : names),
    ...Object.getOwnPropertySymbols(object),
  ];
  const isAllUsers = plan.base.form === 'object' && keys.length === names.length;
  return isAllUsers ? keys : keys.filter((key) => !isOfBaseType(plan, object, key));
}
