import type { MetaName } from '../../base/meta-keys.js';
import { keepingWrappers, type TypeConstraint } from '../../classes/type-constraint.js';
import { lineageFits } from '../../classes/type-fit.js';
import { giveUp } from '../../parse/scan/cursor.js';
import { Shape, type Spelling, spellingOf } from '../../parse/shape.js';
import { isPrintableAscii } from '../../parse/utf8.js';
import { PAYLOAD } from '../model/constraints.js';
import type { FieldLayout, KeyRoles, ReadContext, ReadPlan } from '../model/plans.js';
import { ShapeLayout } from '../plan/field-layout.js';
import { type Maker, makerFor } from './makers.js';

/** What a key is for. Each may only follow those above it, and a field may follow another. */
// biome-ignore lint/suspicious/noConstEnum: inlined in the bundle, where a constant becomes a variable to load
export const enum Role {
  Start,
  Ref,
  Id,
  Type,
  Version,
  Keys,
  Items,
  Field,
  /** The first field of an object with an id, which is made here so that what it holds can refer to it. */
  FirstField,
}

const ROLES: Partial<Record<MetaName, Role>> = {
  ref: Role.Ref,
  id: Role.Id,
  type: Role.Type,
  version: Role.Version,
  keys: Role.Keys,
  values: Role.Items,
  items: Role.Items,
};

type Guess = Spelling & { readonly node: Step };

/** A member of an object, as the keys before it, the object's type and its declaration have made it. */
export class Step {
  /** The two steps that followed this one most recently. */
  likely: Guess | undefined = undefined;
  runnerUp: Guess | undefined = undefined;
  /** All that have, by their text. That of a type has its name too. */
  followers: Map<string, Step> | undefined = undefined;
  guess: Guess | undefined = undefined;
  /** Where the value stands, or each member of the list. */
  place: Place = undefined as never;
  /** How an object that ends here is made, and the names of its fields. */
  make: Maker | undefined = undefined;
  names: readonly string[] = undefined as never;
  /** Keeps the hidden classes of such objects alive. */
  layout: FieldLayout | undefined = undefined;
  name = '';
  role: Role;
  readonly key: string;
  readonly before: Step | undefined;
  readonly count: number;
  /** What the object is, unless a type follows. */
  readonly plan: ReadPlan | undefined;
  readonly expected: TypeConstraint | undefined;

  constructor(role: Role, key: string, plan: ReadPlan | undefined, expected?: TypeConstraint, before?: Step) {
    this.role = role;
    this.key = key;
    this.before = before;
    this.count = before === undefined ? 0 : before.count + 1;
    this.plan = plan;
    this.expected = expected;
  }

  /** Makes a follower the first guess for next time. */
  expect({ guess }: Step): void {
    if (guess === undefined || guess === this.likely) return;
    this.runnerUp = this.likely;
    this.likely = guess;
  }

  /** The steps of the object up to this one. */
  path(): Step[] {
    const steps: Step[] = [];
    for (let step: Step = this; step.before !== undefined; step = step.before) steps.push(step);
    return steps.reverse();
  }

  fieldNames(): string[] {
    return this.path().flatMap(({ role, name }) => (role >= Role.Field ? [name] : []));
  }
}

/** A field, or the members of a list. Each has guesses of its own at the objects in it. */
export class Place {
  /** What comes before the first key of an object here, and where the members of an array here stand. */
  start: Step | undefined = undefined;
  members: Place | undefined = undefined;
  readonly expected: TypeConstraint | undefined;

  constructor(expected: TypeConstraint | undefined) {
    const isKnown = expected?.kind !== 'any' && expected?.kind !== 'named' && !expected?.custom && !expected?.foreign;
    this.expected = isKnown || expected === PAYLOAD ? expected : giveUp();
  }
}

/** An object with more keys, or a longer one, is taken for a dictionary, whose keys will not come again. */
const MOST_KEYS = 256;
const LONGEST_KEY = 128;
/** Where so many different keys have come, a new one is probably data too, and only some are kept. */
const CROWD = 256;
const KEEP_ONE_IN = 31;
const MOST_STEPS = 1 << 14;

/** The steps met so far under one set of options. It gives up on whatever would need the general reader. */
export class StepTable {
  readonly context: ReadContext;
  /** The first steps of objects, by their declared class or collection. The table itself stands for none. */
  private firstSteps = new WeakMap<object, Map<string, Step>>();
  private undeclaredRoot = new Place(undefined);
  private declaredRoots = new WeakMap<TypeConstraint, Place>();
  private size = 0;
  private keysInCrowds = 0;

  constructor(context: ReadContext) {
    this.context = context;
  }

  /** The place of a document's value. A table that has grown large starts afresh here. */
  root(expected: TypeConstraint | undefined): Place {
    if (this.size > MOST_STEPS) {
      this.firstSteps = new WeakMap();
      this.undeclaredRoot = new Place(undefined);
      this.declaredRoots = new WeakMap();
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
    if (count >= MOST_KEYS || text.length > LONGEST_KEY || this.size > 2 * MOST_STEPS) return true;
    return (followers?.size ?? 0) >= CROWD && ++this.keysInCrowds % KEEP_ONE_IN > 0;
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
    if (!followsInOrder || text.length > 4 * LONGEST_KEY) giveUp();
    const expected = role === Role.Id ? keepingWrappers(before.expected) : before.expected;
    const step = new Step(role, key, this.planAfter(before, role, typeName), expected, before);
    if (role === Role.Field) this.describeField(step);
    else if (role >= Role.Keys) this.describeList(step);
    if (isPrintableAscii(text) && text.length >= 4) step.guess = spellingOf(text, step);
    before.followers = (before.followers ?? new Map()).set(text, step);
    this.size++;
    return step;
  }

  /** Works out how an object that ends at a step is made. */
  makerAt(step: Step): Maker {
    const plan = this.checkedPlanOf(step);
    const path = step.path();
    const roles = this.rolesOf(path.map(({ key }) => key));
    const layout = plan.layoutFor(roles);
    if (layout.plan !== plan || (roles.version < 0 && (plan.info?.version ?? 1) !== 1)) giveUp();
    step.layout = layout;
    step.names = step.fieldNames();
    step.make = makerFor(layout, step.names.length);
    // Not before the layout has sized the instances of the class.
    const first = path.find(({ role }) => role >= Role.Field);
    if (first !== undefined && roles.id >= 0 && plan.base.form === 'object') first.role = Role.FirstField;
    return step.make;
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
