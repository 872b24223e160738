import type { MetaName } from '../../base/meta-keys.js';
import { mismatch } from '../../base/unplaced-error.js';
import { ITEMS, KEYS, VALUES } from '../../builtins/builtin.js';
import { isJsonObject, type JsonObject, type Provenance, provenanceOf } from '../../builtins/json-object.js';
import { NumberText, RawValue } from '../../builtins/raw-value.js';
import { dialectOf } from '../dialect.js';
import type { Describer, WritePlan } from '../model/model.js';
import { Layout, type Member, member } from '../model/model.js';
import { optionsKeepField } from './field-rules.js';
import { writtenKey } from './fields.js';
import { wrapperLayout } from './members.js';

/** A JsonObject at a place where its document only referred to it. */
export class JsonObjectRef extends RawValue {
  readonly target: JsonObject;
  /** The spelling of `@ref` there. */
  readonly key: string | undefined;

  constructor(target: JsonObject, key: string | undefined) {
    super();
    this.target = target;
    this.key = key;
  }
}

function memberAt(container: object, key: string | number): unknown {
  return Array.isArray(container) ? container[key as number] : (container as JsonObject).get(key as string);
}

/** A member as its document had it: a number in its old spelling, an object defined at its old place. */
function restore(container: object, key: string | number, value: unknown, text: string | undefined): unknown {
  if (!isJsonObject(value)) return text === undefined ? value : new NumberText(text);
  const home = provenanceOf(value)?.home;
  if (home === undefined) return text === undefined ? value : new JsonObjectRef(value, text);
  // An edit may have moved the object within its container.
  const isHome = home.container === container && (home.key === key || memberAt(container, home.key) !== value);
  return isHome ? value : new JsonObjectRef(value, text);
}

/** Finds the spelling of a member that is unchanged, be it at its old key or moved by an edit. */
function spellingFinder(container: object): (key: string | number, value: unknown) => string | undefined {
  const spellings = provenanceOf(container)?.spellings;
  if (spellings === undefined) return () => undefined;
  const moved = new Map<unknown, string>();
  for (const [key, { value, text }] of spellings)
    if (!Object.is(memberAt(container, key), value)) moved.set(value, text);
  return (key, value) => {
    const spelling = spellings.get(key);
    return spelling !== undefined && Object.is(spelling.value, value) ? spelling.text : moved.get(value);
  };
}

/** The elements of an array that holds a JsonObject's data, as its document had them. @optional */
export function restoreElements(array: unknown[]): unknown[] {
  const find = spellingFinder(array);
  return Array.from(array, (value, index) => restore(array, index, value, find(index, value)));
}

function checked<T>(value: T, isValid: (value: T) => boolean, expected: string): T {
  if (value !== undefined && !isValid(value)) throw mismatch(expected, value);
  return value;
}

function metaValues(object: JsonObject, plan: WritePlan, hasOwnId: boolean): [MetaName, unknown][] {
  const { showTypeInfo } = plan.context.options;
  const { hasMetaKeys, valuesKey } = dialectOf(plan.context.options);
  const text = (value: string | undefined): unknown =>
    showTypeInfo === 'never'
      ? undefined
      : checked(value, (type) => typeof type === 'string', "a string as a JsonObject's type");
  const list = (value: unknown[] | undefined): unknown =>
    checked(value, Array.isArray, "an array as a JsonObject's items or mapKeys") && restoreElements(value as unknown[]);
  const metas: [MetaName, unknown][] = [
    ['id', hasOwnId ? object.id : undefined],
    ['type', text(object.type)],
    ['version', hasMetaKeys ? object.version : undefined],
    ['enum', text(object.enumType)],
    ['keys', list(object.mapKeys)],
    [object.mapKeys === undefined ? 'items' : valuesKey, list(object.items)],
  ];
  return metas.filter(([, value]) => value !== undefined);
}

/** Where a meta key stood among the keys of the document's object, or -1. */
function positionOf(name: MetaName, { keys = [] }: Provenance): number {
  const isContent = (meta: MetaName | undefined): boolean => meta === 'items' || meta === 'values';
  return keys.findIndex(({ meta }) => meta === name || (isContent(meta) && isContent(name)));
}

