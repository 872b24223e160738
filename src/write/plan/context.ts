import { cachedPerOptions } from '../../base/cache-per-options.js';
import { BigMap } from '../../base/memory/big-map.js';
import { keepShape } from '../../base/memory/keep-shape.js';
import { RealDate } from '../../base/platform.js';
import { isObject } from '../../base/properties.js';
import { isReservedName } from '../../builtins/reserved-names.js';
import { classOwning } from '../../classes/registry/lookup.js';
import { registrationsOf } from '../../classes/registry/registrations.js';
import { TypeNames } from '../../classes/type-names.js';
import { isClass } from '../../contracts/checks.js';
import type { Class } from '../../contracts/class.js';
import type { WriteOptions, WriterContext } from '../../contracts/specs-and-options.js';
import { keepsField } from '../describe/field-rules.js';
import { dialectOf } from '../dialect.js';
import type { Speller } from '../model/label.js';
import { Entry, type TypeTag, type WriteContext, type WritePlan } from '../model/model.js';
import { SKIPPED } from '../model/stand-ins.js';
import { spellerFor } from '../text/speller.js';
import { allowedFastPaths } from './fast-paths.js';
import { planFor } from './plan.js';
import { plainTag, TypeLabels } from './type-tags.js';

const NO_PROTOTYPE = {};

class Context implements WriteContext {
  readonly options: WriteOptions;
  readonly names: TypeNames;
  readonly speller: Speller;
  readonly fastPaths: number;
  readonly forWriters: WriterContext;
  readonly hasOwnForms: boolean;
  readonly valueNames: ReadonlyMap<unknown, string> | undefined;
  /** The plans of nearly every graph, to be had without a look-up. */
  private readonly objectPlan: WritePlan;
  private readonly arrayPlan: WritePlan;
  private readonly datePlan: WritePlan;
  private readonly setPlan: WritePlan;
  private readonly plans = new WeakMap<object, WritePlan>();
  private readonly tags = new Map<string, TypeTag>();

  constructor(options: WriteOptions) {
    this.options = options;
    this.names = new TypeNames(options);
    this.speller = spellerFor(options, dialectOf(options));
    this.forWriters = Object.freeze({ options, getCustomOption: (key: string) => options.customOptions.get(key) });
    const { hasOwnForms } = dialectOf(options);
    this.hasOwnForms = hasOwnForms && options.showTypeInfo !== 'never';
    this.valueNames = this.hasOwnForms ? registrationsOf(options.registry).values?.names : undefined;
    this.objectPlan = planFor(this, Object.prototype, Object);
    this.arrayPlan = planFor(this, Array.prototype, Array);
    this.datePlan = planFor(this, RealDate.prototype, RealDate);
    this.setPlan = planFor(this, Set.prototype, Set);
    this.fastPaths = allowedFastPaths(options, [this.objectPlan, this.arrayPlan]);
    keepShape(new Entry(this));
    keepShape(new BigMap());
    keepShape(new TypeLabels(this, undefined));
  }

  planOf(object: object): WritePlan {
    const prototype: object | null = Object.getPrototypeOf(object);
    if (prototype === Object.prototype) return this.objectPlan;
    if (prototype === Array.prototype) return this.arrayPlan;
    if (prototype === RealDate.prototype) return this.datePlan;
    if (prototype === Set.prototype) return this.setPlan;
    let plan = this.plans.get(prototype ?? NO_PROTOTYPE);
    if (plan === undefined) {
      plan = planFor(this, prototype, prototype === null ? undefined : this.classOf(prototype, object));
      this.plans.set(prototype ?? NO_PROTOTYPE, plan);
    }
    return plan.sharesPrototype ? this.planOfOwnClass(object, plan) : plan;
  }

  supports(value: unknown): boolean {
    if (value === SKIPPED || this.valueNames?.has(value)) return true;
    if (isObject(value)) return this.planOf(value).refusal?.code !== 'UNSUPPORTED_VALUE';
    return typeof value === 'symbol' ? Symbol.keyFor(value) !== undefined : typeof value !== 'function';
  }

  tagNamed(name: string): TypeTag {
    let tag = this.tags.get(name);
    if (tag === undefined) {
      tag = plainTag(this, name);
      this.tags.set(name, tag);
    }
    return tag;
  }

  aliasFor(name: string, type?: Class): string {
    const alias = (type && this.names.aliasOf(type)) ?? this.names.aliasOf(name);
    // An alias that is a reserved name only says how to read a foreign type.
    return alias === undefined || isReservedName(alias) || !dialectOf(this.options).knowsAlias(name, alias)
      ? name
      : alias;
  }

  /** Classes that differ only in their settings may share a prototype, as the clones of decimal.js do. */
  private planOfOwnClass(instance: object, shared: WritePlan): WritePlan {
    const own: unknown = instance.constructor;
    if (own === shared.class || !isClass(own) || own.prototype !== Object.getPrototypeOf(instance)) return shared;
    let plan = this.plans.get(own);
    if (plan === undefined) {
      const dropsClass = shared.writer !== undefined || !keepsField(shared, 'constructor');
      const isRegistered = registrationsOf(this.options.registry).bySource.has(own);
      plan = dropsClass && !isRegistered ? shared : planFor(this, own.prototype as object, own);
      this.plans.set(own, plan);
    }
    return plan;
  }

  /** Some libraries give a prototype no `constructor`, so the classes that the user named are searched too. */
  private classOf(prototype: object, instance: object): Class | undefined {
    const { registry, classes, customWrittenClasses } = this.options;
    const candidates: unknown[] = [...classes, ...customWrittenClasses.keys(), instance.constructor];
    return (
      classOwning(registry, prototype) ??
      candidates.find((type): type is Class => typeof type === 'function' && type.prototype === prototype)
    );
  }
}

/** The context for a set of options. */
export const writeContextFor = /* @__PURE__ */ cachedPerOptions(
  (options: WriteOptions): WriteContext => new Context(options),
);
