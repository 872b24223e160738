import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { WritePlan } from '../plan/plan.js';
import type { TypeTag } from '../plan/type-tags.js';
import type { Label } from '../text/encode.js';

/** One key of an object in the output. */
export interface Member {
  /** As it is written. */
  readonly key: string;
  /** As paths name it; undefined for `@items` and a wrapper's `value`, which they pass over. */
  readonly step: string | undefined;
  /**
   * A `field` has its own declared type, and an `entry` has its container's element type. The others are lists,
   * of `items` with that element type or of a Map's `keys`.
   */
  readonly holds: 'field' | 'entry' | 'items' | 'keys';
  readonly expected: TypeConstraint | undefined;
  /** Whether a reader would refuse an object without it, so that it is written even if null. */
  readonly isRequired: boolean;
  /** The encoded key, made once the member has been written a few times: dictionaries never repay it. */
  label: Label | undefined;
  uses: number;
  /** A comma, the key and its colon as text, made when a small tree first needs them. */
  afterComma: string | undefined;
}

/** What a layout has besides its plan and members. */
export interface LayoutTraits {
  readonly form?: Layout['form'];
  readonly tag?: TypeTag | undefined;
  readonly keepsType?: boolean;
  readonly isVerbatim?: boolean;
  readonly hasOwnId?: boolean;
  readonly gather?: Layout['gather'];
}

/** Everything about an object's output that its class and its keys decide. */
export class Layout {
  readonly plan: WritePlan;
  readonly members: readonly Member[];
  /** `sole` has one member, and loses its braces where it needs neither an id nor a type. */
  readonly form: 'fields' | 'sole';
  readonly tag: TypeTag | undefined;
  /** Whether the `@type` stays even where it is declared. */
  readonly keepsType: boolean;
  /** Whether this is a JsonObject, whose meta keys are among its members and which fits any declared type. */
  readonly isVerbatim: boolean;
  /** Whether the members are a Map's entries, or its lists. */
  readonly isMap: boolean;
  /** Whether `@id` is among the members. */
  readonly hasOwnId: boolean;
  /** Reads the members' values, unless they are simply all the own values of the object. */
  readonly gather: ((object: object) => unknown[]) | undefined;
  /** Whether there is no `@version` to write, and no member has a declared type. */
  readonly isCommon: boolean;
  /** Whether a member's declared type names an enum whose constants would otherwise be traced as objects. */
  readonly declaresConstants: boolean;

  constructor(plan: WritePlan, members: readonly Member[], traits: LayoutTraits = {}) {
    this.plan = plan;
    this.members = members;
    this.form = traits.form ?? 'fields';
    this.tag = 'tag' in traits ? traits.tag : plan.tag;
    this.keepsType = traits.keepsType ?? false;
    this.isVerbatim = traits.isVerbatim ?? false;
    this.isMap = plan.base.form === 'map' && !this.isVerbatim;
    this.hasOwnId = traits.hasOwnId ?? false;
    this.gather = traits.gather;
    this.isCommon = plan.version === undefined && members.every(({ expected }) => expected === undefined);
    this.declaresConstants = members.some(({ expected }) => namesObjectEnum(expected));
  }
}

function namesObjectEnum(expected: TypeConstraint | undefined): boolean {
  if (expected === undefined) return false;
  if (expected.enum === undefined) return namesObjectEnum(expected.key) || namesObjectEnum(expected.element);
  return [...expected.enum.texts.keys()].some((constant) => typeof constant === 'object');
}

/** Every member has all properties, in one order, so that the emitter stays monomorphic. */
export function member(
  key: string,
  step: string | undefined,
  holds: Member['holds'],
  expected?: TypeConstraint,
  isRequired = false,
): Member {
  return { key, step, holds, expected, isRequired, label: undefined, uses: 0, afterComma: undefined };
}
