import { isBare } from '../../base/optional-code.js';
import { isObject } from '../../base/properties.js';
import { asUnplacedErrorOf, mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import { lineageOf } from '../../classes/lineage.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType } from '../../classes/type-fit.js';
import type { NamedType } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import { isType, type Type } from '../../contracts/declared-types.js';
import { Tape, VALUE } from '../../parse/tape.js';
import { Conversions, isReadAs } from '../convert/conversions.js';
import { Reconverter } from '../convert/reconverter.js';
import { BackPatches } from '../model/back-patches.js';
import type { Deferred } from '../model/deferred.js';
import { dialectOf } from '../model/dialect.js';
import type { Binding, KeyRoles, ReadContext, ReadPlan } from '../model/plans.js';
import type { ConversionRequest, Reader, ReadSession } from '../model/reader.js';
import { isNumeric } from '../plan/exact-numbers.js';
import { nativeRoot } from '../values/json-objects.js';
import { convertScalar } from '../values/scalars.js';
import { type PendingHooks, runHooks } from './after-read.js';
import { DeclaredNames } from './declared-names.js';
import { GraphBuilder } from './graph-builder.js';
import { locate } from './locate.js';
import { UnknownTypes } from './unknown-types.js';

/** Drives one read, and keeps what holds for the whole document. */
export class Session implements ReadSession {
  readonly context: ReadContext;
  readonly isCopy: boolean;
  private readonly copiedClasses: ReadonlyMap<string, Class> | undefined;
  readonly document: GraphBuilder;
  private readonly hooks: PendingHooks[] = [];
  private readonly rootType: TypeConstraint | undefined;
  private backPatchesIfAny: BackPatches | undefined = undefined;
  private conversionsIfAny: Conversions | undefined = undefined;
  private unknownTypes: UnknownTypes | undefined = undefined;
  /** What custom types have read before the first conversion, which most documents never come to. */
  private readonly results: [object, TypeConstraint][] = [];
  private hasEnded = false;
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
    this.document = new GraphBuilder(this, context, tape);
  }

  get backPatches(): BackPatches {
    this.backPatchesIfAny ??= new BackPatches();
    return this.backPatchesIfAny;
  }

  /** @optional */
  private conversions(): Conversions {
    if (this.conversionsIfAny === undefined) {
      this.conversionsIfAny = new Conversions(this.document, this.document.numbers);
      for (const [value, expected] of this.results) this.noteResult(value, expected);
    }
    return this.conversionsIfAny;
  }

  /** Reads the document. */
  run(): unknown {
    const { document } = this;
    try {
      const begun = document.options.returnAsNativeJsonObjects ? nativeRoot(document) : document.read(0, this.rootType);
      document.link();
      if (this.unknownTypes !== undefined) throw this.unknownTypes.refusal();
      const root = document.complete(begun);
      this.conversionsIfAny?.checkLateMembers();
      this.conversionsIfAny?.refuseLeftovers(root);
      if (this.hooks.length > 0) runHooks(document, this.hooks, this.conversionsIfAny?.superseded);
      return root;
    } catch (thrown) {
      // What goes wrong after an unknown type may follow from it.
      document.slot = this.unknownTypes?.slot ?? document.slot;
      throw locate(this.unknownTypes?.refusal() ?? asUnplacedErrorOf(thrown, 'building the value'), document);
    } finally {
      this.hasEnded = true;
    }
  }

  afterRead(plan: ReadPlan, instance: unknown, slot: number, from: Reader): void {
    if (plan.info === undefined || plan.info.afterRead.length === 0) return;
    const run = (from as GraphBuilder).reconverter?.run;
    this.hooks.push({ plan, instance, slot: run === undefined ? slot : this.document.slot, run });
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
    // It is read on as a JsonObject, so that the types in it come to light too.
    this.unknownTypes ??= new UnknownTypes(this.document.slot);
    this.unknownTypes.names.add(name);
    return undefined;
  }

  /** @optional */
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
    request: ConversionRequest = {},
  ): unknown {
    if (isBare() && expected !== undefined) {
      // Without specs, all that is ever converted is what one of Java's types has come to.
      if (!isObject(value)) return convertScalar(from, value, expected);
      const fits = isOfType(value, expected);
      if (fits && expected.element === undefined) return value;
      const { base, prototypes } = lineageOf(Object.getPrototypeOf(value));
      if (!fits && (base.form === 'value' || prototypes.length > 0)) throw mismatch(expected.description, value);
    }
    return this.reconvert(value, expected, from, request);
  }

  /** @optional */
  private reconvert(
    value: unknown,
    expected: TypeConstraint | undefined,
    from: Reader,
    request: ConversionRequest,
  ): unknown {
    if (this.hasEnded) return expected === undefined ? value : this.convertAlone(value, expected);
    const { document, context } = this;
    const conversions = this.conversions();
    const { slot } = from;
    const scope = (isObject(value) ? conversions.definitionOf(value) : undefined) ?? document.slot;
    const needsTape = isObject(value) || expected?.custom !== undefined || (context.tracksNumbers && isNumeric(value));
    let reader: GraphBuilder | undefined;
    try {
      const isKept =
        request.factory !== undefined && (expected === undefined || isReadAs(request.factory, value, expected));
      if (isKept || conversions.fits(value, expected, scope)) return value;
      if (!needsTape) return convertScalar(from, value, expected as TypeConstraint);
      const reconverter = new Reconverter(conversions, value, from.reconverter?.sourceOf(slot) ?? slot, scope, request);
      reader = new GraphBuilder(this, context, reconverter.tape, reconverter);
      reconverter.run.reader = reader;
      const root = reader.read(0, expected);
      reader.link();
      return reader.complete(root);
    } catch (thrown) {
      if (reader?.reconverter !== undefined) reader.reconverter.run.hasFailed = true;
      const { migratedField, factory } = request;
      const first = migratedField ?? Object.entries(factory?.fields ?? {}).find(([, each]) => each === value)?.[0];
      const below = reader?.reconverter?.stepsTo(reader.slot) ?? [];
      throw asUnplacedErrorOf(thrown, 'building the value').prefixed(first === undefined ? below : [first, ...below]);
    } finally {
      from.slot = slot;
      if (reader?.reconverter !== undefined) reader.reconverter.run.reader = undefined;
      reader?.tape.release();
    }
  }

  /** @optional */
  completionOf(values: readonly unknown[]): Deferred | undefined {
    return this.backPatchesIfAny?.isWaiting ? this.conversions().completionOf(values) : undefined;
  }

  /** @optional */
  noteResult(value: unknown, expected: TypeConstraint): void {
    if (!isObject(value)) return;
    if (this.conversionsIfAny === undefined) this.results.push([value, expected]);
    else this.conversionsIfAny.entryFor(value, expected).result ??= value;
  }

  /** A factory may keep its resolver, and convert when the document's tape has long been given up. @optional */
  private convertAlone(value: unknown, expected: TypeConstraint): unknown {
    const tape = Tape.take();
    try {
      tape.add(VALUE, tape.store(value));
      return new Session(this.context, tape, expected, undefined).run();
    } finally {
      tape.release();
    }
  }

  private declaredTypeNamed(name: string, expected: TypeConstraint | undefined): NamedType | undefined {
    this.declaredNames ??= new DeclaredNames(this.document, this.rootType);
    return this.declaredNames.find(name, expected);
  }
}
