import type { JsonIoErrorCode } from '../../base/error.js';
import { findProperty, isIndexKey } from '../../base/properties.js';
import { callUser, UnplacedError } from '../../base/unplaced-error.js';
import { quote, withArticle } from '../../base/wording.js';
import { ITEMS, type ValueType } from '../../builtins/builtin.js';
import type { DocumentKey } from '../../builtins/json-object.js';
import { hiddenBy, inheritedFrom } from '../../classes/lineage.js';
import { propertySetterFor } from '../../classes/own-properties.js';
import { ownSpecOf } from '../../classes/registry/lookup.js';
import { AS_WRITTEN, expectedOf, type TypeConstraint } from '../../classes/type-constraint.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { FOR_MIGRATION, PAYLOAD, PAYLOAD_LIST } from '../model/constraints.js';
import { FIELDS_BEFORE_DICTIONARY, templateOf } from '../model/hidden-classes.js';
import { BARE_ARRAY, duplicateKey } from '../model/key-roles.js';
import type { Fault, Field, FieldLayout, KeyRoles, ReadPlan } from '../model/plans.js';
import { PLAIN_JSON_HINT } from '../model/reference-rules.js';
import { areSparseIndexes } from '../model/sparse-indexes.js';
import { ANY_WITH_EXACT_NUMBERS, STRING_OR_EXACT_NUMBER } from './exact-numbers.js';
import { matchField } from './field-names.js';

function field(use: Field['use'], name: string, expected?: TypeConstraint, set?: Field['set']): Field {
  return { use, name, expected, notNull: undefined, set };
}

const SKIP = /* @__PURE__ */ field('skip', '');

const MOST_FAST_FIELDS = 128;

/** Works out what becomes of each key, for one type and one shape. */
export class ShapeLayout implements FieldLayout {
  readonly plan: ReadPlan;
  readonly roles: KeyRoles;
  readonly fields: readonly Field[];
  readonly valueType: ValueType | undefined;
  readonly hasEntries: boolean;
  readonly mayHoldEntries: boolean;
  readonly hasFields: boolean;
  readonly isDirect: boolean;
  readonly isOrdinary: boolean;
  readonly isPlainValue: boolean;
  readonly hasSparseIndexes: boolean;
  fault: Fault | undefined;
  /** Keeps the engine's hidden classes for these fields alive. */
  template: object | undefined = undefined;

  constructor(plan: ReadPlan, roles: KeyRoles, isRaw: boolean) {
    const { base, factory, info } = plan;
    this.plan = plan;
    this.roles = roles;
    this.fault = undefined;
    this.valueType =
      base.form === 'value' && factory === undefined ? plan.context.formOf(base, roles.dataNames()) : undefined;
    const hasList = roles === BARE_ARRAY || roles.items >= 0;
    const holdsEntries = base.form === 'value' ? base.element !== undefined : base.form !== 'object';
    this.hasEntries = holdsEntries && (hasList || (base.form === 'map' && factory === undefined));
    const isOwnForm = plan.hasWriter || factory?.populate !== undefined || (info !== undefined && roles.type >= 0);
    this.mayHoldEntries = base.form === 'map' && !this.hasEntries && !isOwnForm;
    this.checkLists(hasList);

    const fields = roles.keys.map((key, index) =>
      roles.superseded?.has(index) ? SKIP : this.fieldFor(key, index, isRaw),
    );
    const hasRules = plan.hasFieldRules && !isRaw;
    this.fields = hasRules ? this.withOneKeyForEachField(fields).map((each) => this.withNullRule(each)) : fields;
    if (hasRules) this.checkRequired();
    const names = this.fields.filter(({ use }) => use !== 'skip').map(({ name }) => name);
    this.hasFields = names.length > 0;
    this.hasSparseIndexes = areSparseIndexes(names);
    const isMadeAtOnce = factory === undefined && (base.form !== 'value' || this.hasEntries);
    const isPlainData = this.fields.every(({ use }) => use === 'skip' || use === 'assign' || use === 'define');
    this.isDirect = isMadeAtOnce && isPlainData && !info?.construct && !isRaw;
    this.isOrdinary =
      this.isDirect &&
      base.form === 'object' &&
      roles.enum < 0 &&
      this.hasFields &&
      !this.hasSparseIndexes &&
      this.fault === undefined &&
      (info === undefined || (info.version === 1 && roles.version < 0 && info.afterRead.length === 0));
    this.isPlainValue =
      this.valueType !== undefined &&
      (info ?? this.valueType.fill) === undefined &&
      !hasList &&
      this.fields.every(
        ({ use, name }, index) =>
          use === 'skip' || (use === 'needed' && name === 'value' && index === fields.length - 1),
      );
  }

