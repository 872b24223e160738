import { defineData } from '../base/properties.js';
import { sharedState } from '../base/shared-state.js';
import { malformed, UnplacedError } from '../base/unplaced-error.js';
import { quote } from '../base/wording.js';
import type { Class } from '../contracts/class.js';
import type { Fields } from '../contracts/specs-and-options.js';
import type { ClassInfo } from '../contracts/type-info.js';

/** What is read for an own `constructor` that held the instance's class. */
export const OWN_CLASS = /* @__PURE__ */ Object.freeze({});

/** A property whose key is a symbol, on its way through a document as the value of an ordinary key. */
export class SymbolKeyed {
  constructor(payload: Fields) {
    Object.assign(this, payload);
  }

  declare readonly key: symbol;
  declare readonly value: unknown;
  declare readonly enumerable?: boolean;
}

/** Whether a key is one of those with which this library marks objects. No document may set one. */
export function isOwnMark(key: symbol): boolean {
  return Symbol.keyFor(key)?.startsWith('json-io-ts.') === true;
}

function define(instance: object, key: string | symbol, value: unknown, enumerable = true): void {
  defineData(instance, key as string, value, enumerable);
}

/** How a field is stored, if it may be anything but an enumerable property of its own name. */
export function propertySetterFor(
  name: string,
  info: ClassInfo | undefined,
  type: Class | undefined,
): ((instance: object, value: unknown) => void) | undefined {
  const { symbol, enumerable } = info?.fields.get(name) ?? {};
  if (name === 'constructor' && info !== undefined) {
    return (instance, value) => define(instance, name, value === OWN_CLASS ? type : value, enumerable);
  }
  if (symbol === undefined && enumerable !== false && !name.startsWith('Symbol(')) return undefined;
  const isUnknownSymbol = info?.isSampled && !info.fields.has(name);
  return (instance, value) => {
    if (isUnknownSymbol && value !== undefined && !(value instanceof SymbolKeyed)) throw notInSample(name, type);
    if (!(value instanceof SymbolKeyed)) define(instance, symbol ?? name, value, enumerable);
    else if (typeof value.key !== 'symbol' || isOwnMark(value.key))
      throw malformed("a symbol of the user's", value.key);
    else {
      // A reader may have kept the key's place while it waited for the value.
      Reflect.deleteProperty(instance, name);
      define(instance, value.key, value.value, value.enumerable !== false);
    }
  };
}

/** By prototype, the non-enumerable properties in which instances keep the tag of a union. */
function tagsByPrototype(): WeakMap<object, Set<string | symbol>> {
  return sharedState('tags', () => new WeakMap());
}

/** Notes that a property of a class's instances only repeats a tag, and so is no state. */
export function noteTag(prototype: object, field: string): void {
  tagsByPrototype().set(prototype, (tagsByPrototype().get(prototype) ?? new Set()).add(field));
}

/** Whether a property is one that {@link noteTag} was told of. */
export function isTag(prototype: object | undefined, key: string | symbol): boolean {
  return (
    tagsByPrototype()
      .get(prototype as object)
      ?.has(key) === true
  );
}

/** @optional */
function notInSample(name: string, type: Class | undefined): UnplacedError {
  const remedy = "Call registerClassesOf() with a sample like the writer's.";
  return new UnplacedError('UNKNOWN_FIELD', `the sample of ${type?.name} had no key ${quote(name)}`, remedy);
}
