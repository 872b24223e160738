import { UnplacedError } from '../../base/unplaced-error.js';
import { quote, withArticle } from '../../base/wording.js';
import { hiddenBy } from '../../classes/lineage.js';
import { applyNaming, invertNaming } from '../../classes/naming.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import type { Class } from '../../contracts/class.js';
import type { ClassInfo } from '../../contracts/type-info.js';
import type { Member, WritePlan } from '../model/model.js';

/** Refuses an undeclared field that hides a method or a getter, as the reader would. */
export function checkNotHiding(plan: WritePlan, field: string): void {
  const hidden = plan.info?.fields.has(field) ? undefined : hiddenBy(field, plan.lineage);
  if (hidden === undefined) return;
  throw new UnplacedError(
    'FIELD_CONFLICT',
    `the field ${quote(field)} hides a ${hidden} of ${plan.name}`,
    'Declare the field in the class spec to keep it, or ignore it there.',
  );
}

/** Refuses a public field that a decorated private one would displace. */
export function checkNotPrivate(plan: WritePlan, key: string): void {
  if (!plan.info?.fields.get(key)?.isPrivate) return;
  const problem = `${withArticle(plan.name)} has both a public field ${quote(key)} and a decorated #${key}`;
  throw new UnplacedError('FIELD_CONFLICT', problem, 'Declare the public one, and give either a name of its own.');
}

/** Refuses what a reader with the same class and options would refuse, or would read under another name. */
export function checkReadable(plan: WritePlan, members: readonly Member[]): void {
  const { fields, construct } = plan.info as ClassInfo;
  const { namingStrategy, registry } = plan.context.options;
  const missing = [...fields].find(([field, { required }]) => required && !members.some(({ step }) => step === field));
  if (missing !== undefined && plan.writer === undefined) {
    throw new UnplacedError(
      'MISSING_FIELD',
      `expected ${withArticle(plan.name)} to have its required field ${quote(missing[0])}`,
    );
  }
  for (const { key, step } of members) {
    const claimant = fields.has(step as string)
      ? undefined
      : [...fields].find(([, spec]) => spec.name === key || spec.alternateNames?.includes(key));
    if (claimant === undefined) continue;
    const problem = `the field ${quote(key)} of ${plan.name} would be read back as ${quote(claimant[0])}`;
    throw new UnplacedError('FIELD_CONFLICT', problem, 'Remove it, or declare it under a name of its own.');
  }
  // A function has no inverse, and is documented so. A constructor shows the reader the fields' own names.
  if (typeof namingStrategy !== 'string' || construct) return;
  const { factory } = ownSpecOf(registry, plan.class as Class) ?? {};
  const needs = typeof factory === 'object' ? factory.needs : undefined;
  for (const field of members.map(({ step }) => step as string)) {
    const readAs = invertNaming(namingStrategy, applyNaming(namingStrategy, field));
    if (readAs === field || fields.has(field) || needs?.includes(field)) continue;
    const problem = `the field ${quote(field)} of ${plan.name} would be read back from ${namingStrategy} as ${quote(readAs)}`;
    throw new UnplacedError('FIELD_CONFLICT', problem, 'Declare the field in the class spec.');
  }
}

/** Refuses two members that would be written under one key. */
export function checkDistinct(members: readonly Member[]): void {
  const keys = new Set<string>();
  for (const { key } of members) {
    if (keys.has(key)) {
      const remedy = "Give one of them another name in the class spec: fields: () => ({ field: { name: '…' } }).";
      throw new UnplacedError('FIELD_CONFLICT', `two fields would be written under the key ${quote(key)}`, remedy);
    }
    keys.add(key);
  }
}
