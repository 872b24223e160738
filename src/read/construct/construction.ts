import { assign, defineData, isObject } from '../../base/properties.js';
import { asUnplacedError, callUser, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import type { ValueType } from '../../builtins/builtin.js';
import { OWN_CLASS } from '../../classes/own-properties.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { checkNullable } from '../../classes/type-fit.js';
import type { Class } from '../../contracts/class.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { MapEntries } from '../containers/maps.js';
import { Deferred, settled, whenAllSettled } from '../model/deferred.js';
import type { Buildable } from '../model/pending-constructions.js';
import type { Field, FieldLayout, ReadPlan } from '../model/plans.js';
import { NO_SOURCE, type Reader } from '../model/reader.js';
import { keepIndexesSparse } from '../model/sparse-indexes.js';
import { refuseEarlyCopies, runFactory } from './factories.js';
import { layoutOfValues, migrate } from './migration.js';
import { addStagedEntries, isCollection, type StagedEntries } from './staged-entries.js';

/**
 * An object whose making runs the user's code or needs a payload. Its values are collected first. It is then built,
 * if it cannot exist before they do, and finished, which sets the remaining fields. Until it is built, it is the
 * value that others wait for.
 */
export class Construction extends Deferred implements Buildable {
  readonly slot: number;
  outer: Buildable | undefined = undefined;
  layout: FieldLayout;
  staged: StagedEntries | undefined = undefined;
  private readonly reader: Reader;
  /** What its place declares. */
  private readonly expected: TypeConstraint | undefined;
  /** Where its values start. There is one for each field of the layout, and some may be deferred. */
  private firstValue: number;
  /** The version to migrate from, and null once that is done. Its values are converted only afterwards. */
  private oldVersion: number | null | undefined;
  private isInCycle = false;
  private isFinished = false;

  constructor(reader: Reader, slot: number, layout: FieldLayout, oldVersion?: number, expected?: TypeConstraint) {
    super();
    this.reader = reader;
    this.slot = slot;
    this.layout = layout;
    this.expected = expected;
    this.firstValue = reader.constructions.addValues(layout.fields.length);
    this.oldVersion = oldVersion;
  }

  get name(): string {
    return this.layout.plan.name;
  }

  collect(index: number, value: unknown): void {
    this.reader.constructions.values.set(this.firstValue + index, value);
  }

  /** The other fields of a migrating object may pass through the migration still deferred. */
  neededFields(): [string, unknown][] {
    const { fields, plan, valueType } = this.layout;
    const needs = typeof this.oldVersion === 'number' ? (plan.factory ?? valueType)?.needs : undefined;
    const all = fields.map(({ use, name }, index): [string, unknown] => [
      name,
      use === 'needed' ? this.collected(index) : undefined,
    ]);
    return all.filter(([name, value]) => isObject(value) && (needs?.includes(name) ?? true));
  }

  isReady(): boolean {
    for (let index = 0; index < this.layout.fields.length; index++) {
      if (this.collected(index) instanceof Deferred) return false;
    }
    return true;
  }

  visibleValues(): unknown[] {
    return this.layout.fields.flatMap(({ use }, index) => (use === 'needed' ? [this.collected(index)] : []));
  }

  complete(): unknown {
    if (!this.isSettled) this.build();
    this.finish();
    return this.value;
  }

  /** Like {@link complete}, for the construction that was begun last, whose values then need not be kept. */
  completeAtOnce(): unknown {
    const { firstValue } = this;
    const instance = this.complete();
    this.reader.constructions.dropValuesFrom(firstValue);
    return instance;
  }

  /** A factory in the cycle may want a collection complete, so its entries go in as early as they can. */
  joinCycle(): void {
    const { hasEntries, hasFields } = this.layout;
    this.isInCycle = true;
    if (hasEntries && hasFields) this.whenSettled((instance) => this.reader.backPatches.unfinished.add(instance));
    this.addEntries();
  }

  migrateIfOld(): boolean {
    const { oldVersion } = this;
    if (typeof oldVersion !== 'number') return false;
    this.migrateFrom(oldVersion);
    return true;
  }

  /** @optional */
  private migrateFrom(oldVersion: number): void {
    const { reader, layout } = this;
    reader.slot = this.slot;
    if (this.isInCycle) reader.backPatches.hasShownDeferreds = true;
    const migrated = migrate(layout.plan, this.record('needed'), oldVersion);
    this.oldVersion = null;
    this.layout = layoutOfValues(reader, layout.plan, Object.keys(migrated), false, layout.hasEntries);
    this.firstValue = reader.constructions.addValues(this.layout.fields.length);
    for (const [index, value] of Object.values(migrated).entries()) this.collect(index, value);
  }

  build(): void {
    const { reader, expected } = this;
    reader.slot = this.slot;
    this.migrateIfOld();
    const { plan, valueType } = this.layout;
    const fields = this.record('needed');
    const made = plan.factory ? this.fromFactory(fields) : fromPayload(plan, valueType as ValueType, fields);
    if (plan.factory !== undefined || plan.class === undefined) reader.noteSource(made, NO_SOURCE);
    // What a type without a class comes to is converted once it is known.
    const isConverted = plan.class === undefined && isConstraint(expected);
    this.settle(isConverted ? reader.session.convert(made, expected, reader) : made);
  }

  finish(): void {
    if (this.isFinished) return;
    this.isFinished = true;
    const { reader } = this;
    reader.slot = this.slot;
    this.migrateIfOld();
    const { plan, fields, valueType, hasSparseIndexes } = this.layout;
    const instance = this.value as object;
    this.addEntries();
    if (hasSparseIndexes && isObject(instance)) keepIndexesSparse(instance);
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      if (field.use === 'skip' || field.use === 'needed' || field.use === 'late') continue;
      const value = this.collected(index);
      if (value instanceof Deferred || field.use === 'call') this.storeWhenReady(field, value);
      else store(instance, plan, field, this.converted(field, value));
    }
    const hasLate = plan.factory?.populate ?? valueType?.fill ?? fields.find(({ use }) => use === 'late');
    if (hasLate !== undefined) this.populate();
    if (this.isInCycle) reader.backPatches.unfinished.delete(instance);
    reader.session.afterRead(plan, instance, this.slot, reader);
  }

  private collected(index: number): unknown {
    return settled(this.reader.constructions.values.at(this.firstValue + index));
  }

  private converted({ name, expected, notNull }: Field, value: unknown): unknown {
    const { reader } = this;
    reader.slot = this.slot;
    const result =
      this.oldVersion === null ? reader.session.convert(value, expected, reader, { migratedField: name }) : value;
    if (notNull !== undefined) checkNullable(notNull, result, [name]);
    return result;
  }

  private record(use: Field['use'], values?: readonly unknown[]): Fields {
    const { plan, fields, hasSparseIndexes } = this.layout;
    const record: Fields = hasSparseIndexes ? keepIndexesSparse({}) : {};
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      if (field.use !== use) continue;
      const collected = values === undefined ? this.collected(index) : values[index];
      if (collected instanceof Deferred && typeof this.oldVersion !== 'number') {
        const problem = `the field "${field.name}" is needed before it can be built, since it is part of a cycle`;
        throw new UnplacedError('CYCLE', problem, "Leave it out of the factory's needs.");
      }
      const value =
        collected === OWN_CLASS && typeof this.oldVersion !== 'number' ? plan.class : this.converted(field, collected);
      if (field.name in record) defineData(record, field.name, value);
      else assign(record, field.name, value);
    }
    return record;
  }

  /** Calls back once values exist and are complete. A conversion can end before an object that it leads back to does. */
  private whenReady(values: unknown[], use: () => void): void {
    const { reader } = this;
    if (reader.reconverter !== undefined) values.push(reader.session.completionOf(values));
    whenAllSettled(values, use);
  }

  private storeWhenReady(field: Field, value: unknown): void {
    const instance = this.value as object;
    const { plan } = this.layout;
    if (field.use !== 'call' && !Object.hasOwn(instance, field.name)) store(instance, plan, field, undefined);
    const values = [value];
    this.whenReady(values, () => store(instance, plan, field, this.converted(field, values[0])));
  }

  private populate(): void {
    const { plan, fields, valueType } = this.layout;
    const instance = this.value as never;
    const values = fields.map(({ use }, index) => (use === 'late' ? this.collected(index) : undefined));
    this.whenReady(values, () => {
      const late = this.record('late', values);
      this.reader.slot = this.slot;
      if (plan.factory?.populate === undefined) (valueType ?? (plan.base as ValueType)).fill?.(instance, late);
      else callUser(`populate in the factory of ${plan.name}`, () => plan.factory?.populate?.(instance, late));
    });
  }

  /** @optional */
  private fromFactory(fields: Fields): unknown {
    const { reader } = this;
    const { plan, mayHoldEntries } = this.layout;
    const instance = mayHoldEntries ? this.mapFromFactory(fields) : runFactory(reader, plan, fields);
    if (this.isInCycle || reader.reconverter !== undefined) refuseEarlyCopies(reader, plan, fields, instance);
    return instance;
  }

  /**
   * The keys of a Map are its entries, unless its factory shows by looking at them that they are its fields.
   * @optional
   */
  private mapFromFactory(fields: Fields): unknown {
    const { reader, layout } = this;
    const { plan } = layout;
    const needs = plan.factory?.needs;
    let areTaken = needs !== undefined && Object.values(fields).some(isObject);
    const watched = new Proxy(fields, {
      get(target, key) {
        areTaken ||= Object.hasOwn(target, key);
        return Reflect.get(target, key);
      },
    });
    const instance = runFactory(reader, plan, needs === undefined ? watched : fields);
    if (areTaken || !isCollection(instance, Map)) return instance;
    const entries = new Map();
    const target = new MapEntries(reader, this.slot, entries, entries);
    const convert = (value: unknown): unknown => reader.session.convert(value, this.expected?.element, reader);
    const rest = layout.fields.map((field, index): Field => {
      if (field.use === 'skip' || needs?.includes(field.name) || plan.info?.fields.has(field.name)) return field;
      const value = this.collected(index);
      const key = reader.convertKey(layout.roles.keys[index].name, this.expected?.key);
      target.add(key, value instanceof Deferred ? new Deferred().follow(value, convert) : convert(value));
      return { ...field, use: 'skip' };
    });
    target.end();
    this.layout = { ...layout, fields: rest };
    this.staged = { entries, areOwn: false };
    if (this.isInCycle) this.addEntries();
    return instance;
  }

  private addEntries(): void {
    const { reader, staged } = this;
    if (staged === undefined) return;
    this.staged = undefined;
    const { backPatches } = reader;
    this.whenSettled((instance) => {
      const add = (): void => {
        reader.slot = this.slot;
        addStagedEntries(reader, staged, instance as object, this.layout.plan);
      };
      const filled = backPatches.filled(staged.entries);
      if (filled === undefined) add();
      else backPatches.await(Object(instance), filled, add);
    });
  }
}

