import { assign, defineData, isObject } from '../../base/properties.js';
import { asUnplacedError, callUser, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType } from '../../classes/type-fit.js';
import type { Class } from '../../contracts/class.js';
import type { Infer, Type } from '../../contracts/declared-types.js';
import type { ClassFactory, Fields, Resolver } from '../../contracts/specs-and-options.js';
import { Deferred, settled } from '../model/deferred.js';
import type { Field, FieldLayout, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { migrate } from './migration.js';

/** How far an object of an old version has come. */
interface Migration {
  /** Undefined once the migration has run. */
  oldVersion: number | undefined;
  /** What the objects that it gave have been converted to. */
  converted: Map<object, unknown> | undefined;
}

/**
 * An object whose making runs the user's code or needs a payload. Its values are collected first. It is then built,
 * if it cannot exist before they do, and finished, which sets the remaining fields. Until it is built, it is the
 * value that others wait for.
 */
export class Construction extends Deferred {
  readonly reader: Reader;
  readonly slot: number;
  layout: FieldLayout;
  /** The entries of a collection that a factory makes, held in a built-in one until then. */
  entries: object | undefined = undefined;
  /** What the result of a type without a class is converted to. */
  wanted: TypeConstraint | undefined = undefined;
  /** Where its values start. There is one for each field of the layout, and some may be deferred. */
  private firstValue: number;
  private readonly migration: Migration | undefined;

  constructor(reader: Reader, slot: number, layout: FieldLayout, oldVersion: number | undefined) {
    super();
    this.reader = reader;
    this.slot = slot;
    this.layout = layout;
    this.firstValue = reader.constructions.addValues(layout.fields.length);
    this.migration = oldVersion === undefined ? undefined : { oldVersion, converted: undefined };
  }

  collect(index: number, value: unknown): void {
    this.reader.constructions.values.set(this.firstValue + index, value);
  }

  /** The fields that building reads. The others of a migrating object may pass through the migration still deferred. */
  neededFields(): [string, unknown][] {
    const { fields, plan } = this.layout;
    const needs = this.migration?.oldVersion === undefined ? undefined : plan.factory?.needs;
    const all = fields.map(({ use, name }, index): [string, unknown] => [
      name,
      use === 'needed' ? this.collected(index) : undefined,
    ]);
    return all.filter(([name, value]) => isObject(value) && (needs?.includes(name) ?? true));
  }

  /** Whether every value exists. */
  isReady(): boolean {
    for (let index = 0; index < this.layout.fields.length; index++) {
      if (this.collected(index) instanceof Deferred) return false;
    }
    return true;
  }

  /** Every value that building could look at, be it through a migration. */
  visibleValues(): unknown[] {
    return this.layout.fields.flatMap(({ use }, index) => (use === 'needed' ? [this.collected(index)] : []));
  }

  /** Builds and finishes an object that has all its values, and returns it. */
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

  build(): void {
    this.reader.slot = this.slot;
    this.migrateIfOld();
    const { plan, valueType } = this.layout;
    const fields = this.record('needed');
    const made = plan.factory
      ? this.runFactory(plan.factory, fields)
      : valueType?.create(fields, plan.class as Class, this.reader.options);
    this.settle(this.wanted === undefined ? made : this.reader.session.convert(made, this.wanted, this.reader));
  }

  finish(): void {
    this.reader.slot = this.slot;
    this.migrateIfOld();
    const { plan, fields, valueType } = this.layout;
    const instance = this.value as object;
    if (this.entries !== undefined) copyEntries(this.entries, instance, plan);
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      if (field.use === 'skip' || field.use === 'needed' || field.use === 'late') continue;
      const value = this.valueAt(index);
      try {
        store(instance, field, value);
      } catch (thrown) {
        throw asUnplacedError(thrown, `setting ${plan.name}.${field.name}`).prefixed([field.name]);
      }
    }
    this.reader.slot = this.slot;
    if (plan.factory?.populate !== undefined) populate(plan, instance, this.record('late'));
    else valueType?.fill?.(instance as never, this.record('late'));
    this.reader.session.afterRead(plan, instance, this.slot, this.reader);
  }

  private collected(index: number): unknown {
    return settled(this.reader.constructions.values.at(this.firstValue + index));
  }

  private valueAt(index: number): unknown {
    const { migration } = this;
    const value = this.collected(index);
    const { name, expected } = this.layout.fields[index];
    if (value instanceof Deferred) {
      const remedy = "Leave it out of the factory's needs.";
      throw new UnplacedError(
        'CYCLE',
        `the field "${name}" is needed before it can be built, since it is part of a cycle`,
        remedy,
      );
    }
    if (migration === undefined || !isConstraint(expected)) return value;
    // What a migration puts in two fields of one class stays one object.
    const twin = isObject(value) ? migration.converted?.get(value) : undefined;
    const result = this.reader.session.convert(
      isObject(twin) && isOfType(twin, expected) ? twin : value,
      expected,
      this.reader,
      name,
    );
    if (isObject(value) && result !== value)
      migration.converted = (migration.converted ?? new Map()).set(value, result);
    return result;
  }

  private record(use: Field['use']): Fields {
    const record: Fields = {};
    const { fields } = this.layout;
    for (let index = 0; index < fields.length; index++) {
      const { name } = fields[index];
      if (fields[index].use !== use) continue;
      const value = this.migration?.oldVersion === undefined ? this.valueAt(index) : this.collected(index);
      if (name in record) defineData(record, name, value);
      else assign(record, name, value);
    }
    return record;
  }

  private migrateIfOld(): void {
    const { migration } = this;
    if (migration?.oldVersion === undefined) return;
    const { plan } = this.layout;
    const migrated = migrate(plan, this.record('needed'), migration.oldVersion);
    migration.oldVersion = undefined;
    this.layout = layoutOfValues(this.reader, plan, Object.keys(migrated), false, this.layout.hasEntries);
    this.firstValue = this.reader.constructions.addValues(this.layout.fields.length);
    for (const [index, value] of Object.values(migrated).entries()) this.collect(index, value);
  }

  private runFactory(factory: ClassFactory<unknown>, fields: Fields): unknown {
    const { plan } = this.layout;
    let instance: unknown;
    try {
      instance = factory.newInstance(fields, factoryResolver(this.reader, plan, fields));
    } catch (thrown) {
      throw asUnplacedError(thrown, `the factory of ${plan.name}`);
    }
    const isRight = plan.inheritsFactory
      ? instance instanceof (plan.class as Class)
      : instance !== undefined && !(instance instanceof Promise);
    if (isRight) return instance;
    const problem = `expected the factory of ${plan.name} to return an instance but found ${describeValue(instance)}`;
    const remedy = 'The factory is inherited: construct resolver.targetClass in it, or give the subclass its own.';
    throw new UnplacedError('CALLBACK_FAILED', problem, plan.inheritsFactory ? remedy : undefined);
  }
}

