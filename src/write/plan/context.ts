import { cachedPerOptions } from '../../base/cache-per-options.js';
import { isObject } from '../../base/properties.js';
import { isReservedName } from '../../builtins/reserved-names.js';
import { defaultAliases } from '../../classes/registry/aliases.js';
import { classOwning } from '../../classes/registry/lookup.js';
import { TypeNames } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import type { WriteOptions, WriterContext } from '../../contracts/specs-and-options.js';
import { leavesCommonValuesAlone } from '../emit/hot-loop.js';
import { leavesSmallTreesAlone } from '../fast/small-tree.js';
import { Spelling } from '../text/spelling.js';
import { WritePlan } from './plan.js';
import { plainTag, type TypeTag } from './type-tags.js';

const NO_PROTOTYPE = {};

/** What one set of options makes of each class, kept from one write to the next. */
export class WriteContext {
  readonly options: WriteOptions;
  readonly names: TypeNames;
  readonly spelling: Spelling;
  /** Whether the options allow each of the fast paths. */
  readonly allowsCommonValues: boolean;
  readonly allowsSmallTrees: boolean;
  /** What custom writers are given. */
  readonly forWriters: WriterContext;
  /** The plans of nearly every graph, to be had without a look-up. */
  readonly objectPlan: WritePlan;
  readonly arrayPlan: WritePlan;
  private readonly datePlan: WritePlan;
  private readonly setPlan: WritePlan;
  private readonly plans = new WeakMap<object, WritePlan>();
  private readonly tags = new Map<string, TypeTag>();

  constructor(options: WriteOptions) {
    this.options = options;
    this.names = new TypeNames(options);
    this.spelling = new Spelling(options);
    this.allowsCommonValues = leavesCommonValuesAlone(options);
    this.allowsSmallTrees = leavesSmallTreesAlone(options);
    this.forWriters = Object.freeze({ options, getCustomOption: (key: string) => options.customOptions.get(key) });
    this.objectPlan = new WritePlan(this, Object.prototype, Object);
    this.arrayPlan = new WritePlan(this, Array.prototype, Array);
    this.datePlan = new WritePlan(this, Date.prototype, Date);
    this.setPlan = new WritePlan(this, Set.prototype, Set);
  }

  planOf(object: object): WritePlan {
    const prototype: object | null = Object.getPrototypeOf(object);
    if (prototype === Object.prototype) return this.objectPlan;
    if (prototype === Array.prototype) return this.arrayPlan;
    if (prototype === Date.prototype) return this.datePlan;
    if (prototype === Set.prototype) return this.setPlan;
    let plan = this.plans.get(prototype ?? NO_PROTOTYPE);
    if (plan === undefined) {
      plan = new WritePlan(this, prototype, prototype === null ? undefined : this.classOf(prototype, object));
      this.plans.set(prototype ?? NO_PROTOTYPE, plan);
    }
    return plan;
  }

  /** Whether a value is of a kind that can be written at all. */
  supports(value: unknown): boolean {
    if (isObject(value)) return this.planOf(value).refusal?.code !== 'UNSUPPORTED_VALUE';
    return typeof value === 'symbol' ? Symbol.keyFor(value) !== undefined : typeof value !== 'function';
  }

  /** The tag for a name that needs no checks. */
  tagNamed(name: string): TypeTag {
    let tag = this.tags.get(name);
    if (tag === undefined) {
      tag = plainTag(this, name);
      this.tags.set(name, tag);
    }
    return tag;
  }

  /** The name to write for a type: its alias if it has one. */
  aliasFor(name: string, type?: Class): string {
    const alias = (type && this.names.aliasOf(type)) ?? this.names.aliasOf(name);
    // An alias that is a reserved name only says how to read a foreign type, and Java knows none of the defaults.
    if (alias === undefined || isReservedName(alias)) return name;
    const isDefault = defaultAliases().some((line) => line.type === name && line.alias === alias);
    return isDefault && this.options.dialect === 'java' ? name : alias;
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
export const writeContextFor = /* @__PURE__ */ cachedPerOptions((options: WriteOptions) => new WriteContext(options));