/** An error has no payload that it must be made from, so its constructor can run as any other's. */
function fromPayload(plan: ReadPlan, type: ValueType, payload: Fields): unknown {
  if (plan.info?.construct && type.needs.length === 0) return plan.allocate();
  return type.create(payload, plan.class as Class, plan.context.options);
}

function store(instance: object, plan: ReadPlan, field: Field, value: unknown): void {
  try {
    if (field.set === undefined) storeData(instance, field, value);
    else field.set(instance, value);
  } catch (thrown) {
    throw asUnplacedError(thrown, `setting ${plan.name}.${field.name}`).prefixed([field.name]);
  }
}

function storeData(instance: object, { use, name }: Field, value: unknown): void {
  // A constructor may have given the instance a setter of its own, as MobX does.
  const isStored =
    use === 'assign' || Object.hasOwn(instance, name)
      ? Reflect.set(instance, name, value)
      : Reflect.defineProperty(instance, name, { value, enumerable: true, writable: true, configurable: true });
  if (isStored) return;
  const remedy = 'Take the field in the factory, through needs or populate, or ignore it in the class spec.';
  throw new UnplacedError(
    'FIELD_CONFLICT',
    `cannot set "${name}" on ${describeValue(instance)}: it is frozen or read-only`,
    remedy,
  );
}
