import { BigMap } from '../../base/memory/big-map.js';
import { isObject } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { isJsonObject } from '../../builtins/json-object.js';
import { ContentCheck, type SelfChecking } from '../../classes/content-check.js';
import { descendsFrom, lineageOf } from '../../classes/lineage.js';
import { classOwning } from '../../classes/registry/lookup.js';
import { keepingWrappers, type TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType, lineageFits } from '../../classes/type-fit.js';
import type { FieldInfo } from '../../contracts/type-info.js';
import { Deferred, settled, whenAllSettled } from '../model/deferred.js';
import type { ReadPlan } from '../model/plans.js';
import { type ConversionRequest, customReadingOf, NO_SOURCE, type Reader } from '../model/reader.js';
import { isNumeric } from '../plan/exact-numbers.js';
import { type Contents, contentsOf, membersIn } from './contents.js';
import { type Component, CycleSurvey, type SurveyedObject } from './cycle-survey.js';
import type { WrittenNumbers } from './written-numbers.js';

/** One call for a conversion, with all that it leads to. */
export interface ConversionRun {
  /** Absent once it has ended. */
  reader: Reader | undefined;
  /** What it made then counts for nothing, since the user's code may catch the error and try another type. */
  hasFailed: boolean;
}

/** What has become of one object under one type. */
export interface Conversion {
  readonly expected: TypeConstraint | undefined;
  /** The object itself if it fits, and {@link MISFIT} if it does not and has not been converted yet. */
  result: unknown;
  run: ConversionRun | undefined;
  /** Where that run met it. */
  slot: number;
}

const MISFIT = /* @__PURE__ */ Symbol();

/** Whether two expectations come from the same declaration. */
export function isSameType(one: TypeConstraint | undefined, other: TypeConstraint | undefined): boolean {
  if (one === other || one === undefined || other === undefined) return one === other;
  if (one.custom ?? other.custom) return customReadingOf(one)?.type === customReadingOf(other)?.type;
  const isAlike = one.kind === other.kind && one.class === other.class && one.enum?.source === other.enum?.source;
  return isAlike && one.kind !== 'any' && isSameType(one.key, other.key) && isSameType(one.element, other.element);
}

function hasCustom(expected: TypeConstraint | undefined): boolean {
  return expected !== undefined && (!!expected.custom || hasCustom(expected.key) || hasCustom(expected.element));
}

/** Whether a factory's field has been read as a type. A list of a converter's scalars would not show that by itself. */
export function isReadAs(
  { plan, fields }: NonNullable<ConversionRequest['factory']>,
  value: unknown,
  expected: TypeConstraint,
): boolean {
  const isIt = ([name, { type }]: [string, FieldInfo]): boolean =>
    fields[name] === value && type !== undefined && isSameType(plan.context.expectedOf(type), expected);
  return isObject(value) && hasCustom(expected) && [...(plan.info?.fields ?? [])].some(isIt);
}

/**
 * The identity table of one document: what each object that is read already has become under each type. Migrations,
 * factories and custom types all go through it, so one object and one type give one result, and the work is done once.
 * @optional
 */
export class Conversions {
  readonly document: Reader;
  readonly numbers: WrittenNumbers | undefined;
  /** Collections that a migration was given, and whose converted copies have taken their place. */
  readonly superseded = new Set<unknown>();
  private readonly bySource = new BigMap<object, Conversion[]>();
  private readonly plans = new Map<object | null, ReadPlan | undefined>();
  /** Collections that were taken to fit while they still had gaps. */
  private readonly unchecked: { value: object; expected: TypeConstraint; slot: number }[] = [];
  /** The conversions of shared objects that a custom type gives another form, with their sources. */
  private readonly reshaped = new Map<Conversion, object>();
  private readonly completions = new BigMap<object, Deferred>();
  private readonly survey = new CycleSurvey();

  constructor(document: Reader, numbers: WrittenNumbers | undefined) {
    this.document = document;
    this.numbers = numbers;
  }

  /** The entry for an object and a type, which is made if there is none. */
  entryFor(source: object, expected: TypeConstraint | undefined): Conversion {
    const entries = this.bySource.get(source);
    const known = entries?.find((each) => this.serves(each, expected));
    if (known !== undefined) return known;
    const entry = { expected, result: undefined, run: undefined, slot: 0 };
    if (entries === undefined) this.bySource.add(source, [entry]);
    else entries.push(entry);
    return entry;
  }

  /** Whether an object is of its declared type, without regard to what it holds. */
  isOfType(value: object, expected: TypeConstraint): boolean {
    const lineage = this.containerPlanOf(value)?.lineage;
    return lineage && expected.class ? lineageFits(lineage, expected.class) : isOfType(value, expected);
  }

  /** Notes a plain copy, which is the same source as its original to any later conversion. */
  noteCopy(copy: object, original: object): void {
    this.bySource.add(copy, this.bySource.get(original) as Conversion[]);
  }

