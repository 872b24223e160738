import { cachedPerOptions } from '../../base/cache-per-options.js';
import type { MetaName } from '../../base/meta-keys.js';
import { isBare } from '../../base/optional-code.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { quote } from '../../base/wording.js';
import type { Builtin, ValueType } from '../../builtins/builtin.js';
import { builtinNamed } from '../../builtins/catalog.js';
import { isReservedName } from '../../builtins/reserved-names.js';
import { builtinLineage, lineageOf } from '../../classes/lineage.js';
import { registeredEnumOf } from '../../classes/registry/enums.js';
import { expectation, expectedConstant, expectedOf, type TypeConstraint } from '../../classes/type-constraint.js';
import { type NamedType, TypeNames } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import type { Type } from '../../contracts/declared-types.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { Shape, ShapeTable } from '../../parse/shape.js';
import { dialectOf } from '../model/dialect.js';
import { keyRolesOf } from '../model/key-roles.js';
import type { Binding, KeyRoles, ReadContext, ReadPlan } from '../model/plans.js';
import { hasExactFactory } from './exact-numbers.js';
import { allowsNativeParse, hasPlainDates } from './fast-path-gate.js';
import { TypePlan } from './plan.js';

const MOST_NAMES = 10_000;
const LONGEST_NAME = 1000;

/** @optional */
function deniedType(name: string): UnplacedError {
  return new UnplacedError(
    'DENIED_TYPE',
    `the type ${quote(name)} is denied`,
    'To read it, take it out of denyTypes().',
  );
}

