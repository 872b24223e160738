import { isObject } from '../base/properties.js';
import { ClassRegistry as BareRegistry, defaultRegistry } from '../classes/registry/registry.js';
import { addSampleClasses } from '../classes/registry/samples.js';
import { checkedRegisterOptions, checkedSpec } from '../classes/registry/spec-checks.js';
import { addValue } from '../classes/registry/values.js';
import { aBoolean, aName } from '../contracts/argument-checks.js';
import { refuseSurplus, wrongValue } from '../contracts/checks.js';
import type { RegisterOptions, Registry } from '../contracts/specs-and-options.js';
import { resolveWriteOptions } from '../options/defaults.js';
import { seal } from '../options/sealing.js';
import { classesInSample } from '../write/inspect/sample.js';
import { writeContextFor } from '../write/plan/context.js';

type ValueOptions = Pick<RegisterOptions, 'replace'>;

function addClassesOf(this: Registry, sample: unknown, options?: unknown, ...surplus: unknown[]): void {
  const call = 'registerClassesOf()';
  refuseSurplus(call, surplus, 'Put several samples in an array.');
  if (!isObject(sample)) throw wrongValue('a sample of the objects', call, sample);
  const checked = checkedRegisterOptions(call, options);
  const writing = seal({ ...resolveWriteOptions(null), registry: this }, { direction: 'write' });
  addSampleClasses(this, classesInSample(writeContextFor(writing), sample), checked);
}

function addNamedValue(this: Registry, name: unknown, value: unknown, options?: unknown, ...surplus: unknown[]): void {
  const call = 'registerValue()';
  refuseSurplus(call, surplus);
  const checkedName = aName(call, name);
  if (Object(value) !== value && typeof value !== 'symbol')
    throw wrongValue('a function, a symbol or an object', call, value);
  const { replace } = checkedSpec<ValueOptions>(`the options of ${call}`, options ?? {}, { replace: aBoolean });
  addValue(this, checkedName, value, replace);
}

function completed(type: typeof BareRegistry): typeof BareRegistry {
  const method = { writable: true, configurable: true };
  Object.defineProperties(type.prototype, {
    registerClassesOf: { ...method, value: addClassesOf },
    registerValue: { ...method, value: addNamedValue },
  });
  return type;
}

/** The classes, enums and values that documents may name. A new registry is empty: it does not see the default one. */
export const ClassRegistry = /* @__PURE__ */ completed(BareRegistry);
export type ClassRegistry = BareRegistry;

/** Registers the classes of a graph in the default registry. See {@link ClassRegistry.registerClassesOf}. */
export function registerClassesOf(...args: [sample: unknown, options?: RegisterOptions]): void {
  addClassesOf.apply(defaultRegistry(), args);
}

/** Names a value in the default registry. See {@link ClassRegistry.registerValue}. */
export function registerValue(...args: [name: string, value: object | symbol, options?: ValueOptions]): void {
  addNamedValue.apply(defaultRegistry(), args);
}