function populate({ name, factory }: ReadPlan, instance: object, fields: Fields): void {
  callUser(`populate in the factory of ${name}`, () => factory?.populate?.(instance, fields));
}

function store(instance: object, { use, name, set }: Field, value: unknown): void {
  if (set !== undefined) {
    set(instance, value);
    return;
  }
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

function factoryResolver(reader: Reader, plan: ReadPlan, fields: Fields): Resolver {
  const { options, session } = reader;
  return {
    options,
    targetClass: plan.class as Class,
    getCustomOption: (key) => options.customOptions.get(key),
    convert: <T extends Type>(value: unknown, type: T) => {
      const step = (): string | undefined => Object.keys(fields).find((key) => fields[key] === value);
      return session.convert(value, session.expectedOf(type), reader, step) as Infer<T>;
    },
  };
}

function copyEntries(entries: object, instance: object, { base }: ReadPlan): void {
  const methods = base.class?.prototype as Set<unknown> & Map<unknown, unknown>;
  if (base.form === 'set') for (const member of entries as Set<unknown>) methods.add.call(instance, member);
  else if (base.form === 'map') {
    for (const [key, value] of entries as Map<unknown, unknown>) methods.set.call(instance, key, value);
  } else Object.assign(instance, entries, Array.isArray(entries) ? { length: entries.length } : {});
}

/** The layout for fields that are read already. */
export function layoutOfValues(
  { context }: Reader,
  plan: ReadPlan,
  keys: string[],
  isRaw: boolean,
  besideEntries = false,
): FieldLayout {
  const layout = plan.layoutFor(
    context.rolesOf(context.shapeOfValues(keys, besideEntries ? plan.base.form : undefined)),
    isRaw,
  );
  if (layout.fault !== undefined) throw layout.fault.refusal;
  return layout;
}