class OptionsContext implements ReadContext {
  readonly options: ReadOptions;
  readonly names: TypeNames;
  readonly shapes = new ShapeTable();
  readonly parseOptions: ReadOptions & { readonly keepNumberText: boolean };
  readonly tracksNumbers: boolean;
  readonly allowsNativeParse: boolean;
  readonly hasPlainDates: boolean;
  readonly objectPlan: ReadPlan;
  readonly arrayPlan: ReadPlan;
  readonly setPlan: ReadPlan;
  readonly mapPlan: ReadPlan;
  readonly datePlan: ReadPlan;
  readonly loneValue: KeyRoles;
  private readonly valueShapes = new ShapeTable();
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
    this.loneValue = this.rolesOf(this.shapeOfValues(['value']));
    // Only a copy that a bare bundle hands its calls to can have made an exact factory.
    const keepNumberText = options.returnAsNativeJsonObjects || (!isBare() && hasExactFactory(options));
    this.parseOptions = { ...options, keepNumberText };
    this.tracksNumbers = !options.returnAsNativeJsonObjects && (keepNumberText || options.integerType !== 'auto');
    this.allowsNativeParse = allowsNativeParse(options);
    this.hasPlainDates = hasPlainDates(this);
  }

  planOf(type: Class | Builtin): ReadPlan {
    let plan = this.plans.get(type);
    if (plan === undefined) {
      if (typeof type !== 'function') {
        plan = new TypePlan(this, builtinLineage(type), type.class);
      } else {
        const lineage = lineageOf(type.prototype as object);
        plan = lineage.prototypes.length === 0 ? this.planOf(lineage.base) : new TypePlan(this, lineage, type);
      }
      this.plans.set(type, plan);
    }
    return plan;
  }

  expectedOf(type: Type): TypeConstraint | undefined {
    if (!this.expectations.has(type)) this.expectations.set(type, expectedOf(this.options.registry, type));
    return this.expectations.get(type);
  }

  rolesOf(shape: Shape): KeyRoles {
    const roles = (shape.memo as KeyRoles | undefined) ?? this.rolesInDocument(shape.keys);
    if (!shape.isFleeting) shape.memo = roles;
    return roles;
  }

  shapeOfValues(names: readonly string[], collection?: Builtin['form']): Shape {
    const lists: MetaName[] = collection === undefined ? [] : collection === 'map' ? ['keys', 'values'] : ['items'];
    const shape =
      lists.length === 0 ? this.valueShapes.shapeOf(names) : new Shape([...names, ...lists.map((meta) => `@${meta}`)]);
    const metaOf = (name: string, index: number): MetaName | undefined =>
      lists[index - names.length] ?? (name === `${this.options.metaPrefix}version` ? 'version' : undefined);
    shape.memo ??= keyRolesOf(
      shape.keys.map((name, index) => ({ spelling: name, name, meta: metaOf(name, index) })),
      'last',
    );
    return shape;
  }

  formOf(type: ValueType, keys: readonly string[]): ValueType {
    return type.variantFor?.(keys) ?? this.names.foreignTypes.variantOf(type, keys) ?? type;
  }

  typeNameOf(value: unknown): string | undefined {
    return dialectOf(this.options).typeNameOf?.(value, this.names) ?? (typeof value === 'string' ? value : undefined);
  }

  bindingNamed(name: string): Binding | undefined {
    let binding = this.bindings.get(name);
    if (binding !== undefined) return binding;
    this.checkAllowed([name, this.names.aliasOf(name), ...this.names.meaningsOf(name)]);
    const found = this.names.find(name) ?? this.enumNamed(this.names.foreignTypes.enumNameIn(name));
    binding = found === undefined ? this.collectionBinding(name) : this.bindingOf(found, name);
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
      return { plan: undefined, expected: expectedConstant(info), foreignPlan: undefined, isForeignName: false };
    }
    const isForeignName = name !== undefined && typeof type !== 'function' && !isReservedName(name);
    const variant = isForeignName ? this.names.foreignTypes.variantNamed?.(type as Builtin, name) : undefined;
    const plan = this.planOf(variant ?? (type as Class | Builtin));
    const foreignType =
      name !== undefined && this.wantsForeignText(plan, name) ? this.names.findForeignType(name) : undefined;
    return { plan, expected: undefined, foreignPlan: foreignType && this.planOf(foreignType), isForeignName };
  }

  checkAllowed(names: readonly unknown[]): void {
    const denied = names.find((name) => this.options.deniedTypes.has(name as string));
    if (denied !== undefined) throw deniedType(denied as string);
  }

  private rolesInDocument(spellings: readonly string[]): KeyRoles {
    const { options } = this;
    const dialect = dialectOf(options);
    const keys = spellings.map((spelling) =>
      options.plainJson ? { spelling, meta: undefined, name: spelling } : dialect.keyOf(spelling, options),
    );
    return keyRolesOf(keys, options.duplicateKeys, dialect.repeatedMetaKeyRemedy);
  }

  /** A class that only happens to have a foreign type's short name has fields of its own. */
  private wantsForeignText({ factory, name: ownName }: ReadPlan, name: string): boolean {
    if (factory === undefined) return false;
    return factory.needs?.includes('value') ?? (ownName !== name || name.includes('.'));
  }

  private enumNamed(name: string): NamedType | undefined {
    const found = this.names.find(name);
    return typeof found === 'object' && 'constants' in found ? found : undefined;
  }

  private collectionBinding(name: string): Binding | undefined {
    // Every element looks its own type up, which must not cost more than reading it does.
    const found = name.length > LONGEST_NAME ? undefined : this.names.foreignTypes.collectionNamed(name);
    if (found === undefined) return undefined;
    const plan = this.planOf(found.type);
    const [key, element] = [found.keyName, found.elementName].map((each) =>
      each ? expectation('named', each) : undefined,
    );
    const expected = expectation('object', 'a collection', { class: plan.class, key, element });
    return { plan, expected, foreignPlan: undefined, isForeignName: false };
  }
}

/** The context for a set of options. */
export const readContextFor = /* @__PURE__ */ cachedPerOptions(
  (options: ReadOptions): ReadContext => new OptionsContext(options),
);
