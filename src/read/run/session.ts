import type { PathStep } from '../../base/path.js';
import { isObject } from '../../base/properties.js';
import { asUnplacedErrorOf, callUser, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue, quote } from '../../base/wording.js';
import { keepingWrappers, type TypeConstraint } from '../../classes/type-constraint.js';
import type { NamedType } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import { isType, type Type } from '../../contracts/declared-types.js';
import { Tape } from '../../parse/tape.js';
import type { Header } from '../model/header.js';
import type { Binding, ReadContext } from '../plan/context.js';
import type { ReadPlan } from '../plan/plan.js';
import { convertScalar } from '../values/convert.js';
import { nativeRoot } from '../values/json-objects.js';
import { fitsThroughout, LiveSource } from '../values/reconvert.js';
import { DeclaredNames } from './declared-names.js';
import { Resolver } from './graph-builder.js';
import { locate } from './locate.js';

interface Hook {
  readonly plan: ReadPlan;
  readonly instance: unknown;
  readonly slot: number;
}

/** One read of one document, with the conversions that its migrations and factories ask for along the way. */
export class Session {
  readonly context: ReadContext;
  readonly isCopy: boolean;
  private readonly copiedClasses: ReadonlyMap<string, Class> | undefined;
  private readonly resolver: Resolver;
  private readonly hooks: Hook[] = [];
  private readonly rootType: TypeConstraint | undefined;
  private spelledOutValues: Set<unknown> | undefined = undefined;
  private declaredNames: DeclaredNames | undefined = undefined;

  /** `copiedClasses` are those that the writer of a copy met, by the names that it wrote. */
  constructor(
    context: ReadContext,
    tape: Tape,
    rootType: TypeConstraint | undefined,
    copiedClasses: ReadonlyMap<string, Class> | undefined,
  ) {
    this.context = context;
    this.rootType = rootType;
    this.isCopy = copiedClasses !== undefined;
    this.copiedClasses = copiedClasses;
    this.resolver = new Resolver(this, tape);
  }

  /** Reads the document. */
  run(): unknown {
    const { resolver } = this;
    try {
      const root = resolver.complete(
        resolver.options.returnAsNativeJsonObjects ? nativeRoot(resolver) : resolver.read(0, this.rootType),
      );
      if (this.hooks.length > 0) this.runHooks();
      return root;
    } catch (thrown) {
      throw locate(asUnplacedErrorOf(thrown, 'building the value'), resolver);
    }
  }

  /** Notes a value that had an `@id`, and so was written as if nothing were declared. */
  noteSpelledOut(value: unknown): void {
    this.spelledOutValues ??= new Set();
    this.spelledOutValues.add(value);
  }

  /** What a value that is read already must be converted to, in view of how it was written. */
  expectationFor(value: unknown, expected: TypeConstraint): TypeConstraint {
    return this.spelledOutValues?.has(value) ? (keepingWrappers(expected) as TypeConstraint) : expected;
  }

  /** Queues a class's `afterRead` hooks for an instance. */
  afterRead(plan: ReadPlan, instance: unknown, slot: number, from: Resolver): void {
    if (plan.info === undefined || plan.info.afterRead.length === 0) return;
    this.hooks.push({ plan, instance, slot: from === this.resolver ? slot : this.resolver.slot });
  }

  /** What a type name stands for, or undefined if an object of that type is to be a JsonObject. */
  bindingNamed(name: string, expected: TypeConstraint | undefined, header?: Header): Binding | undefined {
    const { context } = this;
    const copied = this.copiedClasses?.get(name);
    if (copied !== undefined) return context.bindingOf(context.options.coercedClasses.get(name) ?? copied);
    const known = context.bindingNamed(name);
    // A declared class outranks a type of Java's with the same name.
    const declared = known === undefined || known.isJavaName ? this.declaredTypeNamed(name, expected) : undefined;
    if (declared !== undefined) return context.bindingOf(declared);
    if (known !== undefined && header !== undefined && !known.isJavaName) {
      header.lastName = name;
      header.lastBinding = known;
    }
    if (known !== undefined) return known;
    const { unknownTypeClass, failOnUnknownType } = context.options;
    if (unknownTypeClass !== undefined) return context.bindingOf(unknownTypeClass);
    if (!failOnUnknownType) return undefined;
    const remedy =
      'Register its class with registerClass(), map the name with coerceClass(), or use failOnUnknownType(false).';
    throw new UnplacedError('UNKNOWN_TYPE', `the type ${quote(name)} is unknown`, remedy);
  }

  /** A type that the user's code passes in. */
  expectedOf(type: Type): TypeConstraint | undefined {
    if (!isType(type)) {
      throw new UnplacedError(
        'INVALID_ARGUMENT',
        `expected a class or a declared type to convert to but found ${describeValue(type)}`,
      );
    }
    return this.context.expectedOf(type);
  }

  /** Turns a value that is read already into a declared type. `step` leads to it from the object being built. */
  convert(
    value: unknown,
    expected: TypeConstraint | undefined,
    from: Resolver,
    step?: string | (() => string | undefined),
  ): unknown {
    if (expected === undefined || fitsThroughout(this, value, expected)) return value;
    const tape = isObject(value) ? Tape.take() : undefined;
    const live = tape && new LiveSource(tape, value);
    const resolver = tape === undefined ? from : new Resolver(this, tape, live);
    try {
      return tape === undefined ? convertScalar(from, value, expected) : resolver.complete(resolver.read(0, expected));
    } catch (thrown) {
      const first = typeof step === 'function' ? step() : step;
      const steps: PathStep[] = [...(first === undefined ? [] : [first]), ...(live?.stepsTo(resolver.slot) ?? [])];
      throw asUnplacedErrorOf(thrown, 'building the value').prefixed(steps);
    } finally {
      tape?.release();
    }
  }

  private declaredTypeNamed(name: string, expected: TypeConstraint | undefined): NamedType | undefined {
    this.declaredNames ??= new DeclaredNames(this.resolver, this.rootType);
    return this.declaredNames.find(name, expected);
  }

  /** Children come before their parents, and otherwise the order is that of the text. */
  private runHooks(): void {
    const { ends } = this.resolver.tape;
    this.hooks.sort((one, other) => ends[one.slot] - ends[other.slot] || other.slot - one.slot);
    for (const { plan, instance, slot } of this.hooks) {
      this.resolver.slot = slot;
      for (const hook of plan.info?.afterRead ?? []) callUser(`afterRead of ${plan.name}`, () => hook(instance));
    }
  }
}
