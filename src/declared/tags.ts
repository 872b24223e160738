// The tag of a union is a key of the document. Whether it is also a field is for the class to say.
import { findProperty, isObject } from '../base/properties.js';
import { mismatch } from '../base/unplaced-error.js';
import { quote } from '../base/wording.js';
import { isJsonObject } from '../builtins/json-object.js';
import { classesIn } from '../classes/lineage.js';
import { isTag, noteTag } from '../classes/own-properties.js';
import { publicFieldsInSource } from '../classes/source-scan/private-members.js';
import { behindProxy, functionText } from '../classes/source-scan/reflect.js';
import type { TypeConstraint } from '../classes/type-constraint.js';
import { keyRolesOf } from '../read/model/key-roles.js';
import type { KeyRoles, ReadPlan } from '../read/model/plans.js';
import type { Reader } from '../read/model/reader.js';
import { matchField } from '../read/plan/field-names.js';
import { readDefinition } from '../read/values/dispatch.js';
import { writtenKey } from '../write/describe/fields.js';
import { type Entry, Layout, member } from '../write/model/model.js';
import { typeNameIn } from './slots.js';
import { codeOf, type Tag, whenMade } from './type-code.js';

const fieldsInSource = /* @__PURE__ */ new WeakMap<object, string[]>();

/** Whether a class is known to have a field, by its spec or its source. A plain object has any. */
function hasField(plan: ReadPlan, field: string): boolean {
  if (plan.lineage.prototypes.length === 0 || plan.info?.fields.has(field)) return true;
  if (!fieldsInSource.has(plan)) {
    const classes = classesIn(plan.lineage, plan.context.options.registry, plan.class);
    fieldsInSource.set(
      plan,
      classes.flatMap((type) => publicFieldsInSource(functionText(behindProxy(type)))),
    );
  }
  return fieldsInSource.get(plan)?.includes(field) === true;
}

const taggedLayouts = /* @__PURE__ */ new WeakMap<Layout, Map<string, [Layout, own: number]>>();

/** A layout with a member for the tag, which is the object's own or else a new first one. */
function taggedLayout(layout: Layout, tagKey: string): [Layout, own: number] {
  const { plan, members, tag, keepsType } = layout;
  const key = writtenKey(plan, tagKey);
  const own = members.findIndex((each) => each.key === key);
  const field = members[own]?.step;
  const tagged = member(key, field ?? tagKey, 'field');
  return [new Layout(plan, own < 0 ? [tagged, ...members] : members.with(own, tagged), { tag, keepsType }), own];
}

/** The tag that an instance was read with, which may be a number or a boolean, if its class has no field for it. */
function keptTag(instance: object, texts: readonly string[]): unknown {
  const prototype = Object.getPrototypeOf(instance);
  return Object.getOwnPropertyNames(instance)
    .filter((name) => isTag(prototype, name))
    .map((name) => Reflect.get(instance, name))
    .find((value) => !isObject(value) && texts.includes(String(value)));
}

/** Gives an object that has been described its tag. */
export function addTag(entry: Entry, { key, texts }: Tag): void {
  const { layout, content } = entry;
  const byKey = taggedLayouts.get(layout) ?? new Map<string, [Layout, number]>();
  if (!byKey.has(key)) taggedLayouts.set(layout, byKey.set(key, taggedLayout(layout, key)));
  const [tagged, own] = byKey.get(key) as [Layout, number];
  const values = layout.form === 'wrapper' ? [content] : (content as unknown[]);
  const value = (own < 0 ? keptTag(entry.object, texts) : values[own]) ?? texts[0];
  const written = [layout.members[own]?.expected?.enum?.texts.get(value), value].find(
    (each) => each !== undefined && !isObject(each) && texts.includes(String(each)),
  );
  if (written === undefined) {
    throw mismatch(`the tag ${texts.map(quote).join(' or ')}`, value, 'Correct the field.').prefixed([key]);
  }
  entry.layout = tagged;
  entry.content = own < 0 ? [written, ...values] : values.with(own, written);
}

