import { isObject } from '../../base/properties.js';
import { asUnplacedErrorOf } from '../../base/unplaced-error.js';
import { RawValue } from '../../builtins/raw-value.js';
import type { SampleClasses } from '../../classes/registry/samples.js';
import { constructorOf, isBuiltinClass, isNativeFunction } from '../../classes/source-scan/reflect.js';
import type { Class } from '../../contracts/class.js';
import { goesByBaseType } from '../describe/describers.js';
import { keepsField } from '../describe/field-rules.js';
import type { WriteContext, WritePlan } from '../model/model.js';
import { checkObjectCount, partsOf } from '../trace/writable.js';
import { keysBeyondBaseType } from './own-keys.js';

/** What a look gives, or nothing if it fails. The write reports that failure, with its path. */
function attempt(look: () => Iterable<unknown>): unknown[] {
  try {
    return [...look()];
  } catch {
    return [];
  }
}

/** Older code sets a prototype and forgets its `constructor`. One of data, or one of the engine's, is no such class. */
function standInFor({ lineage: { prototypes } }: WritePlan): Class | undefined {
  const membersOf = (prototype: object): unknown[] =>
    Object.values(Object.getOwnPropertyDescriptors(prototype)).map(({ value, get, set }) => get ?? set ?? value);
  const isCode = (member: unknown): member is Class => typeof member === 'function';
  const [own] = prototypes.map(membersOf);
  const classless = prototypes.filter((prototype) => constructorOf(prototype) === undefined).flatMap(membersOf);
  if ((own.length > 0 && !own.some(isCode)) || classless.filter(isCode).some(isNativeFunction)) return undefined;
  return Object.defineProperties(function standIn(): void {}, {
    name: { value: '' },
    prototype: { value: prototypes[0] },
  });
}

function contentsOf(plan: WritePlan, object: object): Iterable<unknown> {
  const { base, context } = plan;
  if (base.form === 'array') return Object.values(object);
  if (base.form === 'set') return object as Set<unknown>;
  if (base.form === 'map') return [...(object as Map<unknown, unknown>)].flat();
  return base.form === 'value' ? partsOf(context, object) : [];
}

/** Finds the classes in a graph. Unlike a write, it looks into hidden properties, and is stopped by nothing. */
export function classesInSample(context: WriteContext, sample: object): SampleClasses {
  const classes: SampleClasses = new Map();
  const standIns = new Map<WritePlan, Class | undefined>();
  const objects = new Set([sample]);
  const follow = (values: unknown[]): void => {
    for (const value of values) {
      if (isObject(value) && !(value instanceof RawValue) && !context.valueNames?.has(value)) objects.add(value);
    }
  };

  const visit = (object: object): void => {
    const plan = context.planOf(object);
    if (plan.class === undefined && !standIns.has(plan)) standIns.set(plan, standInFor(plan));
    const type = plan.class ?? standIns.get(plan);
    if (type === undefined) return;
    const isUsers = !plan.isBuiltin && !plan.isJsonObject && plan.enum === undefined && !isBuiltinClass(type);
    if (isUsers && !classes.has(type)) classes.set(type, new Map());
    if (!goesByBaseType(plan) || plan.info?.fields.size) follow(attempt(() => partsOf(context, object)));
    if (!goesByBaseType(plan) || (plan.lineage.opaque !== undefined && !plan.info?.construct)) return;

    follow(attempt(() => contentsOf(plan, object)));
    for (const key of keysBeyondBaseType(plan, object)) {
      const declared = [...(plan.info?.fields ?? [])].find(([, { symbol }]) => symbol === key)?.[0];
      if (!keepsField(plan, declared ?? String(key))) continue;
      const descriptor = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
      const isHidden = typeof key === 'symbol' || !descriptor.enumerable;
      if (isHidden && !('value' in descriptor && (isUsers || typeof key === 'symbol'))) continue;
      if (isHidden && declared === undefined) classes.get(type)?.set(key, descriptor.enumerable === true);
      follow(attempt(() => [Reflect.get(object, key)]));
    }
  };

  try {
    for (const object of objects) {
      checkObjectCount(objects.size, context.options.maxObjectCount);
      visit(object);
    }
  } catch (thrown) {
    throw asUnplacedErrorOf(thrown, 'looking at the sample').withPlace({});
  }
  return classes;
}
