import { callUser, UnplacedError } from '../../base/unplaced-error.js';
import { withArticle } from '../../base/wording.js';
import { type Builtin, constructAs } from '../../builtins/builtin.js';
import { NULL_PROTOTYPE } from '../../builtins/types/containers.js';
import { classInfoOf } from '../../classes/class-info.js';
import { classesIn, inheritedFrom, type Lineage } from '../../classes/lineage.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import { collectionUnder } from '../../collections/internals.js';
import type { Class } from '../../contracts/class.js';
import type { ClassFactory } from '../../contracts/specs-and-options.js';
import type { ClassInfo } from '../../contracts/type-info.js';
import { blankMaker } from '../model/hidden-classes.js';
import type { FieldLayout, KeyRoles, ReadContext, ReadPlan } from '../model/plans.js';
import { ShapeLayout } from './field-layout.js';

/** Works out how the instances of one type are made. */
export class TypePlan implements ReadPlan {
  readonly context: ReadContext;
  readonly lineage: Lineage;
  readonly base: Builtin;
  readonly baseClass: Class | undefined;
  readonly class: Class | undefined;
  readonly name: string;
  readonly info: ClassInfo | undefined;
  readonly factory: ClassFactory<unknown> | undefined;
  readonly inheritsFactory: boolean;
  readonly hasWriter: boolean;
  readonly hasOwnAdder: boolean;
  readonly keepsAllFields: boolean;
  readonly hasFieldRules: boolean;
  readonly allocate: () => object;
  private isChecked = false;
  private loneValuePlan: ReadPlan | undefined = undefined;
  private readonly layouts = new WeakMap<KeyRoles, FieldLayout>();
  private readonly rawLayouts = new WeakMap<KeyRoles, FieldLayout>();

  /** `shape` gives plain objects the declared fields that a class would have. */
  constructor(
    context: ReadContext,
    lineage: Lineage,
    type: Class | undefined,
    inherited?: ClassFactory<unknown>,
    shape?: ClassInfo,
  ) {
    const isBuiltin = lineage.prototypes.length === 0;
    this.context = context;
    this.lineage = lineage;
    this.base = lineage.base;
    this.baseClass = (collectionUnder(type) as Class | undefined) ?? lineage.base.class;
    this.class = type;
    this.info = isBuiltin ? shape : classInfoOf(context.options.registry, type as Class);
    this.name = isBuiltin ? this.base.name : context.names.nameOf(type as Class) || 'an anonymous class';
    const own = type && this.factoryOf(type);
    // A writer applies to subclasses, so the factory that undoes it must too.
    const { registry } = context.options;
    const writing = classesIn(lineage, registry, type).find((each) => ownSpecOf(registry, each)?.writer);
    this.factory = own ?? (writing && this.factoryOf(writing)) ?? inherited;
    this.hasWriter = writing !== undefined;
    const adder = this.base.form === 'map' ? 'set' : this.base.form === 'set' ? 'add' : undefined;
    this.hasOwnAdder = adder !== undefined && lineage.prototypes.some((prototype) => Object.hasOwn(prototype, adder));
    this.inheritsFactory = own === undefined && this.factory !== undefined;
    const { notImportedFields, nonStandardSetters, namingStrategy, caseInsensitiveFields } = context.options;
    this.hasFieldRules =
      this.info !== undefined && (this.info.fields.size > 0 || namingStrategy !== undefined || caseInsensitiveFields);
    this.keepsAllFields =
      type === Object &&
      shape === undefined &&
      this.factory === undefined &&
      !notImportedFields.has(Object) &&
      !nonStandardSetters.has(Object);
    this.allocate = this.allocator();
  }

  /** Refuses a type that is denied, or whose instances would come out broken. */
  private check(): void {
    if (this.isChecked) return;
    this.context.checkAllowed([this.name]);
    const isMadeProperly = this.factory !== undefined || (this.info?.construct === true && this.base.form !== 'value');
    const remedy = 'Give the class a factory, or register it with { construct: true }.';
    if (!isMadeProperly && this.info !== undefined && this.info.privateMembers !== 'none') {
      throw new UnplacedError(
        'PRIVATE_STATE',
        `cannot make ${withArticle(this.name)} without its #private members`,
        remedy,
      );
    }
    if (!isMadeProperly && this.lineage.opaque !== undefined) {
      const problem = `cannot make ${withArticle(this.name)} without the hidden state of ${this.lineage.opaque}`;
      throw new UnplacedError('UNSUPPORTED_VALUE', problem, remedy);
    }
    this.isChecked = true;
  }

  forLoneValue(): ReadPlan {
    if (this.factory !== undefined || this.info === undefined || this.info.fields.has('value')) return this;
    return this.context.options.classFactories.size === 0 ? this : this.withInheritedFactory();
  }

  /** @optional */
  private withInheritedFactory(): ReadPlan {
    const { context, lineage } = this;
    const [inherited] = inheritedFrom(context.options.classFactories, lineage);
    const isOfObject = inherited === context.objectPlan.factory;
    this.loneValuePlan ??= inherited && !isOfObject ? new TypePlan(context, lineage, this.class, inherited) : this;
    return this.loneValuePlan;
  }

  layoutFor(roles: KeyRoles, isRaw = false): FieldLayout {
    if (!isRaw && roles.lastLayout?.plan === this) return roles.lastLayout;
    const layouts = isRaw ? this.rawLayouts : this.layouts;
    // Most shapes only ever have one layout, which then needs no place in a WeakMap.
    if (!isRaw && roles.lastLayout !== undefined)
      (roles.lastLayout.plan as TypePlan).layouts.set(roles, roles.lastLayout);
    this.check();
    const layout =
      layouts.get(roles) ??
      new ShapeLayout(roles.dataNames().join() === 'value' ? this.forLoneValue() : this, roles, isRaw).primed();
    if (isRaw || layout.plan !== this) layouts.set(roles, layout);
    else roles.lastLayout = layout;
    return layout;
  }

  private factoryOf(type: Class): ClassFactory<unknown> | undefined {
    const { classFactories, registry } = this.context.options;
    const factory = classFactories.get(type) ?? ownSpecOf(registry, type)?.factory;
    return typeof factory === 'function' ? { newInstance: factory } : factory;
  }

  private allocator(): () => object {
    const { base, info } = this;
    const type = this.class as Class<object>;
    if (info?.construct) return () => this.construct(type);
    if (this.lineage.prototypes.length === 0) {
      if (base.name === NULL_PROTOTYPE) return () => Object.setPrototypeOf({}, null);
      if (type === Object) return () => ({});
      if (type === Array) return () => [];
      return type === Set ? () => new Set() : () => constructAs(type, [], type);
    }
    if (base.form !== 'object') return () => constructAs(this.baseClass as Class<object>, [], type);
    return blankMaker(type.prototype as object);
  }

  /** @optional */
  private construct(type: Class<object>): object {
    const instance: object = callUser(`the constructor of ${this.name}`, () => Reflect.construct(type, []));
    // The document has the entries, including any that the constructor once added.
    if (this.base.form === 'array') (instance as unknown[]).length = 0;
    else if (this.base.form === 'set' || this.base.form === 'map')
      (this.baseClass as Class<Set<unknown>>).prototype.clear.call(instance);
    return instance;
  }
}
