import { JsonIoError } from '../../base/error.js';
import { bumpRevision, sharedState } from '../../base/shared-state.js';
import { quote } from '../../base/wording.js';
import { isReservedName } from '../../builtins/reserved-names.js';
import { isClass } from '../../contracts/checks.js';
import type { Class } from '../../contracts/class.js';
import type { EnumSource } from '../../contracts/declared-types.js';
import type { ClassSpec, EnumSpec, Registry } from '../../contracts/specs-and-options.js';
import type { FieldInfo } from '../../contracts/type-info.js';
import { noteReplacement } from './replacements.js';

/** One registered class or enum. */
export interface Registration {
  readonly source: Class | EnumSource;
  /** Its name and then its former names. Empty for an enum without a name. */
  readonly names: readonly string[];
  readonly replaces: boolean;
  readonly classSpec?: ClassSpec<unknown>;
  readonly enumSpec?: EnumSpec;
}

/** What one registry holds. A type that was replaced leaves `byName` only, so that it can still be written. */
export interface Registrations {
  readonly byName: Map<string, Registration>;
  readonly bySource: WeakMap<object, Registration>;
  readonly byPrototype: WeakMap<object, Class>;
  // The first release makes registries without the following.
  /** What `registerValue` was given. */
  values?: { readonly byName: Map<string, unknown>; readonly names: Map<unknown, string> };
  /** The hidden fields that `registerClassesOf` found on the instances of each class. */
  foundFields?: WeakMap<Class, ReadonlyMap<string, FieldInfo>>;
}

/** Kept beside the registries, where both copies of the library can reach it and users cannot. */
export function allRegistrations(): WeakMap<object, Registrations> {
  return sharedState('registrations', () => new WeakMap());
}

/** What a registry holds. */
export function registrationsOf(registry: Registry): Registrations {
  const registrations = allRegistrations().get(registry);
  if (registrations !== undefined) return registrations;
  throw new JsonIoError('INVALID_ARGUMENT', 'expected a ClassRegistry. Call its methods on the registry itself.');
}

/** Adds all of these, or none if a name cannot be had. */
export function addRegistrations(registry: Registry, added: readonly Registration[]): void {
  const { byName, bySource, byPrototype } = registrationsOf(registry);
  const claimed = new Map<string, Registration>();
  for (const registration of added) {
    for (const name of registration.names) {
      checkFree(name, registration, claimed.get(name) ?? byName.get(name));
      claimed.set(name, registration);
    }
  }
  const release = (former: Registration | undefined): void => {
    for (const name of former?.names ?? []) if (byName.get(name) === former) byName.delete(name);
  };
  for (const registration of added) {
    const { source, names } = registration;
    release(bySource.get(source));
    for (const name of names) {
      const former = byName.get(name);
      if (former?.names[0] === name) {
        release(former);
        if (isClass(former.source) && isClass(source)) {
          noteReplacement(former.source.prototype as object, source.prototype as object);
        }
      }
      byName.set(name, registration);
    }
    bySource.set(source, registration);
    if (isClass(source)) byPrototype.set(source.prototype as object, source);
  }
  bumpRevision();
}

function checkFree(name: string, { source, replaces }: Registration, holder: Registration | undefined): void {
  if (isReservedName(name)) {
    const message = `the name ${quote(name)} is reserved for a built-in type. Choose another with { name: '…' }.`;
    throw new JsonIoError('CLASS_NAME', message);
  }
  if (holder === undefined || holder.source === source || replaces) return;
  const kind = holder.enumSpec === undefined ? 'class' : 'enum';
  const by = holder.names[0] === name ? `another ${kind}` : `${holder.names[0]}, as a former name`;
  throw new JsonIoError(
    'CLASS_NAME',
    `the name ${quote(name)} is taken by ${by}. Choose another with { name: '…' }, or take it over with { replace: true }.`,
  );
}
