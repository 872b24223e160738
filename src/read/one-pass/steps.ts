import type { TypeConstraint } from '../../classes/type-constraint.js';
import { giveUp } from '../../parse/scan/cursor.js';
import type { Guess } from '../../parse/shape.js';
import { PAYLOAD } from '../model/constraints.js';
import type { ReadPlan } from '../model/plans.js';
import type { Maker } from './makers.js';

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

/** A member of an object, as the keys before it, the object's type and its declaration have made it. */
export class Step {
  /** The two steps that followed this one most recently. */
  likely: Guess<Step> | undefined = undefined;
  runnerUp: Guess<Step> | undefined = undefined;
  /** All that have, by their text. That of a type has its name too. */
  followers: Map<string, Step> | undefined = undefined;
  guess: Guess<Step> | undefined = undefined;
  /** Where the value stands, or each member of the list. */
  place: Place = undefined as never;
  /** How an object that ends here is made, and the names of its fields. */
  make: Maker | undefined = undefined;
  names: readonly string[] = undefined as never;
  /** Keeps the hidden classes of such objects alive. */
  template: object | undefined = undefined;
  /** For a first field, makes the object. */
  allocate: () => object = undefined as never;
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
