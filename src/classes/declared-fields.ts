import { JsonIoError } from '../base/error.js';
import { describeValue, quote } from '../base/wording.js';
import { IMPORT_CYCLE, invalid, isRecord, wrongValue } from '../contracts/checks.js';
import { checkedType } from '../contracts/declared-types.js';
import type { ClassSpec } from '../contracts/specs-and-options.js';
import type { FieldInfo } from '../contracts/type-info.js';
import type { DecoratedMember } from './registry/decorator-store.js';
import { checkedFieldSpec } from './registry/spec-checks.js';

/** A field as one class declares it. */
export interface FieldDeclaration {
  /** The class, for messages. */
  readonly owner: string;
  /** Without any `#`. */
  readonly name: string;
  readonly isPrivate: boolean;
  readonly info: FieldInfo;
}

/** The fields that one class declares. Its spec is laid over its decorators. */
export function declarationsOf(
  owner: string,
  members: readonly DecoratedMember[],
  fields: ClassSpec<unknown>['fields'],
): FieldDeclaration[] {
  const decorated = members.map((member) => decoratedField(owner, member));
  const place = `fields() of ${owner}`;
  const listed = fields === undefined ? {} : evaluate(place, fields);
  if (!isRecord(listed)) {
    throw wrongValue(
      'an object',
      `the result of ${place}`,
      listed,
      'Write fields: () => ({ … }), with the parentheses.',
    );
  }
  const specified = Object.entries(listed).map(([name, given]): FieldDeclaration => {
    const field = `${owner}.${name}`;
    const isSpec = isRecord(given) && !('kind' in given);
    if (isSpec && Object.keys(given).some((key) => /^[A-Z\d]/.test(key))) {
      throw wrongValue('a type or a field spec', field, given, 'If it is an enum, declare it as enumOf(Enum).');
    }
    const spec = isSpec ? checkedFieldSpec(field, given) : { type: checkedType(field, given) };
    const under = decorated.find((other) => other.name === name && !other.isPrivate);
    return { owner, name, isPrivate: false, info: { ...under?.info, ...spec } };
  });
  return [...decorated, ...specified];
}

function decoratedField(owner: string, { name, isPrivate, type, spec, access }: DecoratedMember): FieldDeclaration {
  const field = `${owner}.${name}`;
  const typed = type && { type: checkedType(field, evaluate(`the type of ${field}`, type)) };
  let info: FieldInfo = checkedFieldSpec(field, { ...spec, ...typed });
  if (access?.get !== undefined && access.set !== undefined) {
    info = { ...info, access: { get: access.get, set: access.set } };
  } else if (isPrivate && !info.ignore) {
    throw invalid(`${field} can be reached in one direction only. Put @field on both its getter and its setter.`);
  }
  return { owner, name: isPrivate ? name.slice(1) : name, isPrivate, info };
}

function evaluate(place: string, declaration: () => unknown): unknown {
  try {
    return declaration();
  } catch (cause) {
    const code = cause instanceof JsonIoError ? cause.code : 'CALLBACK_FAILED';
    const reason = cause instanceof Error ? cause.message : describeValue(cause);
    const remedy = cause instanceof ReferenceError ? `. ${IMPORT_CYCLE}` : '';
    throw new JsonIoError(code, `${place} failed: ${reason}${remedy}`, { cause });
  }
}

/**
 * Merges the declarations of a chain of classes, given ancestors' first. A public field overrides an earlier one. A
 * private field overrides nothing: where its name is in use, it is listed under a key that starts with `#`.
 */
export function mergeFields(
  declarations: readonly FieldDeclaration[],
  hasPublicField: (name: string) => boolean,
): Map<string, FieldInfo> {
  const publicFields = new Map(
    declarations.filter(({ isPrivate }) => !isPrivate).map(({ name, info }) => [name, info]),
  );
  const carried = declarations.filter(({ isPrivate, info }) => isPrivate && !info.ignore);
  const fields = new Map<string, FieldInfo>();
  for (const declaration of declarations) {
    const { owner, name, isPrivate, info } = declaration;
    if (!isPrivate) {
      fields.set(name, info);
      continue;
    }
    const earlier = info.ignore ? carried : carried.slice(0, carried.indexOf(declaration));
    const rivals = earlier.filter((other) => other.name === name).map((other) => other.info);
    if (publicFields.has(name) || hasPublicField(name)) rivals.push(publicFields.get(name) ?? {});
    if (rivals.length === 0) fields.set(name, { ...info, isPrivate: true });
    if (rivals.length === 0 || info.ignore) continue;
    const written = info.name ?? name;
    if (rivals.some((rival) => (rival.name ?? name) === written)) {
      throw new JsonIoError(
        'FIELD_CONFLICT',
        `${owner}.#${name} and another field would both have the key ${quote(written)}. Give it its own with @field(() => Type, { name: '…' }).`,
      );
    }
    let key = `#${name}`;
    while (fields.has(key) || publicFields.has(key)) key = `#${key}`;
    fields.set(key, { ...info, name: written });
  }
  return fields;
}