/** Whether a tag can be read like any key, since the class takes it and no option would call it unknown. */
function isReadAsField(plan: ReadPlan, field: string): boolean {
  const { info, factory, context } = plan;
  if (info?.fields.has(field)) return true;
  if (context.options.failOnUnknownField || context.options.missingFieldHandler !== undefined) {
    return factory?.needs?.includes(field) === true;
  }
  return factory === undefined ? hasField(plan, field) : (factory.needs?.includes(field) ?? true);
}

const untaggedRoles = /* @__PURE__ */ new WeakMap<KeyRoles, Map<string, KeyRoles>>();

function rolesWithout(roles: KeyRoles, keys: readonly string[], reader: Reader): KeyRoles {
  const byKeys = untaggedRoles.get(roles) ?? new Map<string, KeyRoles>();
  const signature = JSON.stringify(keys);
  if (!byKeys.has(signature)) {
    const untagged: Pick<KeyRoles, 'superseded'> = {
      superseded: new Set([...(roles.superseded ?? []), ...keys.map((key) => roles.indexOf(key))]),
    };
    byKeys.set(signature, Object.assign(keyRolesOf(roles.keys, reader.options.duplicateKeys), untagged));
    untaggedRoles.set(roles, byKeys);
  }
  return byKeys.get(signature) as KeyRoles;
}

function keepTag(instance: object, plan: ReadPlan, field: string, value: unknown): void {
  const found = findProperty(instance, field);
  if (found !== undefined) {
    // A getter or a constant of the class answers for itself.
    if (found.set !== undefined || found.owner === instance) Reflect.set(instance, field, value);
    return;
  }
  const enumerable = hasField(plan, field);
  if (!enumerable) noteTag(Object.getPrototypeOf(instance), field);
  Reflect.defineProperty(instance, field, { value, enumerable, writable: true, configurable: true });
}

/**
 * Reads an object whose tags have chosen its plan. A tag that the class does not declare is no unknown field, and
 * becomes a property all the same: a non-enumerable one, if the class shows no sign of it.
 */
export function readTagged(
  reader: Reader,
  slot: number,
  plan: ReadPlan,
  keys: readonly string[],
  read: (roles: KeyRoles) => unknown,
): unknown {
  const roles = reader.rolesAt(slot);
  const undeclared = keys.filter((key) => !isReadAsField(plan, matchField(plan, key).field));
  if (undeclared.length === 0) return read(roles);
  const values = undeclared.map((key) => reader.peek(reader.memberAt(slot, roles.indexOf(key))));
  return whenMade(read(rolesWithout(roles, undeclared, reader)), (made) => {
    if (!isObject(made) || isJsonObject(made)) return;
    const isOwnClass = Object.getPrototypeOf(made) === plan.class?.prototype || plan.lineage.prototypes.length === 0;
    const own = isOwnClass ? plan : reader.context.planOf(made.constructor);
    for (const [index, key] of undeclared.entries()) keepTag(made, own, matchField(own, key).field, values[index]);
  });
}

/** Reads a slot as a type that the tags under these keys have chosen, if there are any. */
export function readWithTags(
  reader: Reader,
  slot: number,
  expected: TypeConstraint | undefined,
  keys: readonly string[],
): unknown {
  const code = codeOf(expected);
  if (code?.readTagged !== undefined) return code.readTagged(reader, slot, expected as TypeConstraint, keys);
  if (code !== undefined || keys.length === 0 || expected?.class === undefined)
    return reader.readContent(slot, expected);
  // It is the class of the object, which may be a subclass, that says whether the tag is a field.
  const name = typeNameIn(reader, slot);
  const named = typeof name === 'string' ? reader.session.bindingNamed(name, expected)?.plan : undefined;
  const plan = named ?? reader.context.planOf(expected.class);
  return readTagged(reader, slot, plan, keys, (roles) => readDefinition(reader, slot, roles, expected));
}