/** The options' field rules hold for a JsonObject, and so do those for the class that its type names. */
function keptFieldsOf(plan: WritePlan, object: JsonObject): [string, unknown][] {
  const { context } = plan;
  const { includedFields, excludedFields, fieldFilters } = context.options;
  if (includedFields.size + excludedFields.size + fieldFilters.size === 0) return [...object];
  const named = typeof object.type === 'string' ? context.names.find(object.type) : undefined;
  const type =
    typeof named === 'object' && 'form' in named && named.form === 'value' && named.hasFields ? named.class : named;
  // The keys of any other built-in type are its payload or its entries.
  if (typeof type === 'object' && 'form' in type && type.form !== 'object') return [...object];
  const plans = typeof type === 'function' ? [plan, context.planOf(Object.create(type.prototype as object))] : [plan];
  return [...object].filter(([key]) => plans.every((each) => optionsKeepField(each, key)));
}

/** A JsonObject is written as its document had it, apart from what was edited. @optional */
export function describeJsonObject(plan: WritePlan): Describer {
  const { options, speller } = plan.context;
  const { hasMetaKeys, keptOfMetaKeys } = dialectOf(options);
  const bareList = wrapperLayout(plan, ITEMS);
  const bareScalar = wrapperLayout(plan, 'value');

  return (entry, tracer) => {
    const object = entry.object as JsonObject;
    const source = provenanceOf(object) ?? {};
    const keepsSpelling =
      source.prefix === options.metaPrefix && !options.shortMetaKeys && keptOfMetaKeys === 'spelling';
    const id = checked(object.id, Number.isSafeInteger, "an integer as a JsonObject's id");
    const hasOwnId = tracer.adopt(plan.isInlined ? undefined : id);

    const { mapKeys, items } = object;
    if (mapKeys !== undefined && mapKeys.length !== items?.length) {
      throw mismatch("as many items as a JsonObject's mapKeys", items?.length);
    }
    if (!hasMetaKeys && (mapKeys !== undefined || object.type === 'undefined')) {
      entry.layout = bareScalar;
      entry.content = mapKeys && new Map(mapKeys.map((key, index) => [key, items?.[index]]));
      return;
    }

    const find = spellingFinder(object);
    const spellings = new Map(
      keepsSpelling
        ? source.keys
            ?.filter(({ meta }) => meta === undefined || meta === 'version')
            .map((key) => [key.name, key.spelling])
        : [],
    );
    const parts = keptFieldsOf(plan, object).map(([key, value]): [Member, unknown] => {
      checked(key, () => typeof key === 'string', "a string as a JsonObject's key");
      // Beside a type, a bare `@version` would no longer be data.
      const kept = key.slice(1) === 'version' && object.type !== undefined ? undefined : spellings.get(key);
      return [member(kept ?? writtenKey(plan, key), key, 'field'), restore(object, key, value, find(key, value))];
    });

    const metas = metaValues(object, plan, hasOwnId).map(([name, value]) => {
      const position = keptOfMetaKeys === 'nothing' ? -1 : positionOf(name, source);
      const holds = name === 'keys' ? 'keys' : Array.isArray(value) ? 'items' : 'field';
      const key = keepsSpelling && position >= 0 ? source.keys?.[position].spelling : undefined;
      const step = name === 'keys' ? KEYS : name === 'values' ? VALUES : undefined;
      return { position, part: [member(key ?? speller.metaKey(name), step, holds), value] as [Member, unknown] };
    });
    for (const { position, part } of metas
      .filter((meta) => meta.position >= 0)
      .sort((a, b) => a.position - b.position)) {
      parts.splice(position, 0, part);
    }
    const added = metas.filter(({ position }) => position < 0).map(({ part }) => part);
    parts.unshift(...added.filter(([{ holds }]) => holds === 'field'));
    parts.push(...added.filter(([{ holds }]) => holds !== 'field'));

    const goesBare = parts.length === 1 && (source.isBare === true || !hasMetaKeys);
    if (goesBare && (object.isArray() || (object.has('value') && (source.isBare || object.isPrimitive())))) {
      entry.layout = object.isArray() ? bareList : bareScalar;
      entry.content = parts[0][1];
    } else {
      entry.layout = new Layout(
        plan,
        parts.map(([key]) => key),
        { isVerbatim: true, hasOwnId },
      );
      entry.content = parts.map(([, value]) => value);
    }
  };
}