  private refuse(index: number | undefined, code: JsonIoErrorCode, problem: string, remedy?: string): Field {
    this.fault ??= { refusal: new UnplacedError(code, problem, remedy), index };
    return SKIP;
  }

  private checkLists(hasList: boolean): void {
    const { roles, plan } = this;
    const { form } = plan.base;
    const takesItems = this.hasEntries ? form !== 'map' || roles === BARE_ARRAY : this.valueType?.needs.includes(ITEMS);
    const isRight = roles.mapKeys >= 0 ? form === 'map' || form === 'array' : !hasList || takesItems;
    if (isRight) return;
    const key = quote(roles.keys[roles.mapKeys >= 0 ? roles.mapKeys : roles.items]?.spelling ?? ITEMS);
    const problem =
      form === 'map' ? `found ${key} without the keys of the Map` : `${withArticle(plan.name)} has no ${key}`;
    this.refuse(undefined, 'MALFORMED_DOCUMENT', problem);
  }

  private fieldFor({ meta, name }: DocumentKey, index: number, isRaw: boolean): Field {
    const { plan, roles, valueType } = this;
    const { form } = plan.base;
    if (meta === 'items' && !this.hasEntries) return this.payloadField('needed', ITEMS);
    if (meta !== undefined && (meta !== 'version' || plan.info !== undefined)) return SKIP;
    if (form === 'map' && this.hasEntries && roles.mapKeys < 0) return SKIP;
    if (form === 'array' && roles.mapKeys >= 0 && name === 'length') return SKIP;
    const payload = this.hasEntries ? undefined : valueType;
    if (isRaw)
      return payload?.needs.includes(name) ? this.payloadField('needed', name) : field('needed', name, FOR_MIGRATION);
    if (plan.keepsAllFields) {
      const set = propertySetterFor(name, undefined, undefined);
      return field(set !== undefined || name in Object.prototype ? 'define' : 'assign', name, undefined, set);
    }
    const { field: own } = matchField(plan, name);
    if (this.isLateProperty(own, index)) return this.payloadProperty('late', own, index);
    if (payload?.hasFields) {
      if (payload.needs.includes(own)) return this.payloadProperty('needed', own, index);
    } else if (payload?.needs.includes(name)) return this.payloadField('needed', name);
    else if (payload?.late?.includes(name) && !plan.info?.fields.has(name)) return this.payloadField('late', name);
    if (payload?.dropped?.includes(name)) return SKIP;
    const takesFields =
      plan.info !== undefined ||
      plan.factory !== undefined ||
      form === 'object' ||
      valueType?.hasFields ||
      (form === 'array' && roles.type >= 0 && roles.items >= 0);
    const isIndexed = form === 'array' || valueType?.element !== undefined;
    if (!takesFields || (isIndexed && (name === 'length' || isIndexKey(name)))) {
      const remedy = roles.type < 0 ? PLAIN_JSON_HINT : undefined;
      return this.refuse(index, 'MALFORMED_DOCUMENT', `${withArticle(plan.name)} has no field ${quote(name)}`, remedy);
    }
    if (this.isDropped(own)) return SKIP;
    return plan.hasFieldRules || plan.factory ? this.ruledField(own, index) : this.storedField(own, undefined, index);
  }

  private payloadField(use: 'needed' | 'late', name: string, expected?: TypeConstraint): Field {
    const { shared, late } = this.valueType ?? (this.plan.base as ValueType);
    const isShared = (shared ?? late)?.includes(name);
    if (use === 'late') return field(use, name, isShared ? expected : PAYLOAD_LIST);
    return field(use, name, isShared ? AS_WRITTEN : PAYLOAD);
  }

