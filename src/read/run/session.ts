import type { PathStep } from '../../base/path.js';
import { isObject } from '../../base/properties.js';
import { asUnplacedErrorOf, callUser, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue, quote } from '../../base/wording.js';
import { keepingWrappers, type TypeConstraint } from '../../classes/type-constraint.js';
import type { NamedType } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import { isType, type Type } from '../../contracts/declared-types.js';
import { Tape } from '../../parse/tape.js';
import { dialectOf } from '../model/dialect.js';
import type { Binding, KeyRoles, ReadContext, ReadPlan } from '../model/plans.js';
import type { Reader, ReadSession } from '../model/reader.js';
import { nativeRoot } from '../values/json-objects.js';
import { fitsThroughout, Reconverter } from '../values/reconverter.js';
import { convertScalar } from '../values/scalars.js';
import { DeclaredNames } from './declared-names.js';
import { GraphBuilder } from './graph-builder.js';
import { locate } from './locate.js';

interface Hook {
  readonly plan: ReadPlan;
  readonly instance: unknown;
  readonly slot: number;
}

/** Drives one read, and keeps what holds for the whole document. */
export class Session implements ReadSession {
  readonly context: ReadContext;
  readonly isCopy: boolean;
  private readonly copiedClasses: ReadonlyMap<string, Class> | undefined;
  readonly reader: GraphBuilder;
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
    this.reader = new GraphBuilder(this, context, tape);
  }

  /** Reads the document. */
  run(): unknown {
    const { reader } = this;
    try {
      const root = reader.complete(
        reader.options.returnAsNativeJsonObjects ? nativeRoot(reader) : reader.read(0, this.rootType),
      );
      if (this.hooks.length > 0) this.runHooks();
      return root;
    } catch (thrown) {
      throw locate(asUnplacedErrorOf(thrown, 'building the value'), reader);
    }
  }

  noteSpelledOut(value: unknown): void {
    this.spelledOutValues ??= new Set();
    this.spelledOutValues.add(value);
  }

  expectationFor(value: unknown, expected: TypeConstraint): TypeConstraint {
    return this.spelledOutValues?.has(value) ? (keepingWrappers(expected) as TypeConstraint) : expected;
  }

  afterRead(plan: ReadPlan, instance: unknown, slot: number, from: Reader): void {
    if (plan.info === undefined || plan.info.afterRead.length === 0) return;
    this.hooks.push({ plan, instance, slot: from === this.reader ? slot : this.reader.slot });
  }

  bindingNamed(name: string, expected: TypeConstraint | undefined, roles?: KeyRoles): Binding | undefined {
    const { context } = this;
    const copied = this.copiedClasses?.get(name);
    if (copied !== undefined) return context.bindingOf(context.options.coercedClasses.get(name) ?? copied);
    const known = context.bindingNamed(name);
    // A declared class outranks a foreign type with the same name.
    const declared = known === undefined || known.isForeignName ? this.declaredTypeNamed(name, expected) : undefined;
    if (declared !== undefined) return context.bindingOf(declared);
    if (known !== undefined && roles !== undefined && !known.isForeignName) {
      roles.lastName = name;
      roles.lastBinding = known;
    }
    if (known !== undefined) return known;
    const { unknownTypeClass, failOnUnknownType } = context.options;
    if (unknownTypeClass !== undefined) return context.bindingOf(unknownTypeClass);
    if (!failOnUnknownType) return undefined;
    const unclaimed = roles && dialectOf(context.options).bindingOfUnknown?.(context, name, roles, expected);
    if (unclaimed !== undefined) return unclaimed;
    const remedy =
      'Register its class with registerClass(), map the name with coerceClass(), or use failOnUnknownType(false).';
    throw new UnplacedError('UNKNOWN_TYPE', `the type ${quote(name)} is unknown`, remedy);
  }

  expectedOf(type: Type): TypeConstraint | undefined {
    if (!isType(type)) {
      throw new UnplacedError(
        'INVALID_ARGUMENT',
        `expected a class or a declared type to convert to but found ${describeValue(type)}`,
      );
    }
    return this.context.expectedOf(type);
  }

  convert(
    value: unknown,
    expected: TypeConstraint | undefined,
    from: Reader,
    step?: string | (() => string | undefined),
  ): unknown {
    if (expected === undefined || fitsThroughout(this, value, expected)) return value;
    const tape = isObject(value) ? Tape.take() : undefined;
    const reconverter = tape && new Reconverter(tape, value);
    const reader = tape && new GraphBuilder(this, this.context, tape, reconverter);
    try {
      return reader === undefined ? convertScalar(from, value, expected) : reader.complete(reader.read(0, expected));
    } catch (thrown) {
      const first = typeof step === 'function' ? step() : step;
      const steps: PathStep[] = [
        ...(first === undefined ? [] : [first]),
        ...((reader && reconverter?.stepsTo(reader.slot)) ?? []),
      ];
      throw asUnplacedErrorOf(thrown, 'building the value').prefixed(steps);
    } finally {
      tape?.release();
    }
  }

  private declaredTypeNamed(name: string, expected: TypeConstraint | undefined): NamedType | undefined {
    this.declaredNames ??= new DeclaredNames(this.reader, this.rootType);
    return this.declaredNames.find(name, expected);
  }

  /** Children come before their parents, and otherwise the order is that of the text. */
  private runHooks(): void {
    const { ends } = this.reader.tape;
    this.hooks.sort((one, other) => ends[one.slot] - ends[other.slot] || other.slot - one.slot);
    for (const { plan, instance, slot } of this.hooks) {
      this.reader.slot = slot;
      for (const hook of plan.info?.afterRead ?? []) callUser(`afterRead of ${plan.name}`, () => hook(instance));
    }
  }
}
