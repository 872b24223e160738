import type { PathStep } from '../../base/path.js';
import { defineData, isDenseArray, isObject } from '../../base/properties.js';
import { mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import { isJsonObject } from '../../builtins/json-object.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { TrackingMap } from '../../collections/tracking-map.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { INTEGER, type Tape } from '../../parse/tape.js';
import { migrate } from '../construct/migration.js';
import { THINNED_MAPS } from '../containers/maps.js';
import { Deferred, settled } from '../model/deferred.js';
import type { KeyRoles, ReadPlan } from '../model/plans.js';
import type { ConversionRequest, Reader, ValueSource } from '../model/reader.js';
import { areSparseIndexes, keepIndexesSparse } from '../model/sparse-indexes.js';
import { isNumeric } from '../plan/exact-numbers.js';
import { readCustom } from '../values/dispatch.js';
import { convertScalar } from '../values/scalars.js';
import type { Conversion, ConversionRun, Conversions } from './conversions.js';
import { copyContainer, copyTrackingMap } from './copies.js';
import { areHandedOn, Finished, keepingConverted } from './own-fields.js';
import { type LaidContainer, ValueTape } from './value-tape.js';

/**
 * Feeds a value that is read already to a reader, so that the engine that reads documents also converts. A container
 * is laid out only where a declared type asks for something else, so the rest keeps its identity. Nothing is changed.
 */
export class Reconverter implements ValueSource {
  readonly run: ConversionRun = { reader: undefined, hasFailed: false };
  private readonly conversions: Conversions;
  private readonly values: ValueTape;
  private readonly request: ConversionRequest;
  /** The container of the document whose shared objects count as part of the value. */
  private readonly scope: number;
  /** The undeclared members that lead back to a converted object, and what stands for each meanwhile. */
  private readonly backReferences: [slot: number, value: object, Deferred][] = [];

  constructor(conversions: Conversions, root: unknown, source: number, scope: number, request: ConversionRequest) {
    this.conversions = conversions;
    this.values = new ValueTape(conversions, root, source);
    this.scope = scope;
    this.request = request;
  }

  get tape(): Tape {
    return this.values.tape;
  }

  private get reader(): Reader {
    return this.run.reader as Reader;
  }

  expansionOf(slot: number): number | undefined {
    return this.values.expansionOf(slot);
  }

  sourceOf(slot: number): number {
    return this.values.sourceOf(slot);
  }

  stepsTo(slot: number): PathStep[] {
    return this.values.stepsTo(slot);
  }

  expandList(origin: number): number {
    const list = this.reader.peek(origin);
    if (!isDenseArray(list)) return origin;
    const owner = this.values.containerOf(origin)?.value ?? list;
    return this.values.lay(origin, owner, this.conversions.contentsOf(list).items ?? []);
  }

  migrate(slot: number, { keys, superseded }: KeyRoles, plan: ReadPlan, fromVersion: number): number {
    const { reader, values, conversions, request } = this;
    const { versionKey } = values;
    const old: Fields = areSparseIndexes(keys.map(({ name }) => name)) ? keepIndexesSparse({}) : {};
    const lists: unknown[] = [];
    keys.forEach(({ meta, name }, index) => {
      if (superseded?.has(index)) return;
      const member = reader.peek(slot + 1 + index);
      if (meta === undefined) defineData(old, name, member instanceof Finished ? member.value : settled(member));
      else if (meta !== 'version') lists.push(member);
      reader.backPatches.hasShownDeferreds ||= member instanceof Deferred;
    });
    const { value, origin } = values.containerOf(slot) as LaidContainer;
    const isHandedOn = origin === 0 && !(versionKey in value) && areHandedOn(conversions, request, value, plan);
    const [from, to] = [isHandedOn ? request.factory?.plan.info?.version : fromVersion, plan.info?.version] as number[];
    const fields = Object.entries(from < to ? migrate(plan, old, from) : old).filter(([name]) => name !== versionKey);
    const kept = isHandedOn ? keepingConverted(conversions, request, value, fields, plan) : fields;
    return values.layObject(slot, value, [...kept, [versionKey, to]], lists);
  }

  /** The value of a slot that is not laid out. */
  read(slot: number, expected: TypeConstraint | undefined): unknown {
    const { reader, conversions } = this;
    const value = settled(reader.peek(slot));
    if (value instanceof Finished) return value.value;
    if (value instanceof Deferred) {
      const { document } = conversions;
      return expected === undefined
        ? value
        : new Deferred().follow(value, (made) => document.session.convert(made, expected, document));
    }
    if (!isObject(value)) return this.readScalar(slot, value, expected);
    if (expected === undefined) return this.carry(slot, value);
    return conversions.fits(value, expected, this.scope) ? value : this.convert(slot, value, expected);
  }

  /** The number in a slot, as the document spells it. */
  textOfNumber(slot: number): string {
    const { document, numbers } = this.conversions;
    const number = this.reader.peek(slot) as number | bigint;
    const written = this.writtenSlotOf(slot, number);
    return written === undefined ? (numbers?.textOfUnplaced(number) ?? String(number)) : document.textOfNumber(written);
  }

  /** Links what leads back to converted objects. It waits until every declared type has had its turn. */
  linkBackReferences(): void {
    for (const [slot, value, deferred] of this.backReferences) {
      this.reader.slot = slot;
      const declared = this.conversions.latestOf(value);
      const result = declared === undefined ? this.convert(slot, value, undefined) : this.resultOf(declared, slot);
      deferred.become(result);
      this.reader.drain();
    }
  }

  private readScalar(slot: number, scalar: unknown, expected: TypeConstraint | undefined): unknown {
    const { reader } = this;
    const { document } = this.conversions;
    if (expected?.custom !== undefined) return readCustom(reader, slot, expected);
    const written = isNumeric(scalar) ? this.writtenSlotOf(slot, scalar) : undefined;
    const value = written === undefined ? scalar : document.peek(written);
    // An exact factory finds the text through the slot.
    if (expected !== undefined) return convertScalar(reader, expected.kind === 'object' ? scalar : value, expected);
    const { integerType } = reader.options;
    const isInteger =
      written === undefined
        ? Number.isSafeInteger(value) && !Object.is(value, -0)
        : document.tape.kinds[written] === INTEGER;
    if (integerType === 'bigint' && isInteger) return BigInt(value as number);
    return integerType === 'number' && written !== undefined ? Number(value) : value;
  }

  private writtenSlotOf(slot: number, number: number | bigint): number | undefined {
    const key = slot === 0 ? this.request.migratedField : this.values.keyOf(slot);
    return this.conversions.numbers?.slotOf(number, this.sourceOf(slot), key);
  }

  /** An object in a place that declares no type stays as it is, unless it leads back to the object that is converted. */
  private carry(slot: number, value: object): unknown {
    const { conversions, scope } = this;
    const plan = conversions.containerPlanOf(value);
    if (plan === undefined || plan.factory !== undefined) return value;
    const holder = this.values.containerOf(slot)?.value;
    const home = holder && conversions.componentOf(holder, scope);
    const component = conversions.componentOf(value, scope, home);
    if (component === undefined || component !== home) {
      return component?.isStale ? this.convert(slot, value, undefined) : value;
    }
    const deferred = new Deferred();
    this.backReferences.push([slot, value, deferred]);
    return deferred;
  }

  private convert(slot: number, value: object, expected: TypeConstraint | undefined): unknown {
    const { conversions } = this;
    const entry = conversions.entryFor(value, expected);
    if (entry.run !== undefined) return this.resultOf(entry, slot);
    entry.run = this.run;
    entry.slot = slot;
    entry.result = undefined;
    if (isConstraint(expected) && expected.custom === undefined) this.refuseInstanceInCycle(value);
    if (THINNED_MAPS.has(value) && (expected?.key?.kind === 'object' || expected?.key?.custom !== undefined)) {
      const problem = 'cannot convert a Map whose keys only their declared type tells apart';
      throw new UnplacedError('DUPLICATE_KEY', problem, 'Declare the field in the class spec.');
    }
    conversions.noteConverting(value, entry);
    const result = this.expandAndRead(slot, value, conversions.asWritten(value, expected));
    if (entry.result instanceof Deferred) entry.result.become(result);
    entry.result = result;
    if (expected === undefined && !(result instanceof Deferred)) conversions.noteCopy(result as object, value);
    return result;
  }

  private resultOf(entry: Conversion, slot: number): unknown {
    const { run, slot: first } = entry;
    // The code of a custom type may ask for it while it is being made.
    if (entry.result === undefined) entry.result = new Deferred();
    if (run === this.run) this.values.link(slot, first);
    else run?.reader?.constructions.buildFrom?.(first);
    return settled(entry.result);
  }

  private refuseInstanceInCycle(value: object): void {
    const { conversions } = this;
    if (conversions.definitionOf(value) === undefined || !conversions.componentOf(value, this.scope)?.hasInstance)
      return;
    throw new UnplacedError(
      'CYCLE',
      `cannot convert ${describeValue(value)} that an instance in it refers back to, and would go on holding unconverted`,
      'Give the object a @type, or convert it in a declared field of a class that has no migration.',
    );
  }

  private expandAndRead(origin: number, value: object, expected: TypeConstraint | undefined): unknown {
    const { reader, conversions } = this;
    const plan = conversions.containerPlanOf(value);
    const keepsClass = !isConstraint(expected) || (conversions.isOfType(value, expected) && !isJsonObject(value));
    if (value instanceof TrackingMap && keepsClass && expected?.custom === undefined)
      return copyTrackingMap(reader, value, expected);
    const isList = value instanceof Map || (ArrayBuffer.isView(value) && Symbol.iterator in value);
    const isSyntax = plan?.class === Object || (plan?.class === Array && isDenseArray(value));
    if (expected?.custom !== undefined && !isSyntax) return readCustom(reader, origin, expected);
    if (plan === undefined && !isList) throw mismatch(expected?.description ?? 'a container', value);
    const contents = conversions.contentsOf(value);
    if (contents.isUnknown) {
      const problem = `cannot convert ${describeValue(value)} that is part of a cycle and is not complete yet`;
      throw new UnplacedError('CYCLE', problem, "Leave it out of the factory's `needs`, and take it in `populate`.");
    }
    if (keepsClass && plan !== undefined && expected?.custom === undefined) {
      const isMigrated = this.request.migratedField !== undefined && conversions.definitionOf(value) === undefined;
      if (plan.info !== undefined && isMigrated) conversions.superseded.add(value);
      return copyContainer(reader, this.values, origin, value, contents, plan, expected);
    }
    const target = origin === 0 && expected?.class ? reader.context.planOf(expected.class) : undefined;
    const fields = target
      ? keepingConverted(conversions, this.request, value, contents.fields, target)
      : contents.fields;
    return reader.read(
      this.values.layAsJson(origin, value, { ...contents, fields }, expected?.class === Object),
      expected,
    );
  }
}
