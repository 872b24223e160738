import { isObject } from '../../base/properties.js';
import { callUser, malformed, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import type { FieldLayout, KeyRoles, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { PLAIN_JSON_HINT } from '../model/reference-rules.js';

/** The document's version of an instance, if it is older than the class and there is a migration. */
export function versionToMigrate(reader: Reader, slot: number, roles: KeyRoles, plan: ReadPlan): number | undefined {
  return olderVersion(plan, roles.version < 0 ? 1 : reader.peek(reader.memberAt(slot, roles.version)));
}

/** Checks a `@version` against its class, and returns it if the class has a migration for it. */
export function olderVersion({ info, name }: ReadPlan, version: unknown): number | undefined {
  if (info === undefined || version === info.version) return undefined;
  if (typeof version !== 'number' || !Number.isSafeInteger(version) || version < 0) {
    throw malformed('a whole number as the version', version, PLAIN_JSON_HINT);
  }
  if (version < info.version) return info.migrate === undefined ? undefined : version;
  const problem = `the document has version ${version} of ${name}, which is newer than the class's version ${info.version}`;
  throw new UnplacedError('NEWER_VERSION', problem, 'Read it with the newer program that wrote it.');
}

/** Runs a class's migration. @optional */
export function migrate(plan: ReadPlan, fields: Fields, fromVersion: number): Fields {
  const migrated = callUser(`the migration of ${plan.name}`, () => plan.info?.migrate?.(fields, fromVersion));
  if (isObject(migrated) && !Array.isArray(migrated) && !(migrated instanceof Promise)) return migrated;
  const problem = `expected the migration of ${plan.name} to return the fields but found ${describeValue(migrated)}`;
  throw new UnplacedError('CALLBACK_FAILED', problem);
}

/** The layout for fields that are read already. */
export function layoutOfValues(
  { context }: Reader,
  plan: ReadPlan,
  keys: string[],
  isRaw: boolean,
  besideEntries = false,
): FieldLayout {
  const layout = plan.layoutFor(
    context.rolesOf(context.shapeOfValues(keys, besideEntries ? plan.base.form : undefined)),
    isRaw,
  );
  if (layout.fault !== undefined) throw layout.fault.refusal;
  return layout;
}
