import type { MetaName } from '../../base/meta-keys.js';
import { keepingWrappers, type TypeConstraint } from '../../classes/type-constraint.js';
import { lineageFits } from '../../classes/type-fit.js';
import { giveUp } from '../../parse/scan/cursor.js';
import {
  ADMIT_ONE_IN,
  CROWD,
  guessFor,
  LONGEST_SHARED_KEY,
  MOST_SHARED_KEYS,
  Shape,
  TABLE_CAPACITY,
} from '../../parse/shape.js';
import { isPrintableAscii } from '../../parse/utf8.js';
import { PAYLOAD } from '../model/constraints.js';
import { blankMaker, templateOf } from '../model/hidden-classes.js';
import type { KeyRoles, ReadContext, ReadPlan } from '../model/plans.js';
import { ShapeLayout } from '../plan/field-layout.js';
import { type Maker, makerFor } from './makers.js';
import { Place, Role, Step } from './steps.js';

const ROLES: Partial<Record<MetaName, Role>> = {
  ref: Role.Ref,
  id: Role.Id,
  type: Role.Type,
  version: Role.Version,
  keys: Role.Keys,
  values: Role.Items,
  items: Role.Items,
};

/** Past this many keys, counted in steps and in layouts, one text can add no more. */
const MOST_IN_ONE_TEXT = 4 * TABLE_CAPACITY;

/** The steps met so far under one set of options. It gives up on whatever would need the general reader. */
export class StepTable {
  readonly context: ReadContext;
  /** The first steps of objects, by their declared class or collection. The table itself stands for none. */
  private firstSteps = new WeakMap<object, Map<string, Step>>();
  private undeclaredRoot = new Place(undefined);
  private declaredRoots = new WeakMap<TypeConstraint, Place>();
  private readonly allocators = new Map<string, () => object>();
  private size = 0;
  private keysInCrowds = 0;

  constructor(context: ReadContext) {
    this.context = context;
  }

  /** The place of a document's value. A table that has grown large starts afresh here. */
  root(expected: TypeConstraint | undefined): Place {
    if (this.size > TABLE_CAPACITY) {
      this.firstSteps = new WeakMap();
      this.undeclaredRoot = new Place(undefined);
      this.declaredRoots = new WeakMap();
      this.allocators.clear();
      this.size = 0;
    }
    if (expected === undefined) return this.undeclaredRoot;
    if (!this.declaredRoots.has(expected)) this.declaredRoots.set(expected, new Place(expected));
    return this.declaredRoots.get(expected) as Place;
  }

  startAt(place: Place): Step {
    const { context, firstSteps } = this;
    const { expected } = place;
    if (expected === PAYLOAD) giveUp();
    const plan = expected === undefined ? context.objectPlan : expected.class && context.planOf(expected.class);
    const owner = expected === undefined ? this : (!expected.key && !expected.element && plan) || expected;
    if (!firstSteps.has(owner)) firstSteps.set(owner, new Map());
    place.start = new Step(Role.Start, '', plan, expected);
    place.start.followers = firstSteps.get(owner);
    return place.start;
  }

  /** Where the members of a bare array stand. */
  membersAt(place: Place): Place {
    const { expected } = place;
    if (expected?.class === Set) this.check(this.context.setPlan);
    else if (expected !== undefined && expected.class !== Array) giveUp();
    place.members = expected === undefined ? place : new Place(expected.element);
    return place.members;
  }

  roleOf(key: string): Role {
    const { options } = this.context;
    if (key[0] !== options.metaPrefix) return Role.Field;
    const [{ meta }] = this.rolesOf([key]).keys;
    return meta === undefined ? Role.Field : (ROLES[meta] ?? giveUp());
  }

  /** The data key that a document's key stands for. */
  nameOf(key: string): string {
    return key[0] === this.context.options.metaPrefix ? this.rolesOf([key]).keys[0].name : key;
  }

  /** Whether a key that is new after a step is to be taken for the key of a dictionary. */
  isLoose({ followers, count }: Step, text: string): boolean {
    if (count >= MOST_SHARED_KEYS || text.length > LONGEST_SHARED_KEY || this.size > 2 * TABLE_CAPACITY) return true;
    return (followers?.size ?? 0) >= CROWD && ++this.keysInCrowds % ADMIT_ONE_IN > 0;
  }

  /** Where the values of a plain object or a Map stand, whatever their keys. */
  entriesAfter({ plan, expected, role }: Step): Place {
    const isMap = plan === this.context.mapPlan && (expected?.key?.kind ?? 'string') === 'string';
    const isPlain = plan === this.context.objectPlan && plan.keepsAllFields;
    if (!(isMap || isPlain) || (role > Role.Type && role < Role.Field) || expected?.key?.custom) giveUp();
    this.check(plan);
    return new Place(expected?.element);
  }