  /** Whether a field is one that an error's type sets. Its `name` is, if that comes before its `message`. */
  private isLateProperty(name: string, index: number): boolean {
    const { plan, roles } = this;
    const { hasFields, late, needs } = this.valueType ?? (plan.base as ValueType);
    const { factory } = plan;
    const isTaken =
      factory !== undefined && (factory.populate !== undefined || (factory.needs?.includes(name) ?? true));
    if (!hasFields || isTaken || needs.includes(name)) return false;
    if (name !== 'name') return late?.includes(name) === true;
    const isMessage = (key: DocumentKey): boolean => matchField(plan, key.name).field === 'message';
    return !plan.info?.fields.has(name) && index < roles.keys.findIndex(isMessage);
  }

  /** A part of a payload that is also a property of the instance, as an error's `message` is, obeys the field rules. */
  private payloadProperty(use: 'needed' | 'late', name: string, index: number): Field {
    if (this.isDropped(name)) return SKIP;
    const spec = this.plan.info?.fields.get(name);
    const expected = expectedOf(this.plan.context.options.registry, spec?.type);
    if (use === 'late' && (spec !== undefined || this.setterMethodFor(name) !== undefined)) {
      const stored = this.storedField(name, expected, index);
      if (stored.use === 'call' || name === 'cause' || name === 'name') return stored;
    }
    return this.payloadField(use, name, expected);
  }

  private isDropped(name: string): boolean {
    const { info, lineage, context } = this.plan;
    const dropped = inheritedFrom(context.options.notImportedFields, lineage);
    return info?.fields.get(name)?.ignore === true || dropped.some((names) => names.has(name));
  }

  private setterMethodFor(name: string): string | undefined {
    const { lineage, context } = this.plan;
    return inheritedFrom(context.options.nonStandardSetters, lineage)
      .find((setters) => setters.has(name))
      ?.get(name);
  }

  /** @optional */
  private ruledField(name: string, index: number): Field {
    const { plan } = this;
    const { factory, info } = plan;
    const { registry, failOnUnknownField, missingFieldHandler } = plan.context.options;
    const spec = info?.fields.get(name);
    const expected = expectedOf(registry, spec?.type);
    const isUnknown = spec === undefined && !factory?.needs?.includes(name) && this.declaresFields();
    if (isUnknown && failOnUnknownField) {
      const remedy =
        'Declare it in the class spec, drop it with addNotImportedField(), or turn off failOnUnknownField.';
      return this.refuse(index, 'UNKNOWN_FIELD', `${plan.name} declares no field ${quote(name)}`, remedy);
    }
    if (isUnknown && missingFieldHandler !== undefined) {
      return this.calling('missingFieldHandler', name, expected, (instance, value) =>
        missingFieldHandler(instance, name, value),
      );
    }
    const isNeeded = factory !== undefined && (factory.needs?.includes(name) ?? true);
    if (!isNeeded && factory?.populate === undefined) return this.storedField(name, expected, index);
    const exact = expected === undefined ? ANY_WITH_EXACT_NUMBERS : spec?.type === String && STRING_OR_EXACT_NUMBER;
    return field(isNeeded ? 'needed' : 'late', name, (factory?.exactNumbers && exact) || expected);
  }

