import { resemblesMetaKey } from '../../../base/meta-keys.js';
import { hasHoles } from '../../../base/properties.js';
import { withArticle } from '../../../base/wording.js';
import { ITEMS } from '../../../builtins/builtin.js';
import { descendsFrom } from '../../../classes/lineage.js';
import type { Fields } from '../../../contracts/specs-and-options.js';
import { describeMap, twoArraysLayout } from '../../../write/describe/collections.js';
import { goesByBaseType } from '../../../write/describe/describers.js';
import { fieldLister, keepsField } from '../../../write/describe/field-rules.js';
import { selectFields } from '../../../write/describe/fields.js';
import { composer, valuesOf, wrapperLayout } from '../../../write/describe/members.js';
import type { Describer, WriteContext, WritePlan } from '../../../write/model/model.js';
import { javaClasses } from '../java-classes.js';
import { named } from './layouts.js';
import { noJavaForm } from './refusals.js';
import { checkUrl } from './urls.js';

/** The built-in types that Java's json-io 4.30 and 4.103 both read, each with the alias that has its Java name. */
const JAVA_TWINS: Readonly<Record<string, string>> = {
  Map: 'Map',
  Set: 'Set',
  CaseInsensitiveMap: 'CaseInsensitiveMap',
  CaseInsensitiveSet: 'CaseInsensitiveSet',
  TrackingMap: 'JavaTrackingMap',
  Date: 'Date',
  URL: 'URL',
  BigInt: 'BigInt',
  Number: 'Number',
  Uint8Array: 'Uint8Array',
  Int8Array: 'Uint8Array',
  Buffer: 'Uint8Array',
  Int16Array: 'Int16Array',
  Int32Array: 'Int32Array',
  BigInt64Array: 'BigInt64Array',
  Float32Array: 'Float32Array',
  Float64Array: 'Float64Array',
  Error: 'Error',
  EvalError: 'Error',
  RangeError: 'Error',
  ReferenceError: 'Error',
  SyntaxError: 'Error',
  TypeError: 'Error',
  URIError: 'Error',
};

/** The name under which Java reads a built-in type, if it reads it at all. */
export function javaNameOf({ names }: WriteContext, name: string): string | undefined {
  return Object.hasOwn(JAVA_TWINS, name) ? names.firstNameFor(JAVA_TWINS[name]) : undefined;
}

/** Java escapes no keys, and 4.103 takes both prefixes. */
export function looksLikeMetaKeyToJava(key: string): boolean {
  return resemblesMetaKey(key, '@') || resemblesMetaKey(key, '$');
}

/** 4.30 also renames a map's only key if that is `value`. */
export function needsTwoArraysForJava(keys: readonly string[]): boolean {
  return keys.some(looksLikeMetaKeyToJava) || (keys.length === 1 && keys[0] === 'value');
}

/** Puts Java's form in place of this library's where they differ, and refuses what has none. */
export function describeForJava(plan: WritePlan, usual: Describer): Describer {
  const { base, isBuiltin } = plan;
  if (!goesByBaseType(plan) || plan.refusal !== undefined) return usual;
  if (base.form === 'object') return isBuiltin ? describePlainObject(plan, usual) : usual;
  const contents =
    base.form === 'array' ? refusingHoles(usual) : base.name === 'TrackingMap' ? describeMap(plan) : usual;
  const describe = isBuiltin && base.form !== 'value' ? underItsJavaClass(contents) : contents;
  if (base.form === 'array' && isBuiltin) return describe;
  if (base.form === 'value' && JAVA_TWINS[base.name] === 'Error') return describeException(plan);
  if (base.form === 'value' ? !isBuiltin || plan.tag === undefined : plan.tag === undefined) {
    return () => {
      throw noJavaForm(base.name === 'boxed' ? 'a boxed primitive' : withArticle(plan.name));
    };
  }
  if (base.form === 'value' && base.element !== undefined) return describePrimitiveArray(plan);
  return (entry, tracer) => {
    describe(entry, tracer);
    if (entry.content === null) throw noJavaForm('an invalid Date');
    if (base.name === 'URL') checkUrl(entry.content as string);
    if (!isBuiltin && entry.layout.members.some(({ holds }) => holds === 'field')) {
      throw noJavaForm(`${withArticle(plan.name)} that has fields beside its entries`);
    }
  };
}

function refusingHoles(usual: Describer): Describer {
  return (entry, tracer) => {
    if (Array.isArray(entry.object) && hasHoles(entry.object)) throw noJavaForm('a sparse array');
    usual(entry, tracer);
  };
}

/** A collection that came from Java with its class goes back as that. */
function underItsJavaClass(usual: Describer): Describer {
  const classes = javaClasses();
  return (entry, tracer) => {
    usual(entry, tracer);
    const name = classes.get(entry.object);
    if (name !== undefined) entry.layout = named(entry.layout, name, false);
  };
}

function describePlainObject(plan: WritePlan, usual: Describer): Describer {
  const mapName = javaNameOf(plan.context, 'Map');
  const asMap = twoArraysLayout(plan, mapName === undefined ? undefined : plan.context.tagNamed(mapName));
  return (entry, tracer) => {
    const keys = Object.keys(entry.object);
    if (!keys.some(looksLikeMetaKeyToJava)) return usual(entry, tracer);
    const { members, gather } = selectFields(plan, keys, (key) => key);
    entry.layout = asMap;
    entry.content = [members.map(({ key }) => key), valuesOf(entry.object, keys, gather)];
  };
}

function describePrimitiveArray(plan: WritePlan): Describer {
  const layout = wrapperLayout(plan, ITEMS);
  const isBytes = JAVA_TWINS[plan.base.name] === 'Uint8Array';
  return (entry) => {
    const view = entry.object as ArrayBufferView;
    entry.layout = layout;
    entry.content = isBytes ? new Int8Array(view.buffer, view.byteOffset, view.byteLength) : view;
  };
}

function describeException(plan: WritePlan): Describer {
  const compose = composer(plan);
  const fieldsOf = fieldLister(plan);
  return (entry) => {
    const error = entry.object as Error;
    // 4.103 makes nothing of an exception without any key, so what is left out is written as empty.
    const message = keepsField(plan, 'message') ? error.message : '';
    const cause = (keepsField(plan, 'cause') ? error.cause : undefined) ?? null;
    if (cause !== null && !descendsFrom(plan.context.planOf(Object(cause)).lineage, Error))
      throw noJavaForm('a cause that is no Error');
    const keys = fieldsOf(error).filter((key) => !['message', 'cause', 'stack'].includes(key));
    const javaClass = plan.isBuiltin ? javaClasses().get(error) : undefined;
    // A message that was null in Java was read as an empty one.
    const isNull = javaClass !== undefined && message === '' && !plan.context.options.skipNullFields;
    const last: Fields = { detailMessage: isNull ? null : message, cause };
    compose(entry, {}, keys, last);
    if (javaClass !== undefined) entry.layout = named(entry.layout, javaClass, true);
  };
}
