import { cachedPerOptions } from '../../base/cache-per-options.js';
import type { MetaName } from '../../base/meta-keys.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { quote } from '../../base/wording.js';
import type { Builtin } from '../../builtins/builtin.js';
import { builtinNamed } from '../../builtins/catalog.js';
import { isReservedName } from '../../builtins/reserved-names.js';
import { builtinLineage, lineageOf } from '../../classes/lineage.js';
import { registeredEnumOf } from '../../classes/registry/enums.js';
import { expectation, expectedConstant, expectedOf, type TypeConstraint } from '../../classes/type-constraint.js';
import { type NamedType, TypeNames } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import type { Type } from '../../contracts/declared-types.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { javaElementName } from '../../dialects/java/read/arrays.js';
import { Shape, ShapeTable } from '../../parse/shape.js';
import { documentHeader, Header } from '../model/header.js';
import { ReadPlan } from './plan.js';

/** What a type name comes to. */
export interface Binding {
  /** Absent for an enum. */
  readonly plan: ReadPlan | undefined;
  /** For an enum, its constants; for one of Java's array types, its elements. */
  readonly expected: TypeConstraint | undefined;
  /** The type of Java's that the user's class takes the place of, and whose text its factory can be given. */
  readonly javaPlan: ReadPlan | undefined;
  /** Whether the name means a built-in type only through an alias, so that a declared class would outrank it. */
  readonly isJavaName: boolean;
}

const MOST_NAMES = 10_000;
const LONGEST_NAME = 1000;

/** What one set of options makes of each type and shape, kept from one read to the next. */
export class ReadContext {
  readonly options: ReadOptions;
  readonly names: TypeNames;
  readonly shapes = new ShapeTable();
  readonly parseOptions: ReadOptions & { readonly keepNumberText: boolean };
  /** Whether the options read plain JSON just as `JSON.parse` does. */
  readonly leavesPlainTreesAlone: boolean;
  readonly objectPlan: ReadPlan;
  readonly arrayPlan: ReadPlan;
  readonly setPlan: ReadPlan;
  readonly mapPlan: ReadPlan;
  readonly datePlan: ReadPlan;
  private readonly liveShapes = new ShapeTable();
  private readonly plans = new WeakMap<Class | Builtin, ReadPlan>();
  private readonly bindings = new Map<string, Binding>();
  private readonly expectations = new WeakMap<Type, TypeConstraint | undefined>();

  constructor(options: ReadOptions) {
    this.options = options;
    this.names = new TypeNames(options, options.coercedClasses);
    this.objectPlan = this.planOf(builtinNamed('Object'));
    this.arrayPlan = this.planOf(builtinNamed('Array'));
    this.setPlan = this.planOf(builtinNamed('Set'));
    this.mapPlan = this.planOf(builtinNamed('Map'));
    this.datePlan = this.planOf(builtinNamed('Date'));
    this.parseOptions = { ...options, keepNumberText: options.returnAsNativeJsonObjects };
    this.leavesPlainTreesAlone =
      !options.returnAsNativeJsonObjects &&
      options.duplicateKeys === 'last' &&
      options.integerType !== 'bigint' &&
      this.objectPlan.keepsAllFields &&
      !options.deniedTypes.has('Object') &&
      this.arrayPlan.factory === undefined;
  }

  planOf(type: Class | Builtin): ReadPlan {
    let plan = this.plans.get(type);
    if (plan === undefined) {
      if (typeof type !== 'function') {
        plan = new ReadPlan(this, builtinLineage(type), type.class);
      } else {
        const lineage = lineageOf(type.prototype as object);
        plan = lineage.prototypes.length === 0 ? this.planOf(lineage.base) : new ReadPlan(this, lineage, type);
      }
      this.plans.set(type, plan);
    }
    return plan;
  }

  expectedOf(type: Type): TypeConstraint | undefined {
    if (!this.expectations.has(type)) this.expectations.set(type, expectedOf(this.options.registry, type));
    return this.expectations.get(type);
  }

