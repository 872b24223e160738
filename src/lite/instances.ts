import { defineData, isIndexKey, MAX_ARRAY_LENGTH } from '../base/properties.js';
import { ERROR_KEYS, ERRORS, type Fields, globalNamed, hasPayload, NULL_PROTOTYPE } from './builtins.js';
import { type Class, checkKeys, type Plan } from './classes.js';
import { beyondLite } from './failures.js';

/** Whether a data key has a place in an object of the named type. */
export function takesKey(name: string, key: string): boolean {
  if (hasPayload(name)) return key === 'value' || (key === 'flags' && name === 'RegExp');
  if (name === 'Array') return key !== 'length' && !isIndexKey(key);
  // `JSON.parse` moves an index to the front, which would change the order of the entries.
  if (name === 'Map') return !isIndexKey(key);
  return name !== 'Set';
}

/** An empty object of a type, or for a factory its fields. No constructor of the user's runs. */
export function allocate(plan: Plan, keys: string[]): object {
  const { base, type, factory, refusal } = plan;
  if (factory) return {};
  if (refusal) throw refusal;
  if (type) checkKeys(plan, keys);
  if (base === NULL_PROTOTYPE) return Object.create(null);
  if (base === 'Object') return Object.create((type ?? Object).prototype);
  const builtin = globalNamed(base) as Class;
  if (!ERRORS.includes(base)) return Reflect.construct(builtin, []);
  if (keys.includes('detailMessage') && !keys.includes('message')) {
    throw beyondLite('MALFORMED_DOCUMENT', `this key in the type ${base}`);
  }
  const error = Reflect.construct(builtin, base === 'AggregateError' ? [[]] : [], type ?? builtin);
  delete error.errors;
  // The captured stack is the reader's own, and V8 would format it from whatever the document gives as a name.
  delete error.stack;
  return error;
}

function isHiddenInError(base: string, key: string, keys: string[]): boolean {
  if (key === 'name') return keys.indexOf(key) < keys.indexOf('message');
  return key === 'errors' ? base === 'AggregateError' : ERROR_KEYS.includes(key);
}

/** Completes what {@link allocate} gave. `members` has the values of `keys`, and then the elements of the lists. */
export function complete(plan: Plan, target: object, keys: string[], members: unknown[]): unknown {
  const { base, type, factory } = plan;
  const isError = !factory && ERRORS.includes(base);
  if (keys.length && isIndexKey(keys[0])) {
    // Once V8 has seen a huge index in an object, it no longer sets kilobytes aside for a key such as "1001".
    defineData(target, `${MAX_ARRAY_LENGTH - 1}`, 0);
    delete (target as Fields)[MAX_ARRAY_LENGTH - 1];
  }
  keys.forEach((key, index) => {
    if (target instanceof Map) target.set(key, members[index]);
    else if (key in target || isError)
      defineData(target, key, members[index], !(isError && isHiddenInError(base, key, keys)));
    else (target as Fields)[key] = members[index];
  });
  const elements = members.slice(keys.length);
  const entryCount = elements.length / 2;
  elements.forEach((element, index) => {
    if (Array.isArray(target)) target[index] = element;
    else if (target instanceof Set) target.add(element);
    else if (index < entryCount) (target as Map<unknown, unknown>).set(element, elements[entryCount + index]);
  });
  if (isError && !keys.includes('stack')) {
    const heading = [(target as Error).name, (target as Error).message].filter(
      (part) => typeof part === 'string' && part,
    );
    defineData(target, 'stack', heading.join(': '), false);
  }
  if (!factory) return target;
  const instance = factory(target as Fields, { targetClass: type as Class });
  if (instance instanceof (type as Class)) return instance;
  throw beyondLite('CALLBACK_FAILED', `what the factory of ${plan.name} gave`);
}