  /** The conversion that a reference back to an object is to lead to. One to a declared type outranks a plain copy. */
  latestOf(source: object): Conversion | undefined {
    return this.bySource
      .get(source)
      ?.findLast(({ expected, run }) => expected !== undefined && run?.hasFailed === false);
  }

  /** Whether a value needs no conversion, at any level that the declaration reaches. */
  fits(value: unknown, expected: TypeConstraint | undefined, scope: number): boolean {
    const isAbsent = value === null || value === undefined;
    if (expected?.custom !== undefined && (!isAbsent || (expected.custom as SelfChecking).judgesAbsence)) {
      return (
        (isObject(value) && this.entryFor(value, expected).result === value) ||
        !!customReadingOf(expected)?.fits?.(value)
      );
    }
    if (isAbsent || expected?.kind === 'any') return true;
    if (expected === undefined) return isObject(value) ? !this.isStale(value, scope) : !this.needsIntegerType(value);
    if (!isObject(value)) {
      if (expected.enum === undefined) return expected.kind === typeof value;
      // Text may be one constant's name and another's value.
      const { texts, constants } = expected.enum;
      return texts.has(value) && (expected.keepsWrappers || !constants.has(value as string));
    }
    if (isJsonObject(value)) return value.type !== undefined;
    if (!this.isOfType(value, expected)) return false;
    if (expected.key === undefined && expected.element === undefined) {
      // A copy of something inside a shared collection would cost that collection its identity.
      return expected.enum !== undefined || expected.keepsWrappers || !this.isStale(value, scope);
    }
    const entry = this.entryFor(value, expected);
    if (entry.result === undefined && entry.run === undefined) {
      entry.result = this.contentsFit(value, expected, scope) ? value : MISFIT;
    }
    return entry.result === value;
  }

  /** What an object is expected to be, in view of how it was written. */
  asWritten(value: object, expected: TypeConstraint | undefined): TypeConstraint | undefined {
    return this.definitionOf(value) === undefined ? expected : keepingWrappers(expected);
  }

  /** The slot that defines an object, if that has an `@id`. */
  definitionOf(value: object): number | undefined {
    return this.document.references.definitionOf(value);
  }

  /** The plan of a plain object or a collection, of any realm. An instance of another class has none. */
  containerPlanOf(value: object): ReadPlan | undefined {
    const prototype = Object.getPrototypeOf(value);
    const known = this.plans.get(prototype);
    if (known === undefined && !this.plans.has(prototype)) {
      const { context, options } = this.document;
      const { base, prototypes } = lineageOf(prototype);
      const isCollection = base.form !== 'object' && base.form !== 'value' && !isJsonObject(value);
      const type = prototypes.length === 0 ? base : isCollection ? classOwning(options.registry, prototype) : undefined;
      this.plans.set(prototype, type === undefined || base.form === 'value' ? undefined : context.planOf(type));
    }
    return known ?? this.plans.get(prototype);
  }

  contentsOf(value: object, isInShared = false): Contents {
    const form =
      this.containerPlanOf(value)?.base.form ??
      (value instanceof Map ? 'map' : ArrayBuffer.isView(value) ? 'set' : 'object');
    return contentsOf(value, form, this.document, () => isInShared || this.definitionOf(value) !== undefined);
  }

  /**
   * The cycle that an object is in. Shared objects that are defined outside the container at `scope` are no part of
   * it: they belong to the rest of the document, and keep their identity.
   */
  componentOf(value: object, scope: number, home?: Component): Component | undefined {
    return this.survey.componentOf(value, (each) => this.describe(each, scope), home);
  }

  /** What settles when the containers among some values, and those in them, are complete. Each is gone through once. */
  completionOf(values: readonly unknown[]): Deferred {
    const { backPatches } = this.document;
    const completion = new Deferred();
    const awaited = new Set<Deferred | undefined>();
    const pending = [...values];
    for (const each of pending) {
      if (!isObject(each) || this.containerPlanOf(each) === undefined) continue;
      const known = this.completions.get(each);
      awaited.add(known ?? backPatches.filled(each));
      if (known !== undefined) continue;
      this.completions.add(each, completion);
      for (const member of membersIn(this.contentsOf(each))) if (isObject(member)) pending.push(member);
    }
    awaited.delete(completion);
    whenAllSettled([...awaited], () => completion.settle(undefined));
    return completion;
  }

  /** Holds what has filled the gaps in collections to their types, when the document is complete. */
  checkLateMembers(): void {
    const contents = new ContentCheck();
    for (const { value, expected, slot } of this.unchecked) {
      this.document.slot = slot;
      contents.check(value, expected);
    }
  }

  noteConverting(source: object, entry: Conversion): void {
    if (hasCustom(entry.expected) && this.definitionOf(source) !== undefined) this.reshaped.set(entry, source);
  }

