import { mismatch, UnplacedError } from '../base/unplaced-error.js';
import { quote } from '../base/wording.js';
import { isJsonObject } from '../builtins/json-object.js';
import { NULL_PROTOTYPE } from '../builtins/types/containers.js';
import { declarationsOf } from '../classes/declared-fields.js';
import { lineageOf } from '../classes/lineage.js';
import { expectation, expectedOf, type TypeConstraint } from '../classes/type-constraint.js';
import { checkNullable, isOfType } from '../classes/type-fit.js';
import { hasFixedPrototype, isClass, isRecord, refuseSurplus, wrongValue } from '../contracts/checks.js';
import type { CustomType, Infer, Type } from '../contracts/declared-types.js';
import type { FieldSpec, Fields, Registry } from '../contracts/specs-and-options.js';
import type { ClassInfo } from '../contracts/type-info.js';
import { derive } from '../read/construct/derivation.js';
import type { ReadPlan } from '../read/model/plans.js';
import { TypePlan } from '../read/plan/plan.js';
import { readInstance } from '../read/values/instances.js';
import type { WritePlan } from '../write/model/model.js';
import { planFor } from '../write/plan/plan.js';
import { WRITING } from './linker.js';
import { isAbsent, ReadObjects, rolesIn, typeNameIn } from './slots.js';
import { readTagged } from './tags.js';
import { defineType, type TypeCode } from './type-code.js';

type Shape = Readonly<Record<string, Type | FieldSpec>>;

type ValueOf<Field> = Field extends Type ? Infer<Field> : Field extends { readonly type: infer T } ? Infer<T> : unknown;

type InferShape<S> = {
  -readonly [Name in keyof S as S[Name] extends { readonly ignore: true } ? never : Name]: ValueOf<S[Name]>;
};

/** The code of a plain object with declared fields. */
export interface ObjectCode extends TypeCode {
  /** The field that has a key in documents. */
  fieldWithKey(key: string): string;
}

const RECORD = /* @__PURE__ */ expectation('object', 'an object', { class: Object });

/** To the engine, such an object is an instance of a class without a name. */
function infoOf(shape: () => Shape): ClassInfo {
  const fields = new Map(declarationsOf('objectOf()', [], shape).map(({ name, info }) => [name, info]));
  return {
    name: undefined,
    fields,
    construct: false,
    privateMembers: 'none',
    version: 1,
    migrate: undefined,
    afterRead: [],
  };
}

/** Remembers the two plans of a context: for plain objects, and for those without a prototype. */
function plansBy<Context extends object, Plan>(
  make: (context: Context, prototype: object | null) => Plan,
): (context: Context, hasPrototype: boolean) => Plan {
  const known = new WeakMap<Context, Plan[]>();
  return (context, hasPrototype) => {
    const plans = known.get(context) ?? [];
    if (plans.length === 0) known.set(context, plans);
    plans[Number(hasPrototype)] ??= make(context, hasPrototype ? Object.prototype : null);
    return plans[Number(hasPrototype)];
  };
}

function objectCode(type: { readonly shape: () => Shape }, registry: Registry): ObjectCode {
  const info = infoOf(type.shape);
  const readObjects = new ReadObjects();
  const readPlan = plansBy<ReadPlan['context'], ReadPlan>(
    (context, prototype) => new TypePlan(context, lineageOf(prototype), Object, undefined, info),
  );
  const writePlan = plansBy<WritePlan['context'], WritePlan>((context, prototype) =>
    planFor(context, prototype, Object, info),
  );
  // Made late, since a field may be of this very type.
  let types: (TypeConstraint | undefined)[] | undefined;
  const parts = (): (TypeConstraint | undefined)[] => {
    types ??= [...info.fields.values()].map((field) => expectedOf(registry, field.type));
    return types;
  };
  const checked = (value: unknown): Fields => {
    if (isOfType(value, RECORD)) return value as Fields;
    throw mismatch('a plain object', value);
  };

  const code: ObjectCode = {
    type,
    description: 'an object',
    class: Object,
    parts,
    fieldWithKey: (key) => [...info.fields].find(([, { name }]) => name === key)?.[0] ?? key,
    fits: (value) => isJsonObject(value) && value.type !== undefined,
    read: (reader, slot, expected) => code.readTagged?.(reader, slot, expected, []),
    readTagged(reader, slot, expected, keys) {
      if (isAbsent(reader, slot)) return reader.readContent(slot, undefined);
      const roles = rolesIn(reader, slot);
      if (roles === undefined) throw mismatch(code.description, reader.peek(slot));
      const name = typeNameIn(reader, slot);
      const named = typeof name === 'string' ? reader.session.bindingNamed(name, undefined, roles)?.plan : undefined;
      const isRecordLike = name === undefined || named?.class === Object || named?.class === Map;
      if (!isRecordLike || roles.items >= 0) {
        // Another platform's dictionary in two lists becomes a plain object first. Anything else is refused there.
        const record = reader.readContent(slot, RECORD);
        return derive(reader, slot, record, expected, (value) => reader.session.convert(value, expected, reader));
      }
      const plan = readPlan(reader.context, name !== NULL_PROTOTYPE);
      const object = readTagged(reader, slot, plan, keys, (own) => readInstance(reader, slot, own, plan, undefined));
      return readObjects.note(reader, slot, object, expected);
    },
    check(value, contents) {
      if (readObjects.vouchesFor(value, contents)) return;
      const object = checked(value);
      [...info.fields].forEach(([name, field], index) => {
        const key = field.symbol ?? name;
        if (field.ignore) return;
        if (Object.hasOwn(object, key)) {
          checkNullable(field, Reflect.get(object, key), [name]);
          contents.add(Reflect.get(object, key), parts()[index], [name]);
        } else if (field.required) {
          throw new UnplacedError('MISSING_FIELD', `expected an object to have its required field ${quote(name)}`);
        }
      });
    },
    narrow(placed, context) {
      placed.plan = writePlan(context, Object.getPrototypeOf(checked(placed.value)) !== null);
      placed.expected = RECORD;
    },
  };
  return code;
}

const make = /* @__PURE__ */ defineType('objectOf', WRITING, objectCode);

/**
 * Declares a plain object by its fields, each a type or a field spec as in a class. A shape that holds itself, or a
 * class that is not loaded yet, is given as a function.
 */
export function objectOf<const S extends Shape>(shape: S | (() => S), ...surplus: []): CustomType<InferShape<S>> {
  refuseSurplus('objectOf()', surplus);
  if (typeof shape === 'function' && !(isClass(shape) && hasFixedPrototype(shape))) {
    return make({ shape });
  }
  if (!isRecord(shape)) throw wrongValue('an object of fields, such as { at: Date },', 'objectOf()', shape);
  const fields = { ...shape } as Shape;
  infoOf(() => fields);
  return make({ shape: () => fields });
}
