import { findProperty } from '../../base/properties.js';
import { callUser, UnplacedError } from '../../base/unplaced-error.js';
import { quote, withArticle } from '../../base/wording.js';
import { hiddenBy } from '../../classes/lineage.js';
import { applyNaming, invertNaming } from '../../classes/naming.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import type { Class } from '../../contracts/class.js';
import type { ClassInfo } from '../../contracts/type-info.js';
import type { Member, WritePlan } from '../model/model.js';

/** The refusal of an undeclared field that hides a method or a getter, which the reader would refuse too. */
export function hidingFault(plan: WritePlan, field: string): UnplacedError | undefined {
  const hidden = plan.info?.fields.has(field) ? undefined : hiddenBy(field, plan.lineage);
  if (hidden === undefined) return undefined;
  return new UnplacedError(
    'FIELD_CONFLICT',
    `the field ${quote(field)} hides a ${hidden} of ${plan.name}`,
    hidden === 'method'
      ? 'Give the class a writer and a factory, or ignore the field in a spec with construct: true. To keep it as data, declare it there.'
      : 'Declare the field in the class spec to keep it, or ignore it there.',
  );
}

/** Refuses a public field that a decorated private one would displace. @optional */
export function checkNotPrivate(plan: WritePlan, key: string): void {
  if (!plan.info?.fields.get(key)?.isPrivate) return;
  const problem = `${withArticle(plan.name)} has both a public field ${quote(key)} and a decorated #${key}`;
  throw new UnplacedError('FIELD_CONFLICT', problem, 'Declare the public one, and give either a name of its own.');
}

/** The refusal of an object that is written without a field that its class requires. @optional */
export function missingField({ name }: WritePlan, field: string): UnplacedError {
  return new UnplacedError('MISSING_FIELD', `expected ${withArticle(name)} to have its required field ${quote(field)}`);
}

/** Refuses what a reader with the same class would refuse, or would read as another field. @optional */
export function checkReadable(plan: WritePlan, members: readonly Member[]): void {
  const { fields } = plan.info as ClassInfo;
  const missing = [...fields].find(([field, { required }]) => required && !members.some(({ step }) => step === field));
  if (missing !== undefined) throw missingField(plan, missing[0]);
  for (const { key, step } of members) {
    const claimant = fields.has(step as string)
      ? undefined
      : [...fields].find(([, spec]) => spec.name === key || spec.alternateNames?.includes(key));
    if (claimant === undefined) continue;
    const problem = `the field ${quote(key)} of ${plan.name} would be read back as ${quote(claimant[0])}`;
    throw new UnplacedError('FIELD_CONFLICT', problem, 'Remove it, or declare it under a name of its own.');
  }
}

/** Refuses a field whose name a reader could not work out from the key that the naming strategy gives it. @optional */
export function checkRespelling(plan: WritePlan, field: string): void {
  const { namingStrategy } = plan.context.options;
  if (namingStrategy === undefined) return;
  const readAs = invertNaming(namingStrategy, applyNaming(namingStrategy, field));
  if (readAs === field || readerKnows(plan, field)) return;
  const strategy = typeof namingStrategy === 'string' ? namingStrategy : 'the naming strategy';
  const problem = `the field ${quote(field)} of ${plan.name} would be read back from ${strategy} as ${quote(readAs)}`;
  throw new UnplacedError('FIELD_CONFLICT', problem, 'Declare the field in the class spec.');
}

/** A reader knows the fields that are declared or needed, the setters, and what a constructor that it runs makes. */
function readerKnows({ context, info, lineage, base, class: type, name }: WritePlan, field: string): boolean {
  const { factory } = ownSpecOf(context.options.registry, type as Class) ?? {};
  if (info?.fields.has(field) || (typeof factory === 'object' && factory.needs?.includes(field))) return true;
  if (findProperty(lineage.prototypes[0] ?? null, field)?.set !== undefined) return true;
  if (!info?.construct || factory !== undefined || base.form === 'value') return false;
  return Object.keys(callUser(`the constructor of ${name}`, () => Reflect.construct(type as Class, []))).includes(
    field,
  );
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
