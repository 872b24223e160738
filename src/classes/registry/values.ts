import { JsonIoError } from '../../base/error.js';
import { bumpRevision } from '../../base/shared-state.js';
import { quote } from '../../base/wording.js';
import type { Registry } from '../../contracts/specs-and-options.js';
import { registrationsOf } from './registrations.js';

/** Gives a value a name. It is written under its latest, and a value that was replaced still is. */
export function addValue(registry: Registry, name: string, value: unknown, replaces = false): void {
  const registrations = registrationsOf(registry);
  registrations.values ??= { byName: new Map(), names: new Map() };
  const { byName, names } = registrations.values;
  if (!replaces && (byName.get(name) ?? value) !== value) {
    const remedy = 'Choose another, or take it over with { replace: true }.';
    throw new JsonIoError('CLASS_NAME', `the name ${quote(name)} is taken by another value. ${remedy}`);
  }
  byName.set(name, value);
  names.set(value, name);
  bumpRevision();
}