  private storedField(name: string, expected: TypeConstraint | undefined, index: number): Field {
    const { info, lineage, class: type, name: owner } = this.plan;
    const spec = info?.fields.get(name);
    const method = this.setterMethodFor(name);
    if (method !== undefined) {
      const call: Field['set'] = (instance, value) =>
        (instance as Record<string, (value: unknown) => void>)[method](value);
      return this.calling(`${owner}.${method}()`, name, expected, call);
    }
    const define = propertySetterFor(name, info, type);
    if (define !== undefined) return field('define', name, expected, define);
    const inherited = findProperty(type?.prototype as object, name);
    const hasSetter = inherited?.set !== undefined && lineage.prototypes.includes(inherited.owner);
    const assign: Field['set'] = (instance, value) => {
      (instance as Fields)[name] = value;
    };
    const set = spec?.access?.set ?? (hasSetter ? assign : undefined);
    if (set !== undefined) return this.calling(`the setter of ${owner}.${name}`, name, expected, set);
    const isLoneValue = name === 'value' && spec === undefined && this.plan.hasWriter && this.isUnbuiltScalar();
    if (isLoneValue) return this.refuseUnbuiltScalar(index);
    const hidden = spec === undefined ? hiddenBy(name, lineage) : undefined;
    if (hidden !== undefined) {
      const remedy = 'Declare the field in the class spec to keep it, or ignore it there.';
      return this.refuse(index, 'FIELD_CONFLICT', `the key ${quote(name)} would hide a ${hidden} of ${owner}`, remedy);
    }
    return field(inherited === undefined ? 'assign' : 'define', name, expected);
  }

  /** @optional */
  private isUnbuiltScalar(): boolean {
    const { context, factory, class: type } = this.plan;
    const hasWriter = type !== undefined && ownSpecOf(context.options.registry, type)?.writer !== undefined;
    return hasWriter && factory === undefined && this.roles.keys.filter(({ meta }) => meta === undefined).length === 1;
  }

  /** @optional */
  private refuseUnbuiltScalar(index: number): Field {
    const problem = `${this.plan.name} has a writer that gave a scalar or { value }, and no factory to read it`;
    return this.refuse(
      index,
      'FIELD_CONFLICT',
      problem,
      'Give it a factory, or declare the field "value" if that is its whole state.',
    );
  }

  private calling(
    culprit: string,
    name: string,
    expected: TypeConstraint | undefined,
    set: NonNullable<Field['set']>,
  ): Field {
    return field('call', name, expected, (instance, value) => callUser(culprit, () => set(instance, value)));
  }

  /** @optional */
  private declaresFields(): boolean {
    return [...(this.plan.info?.fields.values() ?? [])].some(({ ignore, isFound }) => !ignore && !isFound);
  }

  /** Alternate names and letter case can bring several keys to one field. @optional */
  private withOneKeyForEachField(fields: Field[]): Field[] {
    const { duplicateKeys } = this.plan.context.options;
    const rankOf = (index: number): number => matchField(this.plan, this.roles.keys[index].name).rank;
    const chosen = new Map<string, number>();
    fields.forEach(({ use, name }, index) => {
      if (use === 'skip') return;
      const rival = chosen.get(name);
      if (rival !== undefined && duplicateKeys === 'error') this.fault ??= duplicateKey(name, index);
      const lead = rival === undefined ? 1 : rankOf(rival) - rankOf(index);
      if (lead > 0 || (lead === 0 && duplicateKeys === 'last')) chosen.set(name, index);
    });
    return fields.map((candidate, index) => (chosen.get(candidate.name) === index ? candidate : SKIP));
  }

  /** @optional */
  private withNullRule(each: Field): Field {
    const spec = this.plan.info?.fields.get(each.name);
    return spec?.nullable === false ? { ...each, notNull: spec } : each;
  }

  /** @optional */
  private checkRequired(): void {
    const { plan } = this;
    for (const [name, { required, name: key = name }] of plan.info?.fields ?? []) {
      if (required && !this.roles.dataNames().some((present) => matchField(plan, present).field === name)) {
        this.refuse(
          undefined,
          'MISSING_FIELD',
          `expected ${withArticle(plan.name)} to have its required field ${quote(key)}`,
        );
      }
    }
  }

  /** V8 sizes a class's instances by the first few, which are made long before they are filled. This one comes first. */
  primed(): this {
    const { plan, fields } = this;
    const fewest = plan.info === undefined ? FIELDS_BEFORE_DICTIONARY : 0;
    if (this.isDirect && plan.base.form === 'object' && fields.length > fewest && fields.length <= MOST_FAST_FIELDS) {
      this.template = templateOf(
        plan.allocate(),
        fields.map(({ name }) => name),
      );
    }
    return this;
  }
}
