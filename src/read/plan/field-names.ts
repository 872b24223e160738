import { applyNaming, invertNaming } from '../../classes/naming.js';
import type { ReadPlan } from '../model/plans.js';

/** The field that a key stands for. Of two keys for one field, that of the lower rank counts. */
export interface FieldMatch {
  readonly field: string;
  readonly rank: number;
}

const matchers = new WeakMap<ReadPlan, (key: string) => FieldMatch>();

/** Every field that a class is known to have without looking at a document. */
function knownFields(plan: ReadPlan): string[] {
  const { info, factory, lineage, context } = plan;
  const setters = lineage.prototypes.flatMap((prototype) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([name, { set }]) => (set ? [name] : [])),
  );
  const respellsKeys = context.options.caseInsensitiveFields || context.options.namingStrategy !== undefined;
  const canSample = respellsKeys && info?.construct && factory === undefined && plan.base.form !== 'value';
  const initialised = canSample ? Object.keys(plan.allocate()) : [];
  const { base } = plan;
  const properties = base.form === 'value' && base.hasFields ? [...base.needs, ...(base.late ?? [])] : [];
  return [...(info?.fields.keys() ?? []), ...properties, ...(factory?.needs ?? []), ...setters, ...initialised];
}

/** @optional */
function createMatcher(plan: ReadPlan): (key: string) => FieldMatch {
  const { namingStrategy, caseInsensitiveFields } = plan.context.options;
  const fields = knownFields(plan);
  const specOf = (field: string): { name?: string; alternateNames?: readonly string[] } =>
    plan.info?.fields.get(field) ?? {};
  const spellings: ((field: string) => readonly string[])[] = [
    (field) => [specOf(field).name ?? (namingStrategy === undefined ? field : applyNaming(namingStrategy, field))],
    (field) => specOf(field).alternateNames ?? [],
    (field) => [field],
  ];
  const fold = (key: string): string => key.toUpperCase().toLowerCase();
  const exact = new Map<string, FieldMatch>();
  const folded = new Map<string, FieldMatch>();
  spellings.forEach((spell, rank) => {
    for (const field of fields) {
      for (const key of spell(field)) {
        if (!exact.has(key)) exact.set(key, { field, rank });
        if (caseInsensitiveFields && !folded.has(fold(key))) {
          folded.set(fold(key), { field, rank: rank + spellings.length });
        }
      }
    }
  });
  return (key) =>
    exact.get(key) ??
    (caseInsensitiveFields ? folded.get(fold(key)) : undefined) ?? {
      field: namingStrategy === undefined || key.startsWith('Symbol(') ? key : invertNaming(namingStrategy, key),
      rank: 2 * spellings.length,
    };
}

/** Which field of a class a key in a document stands for. */
export function matchField(plan: ReadPlan, key: string): FieldMatch {
  if (!plan.hasFieldRules) return { field: key, rank: 0 };
  let matcher = matchers.get(plan);
  if (matcher === undefined) {
    matcher = createMatcher(plan);
    matchers.set(plan, matcher);
  }
  return matcher(key);
}