  headerOf(shape: Shape): Header {
    shape.memo ??= documentHeader(shape.keys, this.options);
    return shape.memo as Header;
  }

  /**
   * The shape of an object that is read already. Its keys are data, but for a `@version` that no class has taken.
   * The fields of a collection are followed by the keys of its lists.
   */
  liveShapeOf(names: readonly string[], collection?: Builtin['form']): Shape {
    const lists: MetaName[] = collection === undefined ? [] : collection === 'map' ? ['keys', 'values'] : ['items'];
    const shape =
      lists.length === 0 ? this.liveShapes.shapeOf(names) : new Shape([...names, ...lists.map((meta) => `@${meta}`)]);
    const metaOf = (name: string, index: number): MetaName | undefined =>
      lists[index - names.length] ?? (name === `${this.options.metaPrefix}version` ? 'version' : undefined);
    shape.memo ??= new Header(
      shape.keys.map((name, index) => ({ spelling: name, name, meta: metaOf(name, index) })),
      'last',
    );
    return shape;
  }

  /** What a name stands for, if the options know it. A denied name is refused. */
  bindingNamed(name: string): Binding | undefined {
    let binding = this.bindings.get(name);
    if (binding !== undefined) return binding;
    this.checkAllowed([name, this.names.aliasOf(name), ...this.names.meaningsOf(name)]);
    // Java names a constant that has a body of its own after its enum, with a number.
    const found = this.names.find(name) ?? this.enumNamed(name.replace(/\$\d+$/, ''));
    binding = found === undefined ? this.arrayBinding(name) : this.bindingOf(found, name);
    if (binding !== undefined && this.bindings.size < MOST_NAMES && name.length <= LONGEST_NAME) {
      this.bindings.set(name, binding);
    }
    return binding;
  }

  bindingOf(type: NamedType, name?: string): Binding {
    const info =
      typeof type === 'function' ? registeredEnumOf(this.options.registry, type) : 'form' in type ? undefined : type;
    if (info !== undefined) {
      this.checkAllowed([info.name]);
      return { plan: undefined, expected: expectedConstant(info), javaPlan: undefined, isJavaName: false };
    }
    const plan = this.planOf(type as Class | Builtin);
    const javaType = name !== undefined && this.wantsJavaText(plan, name) ? this.names.findJavaType(name) : undefined;
    const isJavaName = name !== undefined && typeof type !== 'function' && !isReservedName(name);
    return { plan, expected: undefined, javaPlan: javaType && this.planOf(javaType), isJavaName };
  }

  /** Refuses a type if any of its names is denied. */
  checkAllowed(names: readonly unknown[]): void {
    const denied = names.find((name) => this.options.deniedTypes.has(name as string));
    if (denied === undefined) return;
    throw new UnplacedError(
      'DENIED_TYPE',
      `the type ${quote(denied as string)} is denied`,
      'To read it, take it out of denyTypes().',
    );
  }

  /** A class that only happens to have one of Java's short names has fields of its own. */
  private wantsJavaText({ factory, name: ownName }: ReadPlan, name: string): boolean {
    if (factory === undefined) return false;
    return factory.needs?.includes('value') ?? (ownName !== name || name.includes('.'));
  }

  private enumNamed(name: string): NamedType | undefined {
    const found = this.names.find(name);
    return typeof found === 'object' && 'constants' in found ? found : undefined;
  }

  private arrayBinding(name: string): Binding | undefined {
    // Every element looks its own type up, which must not cost more than reading it does.
    const elementName = name.length > LONGEST_NAME ? undefined : javaElementName(name);
    if (elementName === undefined) return undefined;
    const isAnything = elementName === 'Object' || elementName === 'java.lang.Object';
    const element = isAnything ? undefined : expectation('named', elementName);
    const expected = expectation('object', 'an array', { class: Array, element });
    return { plan: this.arrayPlan, expected, javaPlan: undefined, isJavaName: false };
  }
}

/** The context for a set of options. */
export const readContextFor = /* @__PURE__ */ cachedPerOptions((options: ReadOptions) => new ReadContext(options));
