// Needs a process of its own: the registry of lite is global.
import * as main from 'json-io-ts';
import * as lite from 'json-io-ts/lite';

export class Person {
  greet() {}
}
export class Failure extends RangeError {}

/** Written as a scalar. */
export class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}
export class Euros extends Money {}

/** Built by a factory from its one field. */
export class Frozen {
  constructor(held) {
    this.held = held;
    Object.freeze(this);
  }
}

const registry = new main.ClassRegistry();

/** Registers a class with both entries. */
export function register(type, spec = {}) {
  const named = { name: type.name, replace: true, ...spec };
  registry.registerClass(type, named);
  lite.registerClass(type, named);
  return type;
}

register(Person);
register(Failure);
register(Money, { writer: ({ cents }) => cents, factory: ({ value }, { targetClass }) => new targetClass(value) });
register(Euros);
register(Frozen, { factory: ({ held }) => new Frozen(held) });

export const writing = () => new main.WriteOptionsBuilder().registry(registry);
const writeOptions = writing().build();
const readOptions = new main.ReadOptionsBuilder().registry(registry).build();

/** The main entry under its default options, with the same classes. */
export const engine = {
  toJson: (value) => main.toJson(value, writeOptions),
  toObjects: (json) => main.toObjects(json, readOptions),
};

/** What a call throws, which must be the JsonIoError of both entries. */
export function failureOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof main.JsonIoError && error instanceof lite.JsonIoError) return error;
    throw error;
  }
  throw new Error('expected a failure');
}
