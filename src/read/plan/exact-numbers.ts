import { cachedPerOptions } from '../../base/cache-per-options.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import { registrationsOf } from '../../classes/registry/registrations.js';
import { defaultRegistry } from '../../classes/registry/registry.js';
import { expectation, type TypeConstraint } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import type { FactoryLike, ReadOptions, Registry } from '../../contracts/specs-and-options.js';
import { OBJECT } from '../../parse/tape.js';
import { atEveryLevel } from '../model/constraints.js';
import type { CustomReading } from '../model/reader.js';

function isExact(factory: FactoryLike<unknown> | undefined): boolean {
  return typeof factory === 'object' && factory.exactNumbers === true;
}

/** A decorated class is in the default registry, and its spec holds in every other. */
const hasExactSpec = /* @__PURE__ */ cachedPerOptions((registry: Registry) =>
  [registry, defaultRegistry()].some((each) =>
    [...registrationsOf(each).byName.values()].some(
      ({ source, classSpec }) => classSpec && isExact(ownSpecOf(registry, source as Class)?.factory),
    ),
  ),
);

/** Whether any factory within reach takes numbers as their text, which the parser must then keep. @optional */
export function hasExactFactory({ classFactories, registry }: ReadOptions): boolean {
  return hasExactSpec(registry) || [...classFactories.values()].some(isExact);
}

/** Whether a value is a JSON number. */
export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

function numbersAsText(otherwise: TypeConstraint): TypeConstraint {
  const custom: CustomReading = {
    type: otherwise,
    read(reader, slot) {
      if (isNumeric(reader.peek(slot))) return reader.textOfNumber(slot);
      // What is shared is not the factory's alone.
      const isShared = reader.tape.kinds[slot] === OBJECT && reader.rolesAt(slot).id >= 0;
      return reader.readContent(slot, isShared && otherwise.kind === 'any' ? undefined : otherwise);
    },
  };
  return expectation(otherwise.kind, otherwise.description, { custom, keepsWrappers: true });
}

/** For a field of such a factory that declares no type. */
export const ANY_WITH_EXACT_NUMBERS = /* @__PURE__ */ (() => {
  const container = atEveryLevel(expectation('any', 'any value'));
  const member = numbersAsText(container);
  Object.assign(container, { key: member, element: member });
  return member;
})();

/** For one that is declared as a string. */
export const STRING_OR_EXACT_NUMBER = /* @__PURE__ */ numbersAsText(/* @__PURE__ */ expectation('string', 'a string'));