  /** Adds the step that a key leads to. `typeName` is the value of a type key. */
  add(before: Step, text: string, key: string, role: Role, typeName: unknown): Step {
    const followsInOrder =
      role === Role.Field ? before.role !== Role.Keys && before.role !== Role.Items : role > before.role;
    if (!followsInOrder || text.length > 4 * LONGEST_SHARED_KEY) giveUp();
    const expected = role === Role.Id ? keepingWrappers(before.expected) : before.expected;
    const step = new Step(role, key, this.planAfter(before, role, typeName), expected, before);
    if (role === Role.Field) this.describeField(step);
    else if (role >= Role.Keys) this.describeList(step);
    if (isPrintableAscii(text) && text.length >= 4) step.guess = guessFor(text, step);
    before.followers = (before.followers ?? new Map()).set(text, step);
    this.count(1);
    return step;
  }

  /** Works out how an object that ends at a step is made. */
  makerAt(step: Step): Maker {
    const plan = this.checkedPlanOf(step);
    const path = step.path();
    this.count(path.length);
    const roles = this.rolesOf(path.map(({ key }) => key));
    const layout = plan.layoutFor(roles);
    if (layout.plan !== plan || (roles.version < 0 && (plan.info?.version ?? 1) !== 1)) giveUp();
    const names = step.fieldNames();
    const isPlain = plan === this.context.objectPlan && names.length > 0;
    const allocate = isPlain ? this.allocatorFor(names[0]) : plan.allocate;
    step.make = makerFor(layout, names.length, allocate);
    step.names = names;
    step.template = isPlain ? templateOf(allocate(), names) : layout;
    // Not before a template has sized the instances.
    const first = path.find(({ role }) => role >= Role.Field);
    if (first !== undefined && roles.id >= 0 && plan.base.form === 'object') {
      first.role = Role.FirstField;
      first.allocate = allocate;
    }
    return step.make;
  }

  /**
   * V8 has room for 1,536 first keys of `{}`, which a program that uses objects as dictionaries soon fills. Each object
   * with another then gets a hidden class to itself, which is very slow. These objects start from one of their own.
   */
  private allocatorFor(firstKey: string): () => object {
    const allocate = this.allocators.get(firstKey) ?? blankMaker(Object.prototype);
    this.allocators.set(firstKey, allocate);
    return allocate;
  }

  private count(keys: number): void {
    this.size += keys;
    if (this.size > MOST_IN_ONE_TEXT) giveUp();
  }

  private planAfter({ plan, expected, role: last }: Step, role: Role, typeName: unknown): ReadPlan | undefined {
    const { context } = this;
    if (role !== Role.Type) {
      const isList = role === Role.Keys || role === Role.Items;
      if (!isList || expected !== undefined || last > Role.Id) return plan;
      return role === Role.Keys ? context.mapPlan : context.arrayPlan;
    }
    const binding = typeof typeName === 'string' ? context.bindingNamed(typeName) : undefined;
    const named = binding?.plan;
    if (named === undefined || binding?.expected || binding?.foreignPlan || binding?.isForeignName) giveUp();
    // What a type without a class comes to is held to the declaration once it is known.
    if (expected === undefined || named.class === undefined) return named;
    return expected.class !== undefined && lineageFits(named.lineage, expected.class) ? named : giveUp();
  }

  private describeField(step: Step): void {
    const { key, expected } = step;
    const plan = this.checkedPlanOf(step);
    if (plan.base.form === 'map') {
      step.name = this.nameOf(key);
      step.place = this.entriesAfter(step);
      return;
    }
    const [field] = new ShapeLayout(plan, this.rolesOf([key]), false).fields;
    const isStored = (field.use === 'assign' || field.use === 'define') && field.set === undefined;
    if (plan.base.form === 'object' ? !isStored : field.expected !== PAYLOAD) giveUp();
    step.name = field.name;
    step.place = new Place(field.expected ?? (plan.info === undefined ? expected?.element : undefined));
  }

  private describeList(step: Step): void {
    const { role, before, expected } = step;
    const { form } = this.checkedPlanOf(step).base;
    if (form === 'object' || (form === 'map') !== (role === Role.Keys || before?.role === Role.Keys)) giveUp();
    step.place = new Place(form === 'value' ? PAYLOAD : role === Role.Keys ? expected?.key : expected?.element);
  }

  private checkedPlanOf(step: Step): ReadPlan {
    const plan = step.plan ?? giveUp();
    // Without a type, the keys of such a value may show it to be in a foreign form.
    if (plan.base.form === 'value' && !step.path().some(({ role }) => role === Role.Type)) giveUp();
    this.check(plan);
    return plan;
  }

  /** Gives up on a type that takes any of the user's code, or more than its members. */
  private check(plan: ReadPlan): void {
    const { base, info } = plan;
    const { arrayPlan, setPlan, mapPlan } = this.context;
    if (plan.factory !== undefined || info?.construct || info?.afterRead.length) giveUp();
    if (base.form === 'value') {
      if (info !== undefined || base.fill || base.hasFields || base.fieldNames) giveUp();
    } else if (base.form !== 'object' && ![arrayPlan, setPlan, mapPlan].includes(plan)) giveUp();
  }

  private rolesOf(keys: readonly string[]): KeyRoles {
    return this.context.rolesOf(new Shape(keys, true));
  }
}