  /**
   * A shared object that a custom type converts is in that type's form. A place that keeps it as it is, or converts it
   * to another type, would take the document's spelling for a value.
   */
  refuseLeftovers(root: unknown): void {
    if (this.reshaped.size === 0) return;
    const isMade = ({ expected, run }: Conversion): boolean => expected !== undefined && run?.hasFailed === false;
    const refuseUnless = (entry: Conversion, value: unknown): void => {
      const source = this.reshaped.get(entry);
      if (source === undefined || !isMade(entry) || settled(entry.result) === value) return;
      this.document.slot = this.definitionOf(source) as number;
      const problem = 'a shared object is converted for one place, and would be another object in the next';
      throw new UnplacedError('TYPE_MISMATCH', problem, 'Declare every field that holds it with the same type.');
    };
    for (const [entry, source] of this.reshaped) {
      if (isMade(entry) && settled(entry.result) !== source) this.superseded.add(source);
      for (const other of this.bySource.get(source) ?? [])
        if (isMade(other)) refuseUnless(entry, settled(other.result));
    }
    const reached = new Set([root]);
    for (const each of reached) {
      if (!isObject(each) || ArrayBuffer.isView(each)) continue;
      for (const entry of this.bySource.get(each) ?? []) refuseUnless(entry, each);
      for (const { value } of Object.values(Object.getOwnPropertyDescriptors(each))) reached.add(value);
      if (each instanceof Map || each instanceof Set) {
        each.forEach((member, key) => void reached.add(member).add(key));
      }
    }
  }

  /** A conversion to a subclass also serves its ancestors. */
  private serves({ expected: made, run }: Conversion, expected: TypeConstraint | undefined): boolean {
    if (run?.hasFailed) return false;
    if (isSameType(made, expected)) return true;
    const ancestor = expected?.custom === undefined ? expected?.class : undefined;
    if (ancestor === undefined || ancestor === Object || run === undefined || made?.class === undefined) return false;
    const { lineage, base } = this.document.context.planOf(made.class);
    return base.form === 'object' && descendsFrom(lineage, ancestor);
  }

  private describe(value: object, scope: number): SurveyedObject | undefined {
    if (value instanceof Deferred || ArrayBuffer.isView(value) || isJsonObject(value)) return undefined;
    const definition = this.definitionOf(value);
    const isOutside = definition !== undefined && (definition <= scope || definition >= this.document.tape.ends[scope]);
    if (isOutside && this.latestOf(value) === undefined) return undefined;
    const plan = this.containerPlanOf(value);
    const isInstance = plan === undefined || plan.factory !== undefined;
    // An instance can only have been given a reference by the document.
    if (isInstance && !this.document.references.hasDefinitions) return undefined;
    if (plan === undefined && !(value instanceof Map)) {
      // It may be any object of the user's, whose getters are not for the reader to call.
      const members = Object.values(Object.getOwnPropertyDescriptors(value)).map((property) => property.value);
      return { members, isStale: false, isFinal: true, isInstance };
    }
    const contents = this.contentsOf(value);
    const members = membersIn(contents);
    const isFinal = isInstance || definition !== undefined || this.numbers?.sources.get(value) === NO_SOURCE;
    const isStale =
      (contents.hasStray && !isInstance) || (!isFinal && members.some((each) => this.needsIntegerType(each)));
    return { members, isStale, isFinal, isInstance };
  }

  /** Whether an object that needs no conversion has to be copied all the same. */
  private isStale(value: object, scope: number): boolean {
    const { options, backPatches } = this.document;
    if (options.integerType === 'auto' && !backPatches.hasShownDeferreds) return false;
    const plan = this.containerPlanOf(value);
    return plan !== undefined && plan.factory === undefined && this.componentOf(value, scope)?.isStale === true;
  }

  private needsIntegerType(value: unknown): boolean {
    const { integerType } = this.document.options;
    if (integerType === 'auto' || !isNumeric(value)) return false;
    return integerType === 'bigint' ? Number.isSafeInteger(value) : typeof value === 'bigint';
  }

  private contentsFit(value: object, declared: TypeConstraint, scope: number): boolean {
    const expected = this.asWritten(value, declared) as TypeConstraint;
    const {
      fields,
      keys = [],
      items = fields.map(([, member]) => member),
      hasStray,
    } = this.contentsOf(value, expected.keepsWrappers);
    const allFit = (members: readonly unknown[], each: TypeConstraint | undefined): boolean =>
      each === undefined || members.every((member) => member instanceof Deferred || this.fits(member, each, scope));
    if (hasStray || !allFit(keys, expected.key) || !allFit(items, expected.element)) return false;
    // The members of a Map may be declared in part.
    if (
      value instanceof Map &&
      !(expected.key && expected.element) &&
      !expected.keepsWrappers &&
      this.isStale(value, scope)
    )
      return false;
    const { backPatches, slot } = this.document;
    if (backPatches.gapsOf(value) !== undefined) this.unchecked.push({ value, expected, slot });
    return true;
  }
}
