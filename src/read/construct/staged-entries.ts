// The entries of a collection that the user's code makes or fills wait in a built-in one until they can go in.
import { hasHoles } from '../../base/properties.js';
import { callUser, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import type { Class } from '../../contracts/class.js';
import { setSparseLength } from '../containers/arrays.js';
import { MapEntries } from '../containers/maps.js';
import { dialectOf } from '../model/dialect.js';
import type { KeyRoles, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';

/** Entries on their way into a collection. */
export interface StagedEntries {
  readonly entries: object;
  /** Whether an instance of this very class wrote them, so that its own `set` or `add` has seen them already. */
  readonly areOwn: boolean;
}

/** Whether an instance of the class that is made wrote these entries. It writes them under this library's meta keys. */
export function areOwnEntries({ options }: Reader, roles: KeyRoles, isOfOtherType: boolean): boolean {
  return roles.items >= 0 && !isOfOtherType && !dialectOf(options).isForeign;
}

/** Whether a value is a Map or a Set, or presents itself as one, as those of MobX do. */
export function isCollection(value: unknown, type: MapConstructor | SetConstructor): boolean {
  return value instanceof type || Object(value)[Symbol.toStringTag] === type.name;
}

/** Puts the entries in the instance, or refuses an instance that cannot hold them. */
export function addStagedEntries(reader: Reader, staged: StagedEntries, instance: object, plan: ReadPlan): void {
  const { entries, areOwn } = staged;

  if (!(entries instanceof Map || entries instanceof Set)) {
    const { length } = entries as unknown[];
    if (Array.isArray(entries) && Array.isArray(instance) && hasHoles(entries)) setSparseLength(instance, length);
    Object.assign(instance, entries, Array.isArray(entries) && { length });
    if ((instance as unknown[]).length !== length) throw cannotHold(plan, instance);
    return;
  }
  if (entries.size > 0 && !isCollection(instance, entries instanceof Map ? Map : Set)) throw cannotHold(plan, instance);
  const isBypassed = areOwn && plan.info !== undefined && instance instanceof (plan.class as Class);
  const methods = (isBypassed ? plan.baseClass?.prototype : instance) as Set<unknown> & Map<unknown, unknown>;
  callUser(`filling ${describeValue(instance)}`, () => {
    if (entries instanceof Set) for (const member of entries) methods.add.call(instance, member);
    else {
      const target = new MapEntries(reader, reader.slot, instance, methods);
      for (const [key, value] of entries) target.add(key, value);
    }
  });
}

/** @optional */
function cannotHold({ name }: ReadPlan, instance: object): UnplacedError {
  return new UnplacedError(
    'CALLBACK_FAILED',
    `the factory of ${name} gave ${describeValue(instance)}, which cannot hold the entries`,
    'Return a collection of that kind, or give the class a writer that puts its entries in a field.',
  );
}
