// What the constructors, writers and factories of a generated model do with its instances.

function isHiddenOn(instance, name) {
  if (name === 'errors') return instance instanceof AggregateError;
  if (name === 'cause') return !instance.constructor.hasOrdinaryCause;
  return name === 'message' || name === 'stack';
}

/** An instance with no fields yet. */
export function create({ class: type, base }) {
  const instance = base === AggregateError ? new type([]) : new type();
  delete instance.errors;
  return instance;
}

export function setField(instance, name, value) {
  const enumerable = !isHiddenOn(instance, name);
  Object.defineProperty(instance, name, { value, enumerable, writable: true, configurable: true });
}

/** The named fields of an instance, with those that an Error hides. */
export function fieldsOf(instance, more = []) {
  const names = [...Object.keys(instance), 'message', 'cause', 'errors', ...more];
  const own = names.filter((name) => Object.hasOwn(instance, name) && !/^\d/.test(name));
  return Object.fromEntries(own.map((name) => [name, instance[name]]));
}

/** The elements of a collection, or the keys and values of a Map in turn. */
export const contentOf = (collection) => (collection instanceof Map ? [...collection].flat() : [...collection]);

export function addContent(collection, content) {
  content.forEach((value, index) => {
    if (collection instanceof Set) collection.add(value);
    else if (Array.isArray(collection)) collection.push(value);
    else if (index % 2 === 1) collection.set(content[index - 1], value);
  });
}

export const isObject = (value) => typeof value === 'object' && value !== null;

export function heldBy(object) {
  const isListed = object instanceof Map || object instanceof Set;
  const hidden = object instanceof Error ? Object.values(fieldsOf(object)) : [];
  return [...Object.values(object), ...hidden, ...(isListed ? contentOf(object) : [])].filter(isObject);
}

export function reachedFrom(starts, next = heldBy) {
  const reached = new Set(starts);
  for (const object of reached) for (const held of next(object)) reached.add(held);
  return [...reached];
}
