import { isIntegerText, isOrdinaryNumber, numberText } from '../base/numbers.js';
import { isIndexKey } from '../base/properties.js';
import { beyondLite } from './failures.js';
import { checkedDigits } from './limits.js';

/** Values by their keys. */
export type Fields = Record<string, unknown>;

/** The lists of a collection, by the names of their meta keys. */
export type Lists = Partial<Record<'items' | 'keys' | 'values', unknown[]>>;

/** What is written for an object: the given keys of `fields`, or else all of them, and then its lists. */
export type Content = [fields: object, keys?: string[], lists?: Lists];

export const NULL_PROTOTYPE = 'null-prototype';

export const ERRORS = ['', 'Aggregate', 'Eval', 'Range', 'Reference', 'Syntax', 'Type', 'URI'].map(
  (kind) => `${kind}Error`,
);

/** The global classes that this entry writes and reads. */
export const BUILTINS = ['Object', 'Array', 'Set', 'Map', 'Date', 'RegExp', 'URL', 'Uint8Array', ...ERRORS];

/** The keys of an Error that are not among its ordinary fields. */
export const ERROR_KEYS = ['message', 'cause', 'errors', 'stack'];

/** A global class as it is now, since fake timers and polyfills replace some. */
export function globalNamed(name: string): ErrorConstructor | undefined {
  return Reflect.get(globalThis, name);
}

/** The JSON of anything but an object. */
export function primitiveJson(value: unknown): string {
  const wrapped = (type: string, text?: string): string => JSON.stringify({ '@type': type, value: text });
  if (value === undefined) return wrapped('undefined');
  if (typeof value === 'bigint') return wrapped('BigInt', checkedDigits(`${value}`));
  if (typeof value === 'number' && !isOrdinaryNumber(value)) return wrapped('Number', numberText(value));
  if (typeof value === 'symbol' || typeof value === 'function')
    throw beyondLite('UNSUPPORTED_VALUE', `a ${typeof value}`);
  return JSON.stringify(value);
}

/** Takes apart an object that is, or extends, the built-in type `base`. */
export function contentOf(object: object, base: string): Content {
  if (Array.isArray(object) !== (base === 'Array'))
    throw beyondLite('UNSUPPORTED_VALUE', 'an object whose prototype belongs to another type');
  if (Array.isArray(object)) {
    // Indexes come first, so the last one is in its place unless there is a hole.
    const keys = Object.keys(object);
    const last = object.length - 1;
    if (last >= 0 && keys[last] !== `${last}`) throw beyondLite('UNSUPPORTED_VALUE', 'a sparse array');
    return [object, keys.slice(object.length), { items: object }];
  }
  if (ERRORS.includes(base)) {
    const fields = Object.keys(object).filter((key) => !ERROR_KEYS.includes(key));
    // A `name` that comes before `message` is read back as a non-enumerable one.
    const first = Object.hasOwn(object, 'name') && !fields.includes('name') ? ['name', 'message'] : ['message'];
    return [object, [...first, ...fields, ...['cause', 'errors'].filter((key) => Object.hasOwn(object, key))]];
  }
  if (base === 'Map') {
    const map = object as Map<unknown, unknown>;
    const keys = [...map.keys()];
    const isKeyed = keys.every((key) => typeof key === 'string' && !isIndexKey(key));
    return isKeyed ? [Object.fromEntries(map)] : [map, [], { keys, values: [...map.values()] }];
  }
  if (base === 'Set') return [object, [], { items: [...(object as Set<unknown>)] }];
  if (base === 'Date') return [{ value: Number.isNaN((object as Date).getTime()) ? null : (object as Date).getTime() }];
  if (base === 'RegExp') return [{ value: (object as RegExp).source, flags: (object as RegExp).flags }];
  if (base === 'URL') return [{ value: (object as URL).href }];
  if (base === 'Uint8Array') return [{ value: toBase64(object as Uint8Array) }];
  return [object];
}

function toBase64(bytes: Uint8Array): string {
  const atOnce = 8192;
  let binary = '';
  for (let at = 0; at < bytes.length; at += atOnce) binary += String.fromCharCode(...bytes.subarray(at, at + atOnce));
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array | false {
  const binary = atob(text);
  // `atob` passes over white space, which the format does not allow.
  return !/\s/.test(text) && new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

/** Gives false, or throws, for a payload that is not as the writer spells it. */
type PayloadReader = (value: unknown, flags: unknown) => unknown;

function fromText(read: (text: string, flags: unknown) => unknown): PayloadReader {
  return (value, flags) => typeof value === 'string' && read(value, flags);
}

const PAYLOAD_READERS: Record<string, PayloadReader> = {
  undefined: (value) => value === undefined && undefined,
  Number: fromText((text) => numberText(Number(text)) === text && Number(text)),
  BigInt: fromText((text) => isIntegerText(text) && BigInt(text)),
  RegExp: fromText((text, flags) => typeof flags === 'string' && new RegExp(text, flags)),
  URL: fromText((text) => new URL(text)),
  Uint8Array: fromText(fromBase64),
  Date(value) {
    const date = new Date((value ?? Number.NaN) as number);
    return (value === date.getTime() || value === date.toJSON()) && date;
  },
};

/** Whether a type is made from scalars alone. */
export function hasPayload(type: string): boolean {
  return Object.hasOwn(PAYLOAD_READERS, type);
}

/** Whether a name is that of one of this entry's own types. */
export function isBuiltinName(name: string): boolean {
  return name === NULL_PROTOTYPE || BUILTINS.includes(name) || hasPayload(name);
}

/** Makes a value from its payload. A reference is no scalar, so nothing is ever copied twice. */
export function fromPayload(type: string, { value, flags }: Fields): unknown {
  if (type === 'BigInt' && typeof value === 'string') checkedDigits(value);
  let cause: unknown;
  try {
    const result = PAYLOAD_READERS[type](value, flags);
    if (result !== false) return result;
  } catch (thrown) {
    cause = thrown;
  }
  throw beyondLite('MALFORMED_DOCUMENT', `this value in the type ${type}`, cause);
}
