import { isObject } from '../../base/properties.js';
import { JsonObject } from '../../builtins/json-object.js';
import { expectation, type TypeConstraint } from '../../classes/type-constraint.js';
import { DECIMAL, OBJECT } from '../../parse/tape.js';
import type { Binding, ReadContext } from '../../read/model/plans.js';
import type { CustomReading, Reader } from '../../read/model/reader.js';
import { readJsonObject } from '../../read/values/json-objects.js';
import { javaClasses } from './java-classes.js';
import { membersFor } from './scalar-members.js';

const PACKAGES = ['lang', 'util', 'time', 'math', 'net', 'sql', 'util.concurrent', 'util.concurrent.atomic'];
/** What is read as less than it is: as its content alone, or as a RegExp or bytes that Java would not get back. */
const REDUCED = /Optional|AtomicReference|Pattern|ByteBuffer|char\[\]|\[C/;
/** Collections that cannot grow, or that Java itself cannot make, and what stands in for them. */
const UNMADE = /Empty|Singleton|\$Map[1N]|\$SubList|EnumMap|ArrayBlockingQueue/;
const USUAL_CLASSES: Readonly<Record<string, string>> = {
  array: 'java.util.ArrayList',
  set: 'java.util.LinkedHashSet',
  map: 'java.util.LinkedHashMap',
};

/** 4.30 lacks some of the short names that 4.103 writes. */
function fullName({ names }: ReadContext, name: string): string {
  return PACKAGES.map((each) => `java.${each}.${name}`).find((full) => names.aliasOf(full) !== undefined) ?? name;
}

function boxed(type: string, scalar: unknown): JsonObject {
  return Object.assign(new JsonObject(Object.entries(membersFor(type, scalar))), { type });
}

/** Whether a scalar that is written as it is comes to Java as this class. */
function goesBackAs(name: string, value: unknown): boolean {
  if (typeof value === 'bigint') return name === 'java.math.BigInteger';
  return typeof value === 'number' && !Number.isSafeInteger(value) && /^(?:double|java\.lang\.Double)$/.test(name);
}

/** Whether JavaScript has nothing for a type that would go back to Java as that type, and no scalar says it all. */
function mustStayAsWritten({ plan, expected, isForeignName }: Binding, name: string, context: ReadContext): boolean {
  // The constants of a class know their enum. Strings and numbers do not.
  if (plan === undefined) return typeof expected?.enum?.source !== 'function';
  if (expected === undefined) return isForeignName && REDUCED.test(name);
  const element = expected.element?.description ?? 'Object';
  return !/^(?:java\.lang\.)?String$/.test(element) && context.bindingNamed(element)?.plan?.info === undefined;
}

/** Reads a value so that it goes back to Java as the class that it came as. `inside` expects the same of its contents. */
function readKeepingClass(reader: Reader, slot: number, inside: TypeConstraint): unknown {
  const { context, tape } = reader;
  const roles = tape.kinds[slot] === OBJECT ? reader.rolesAt(slot) : undefined;
  if (roles === undefined) {
    const value = reader.readContent(slot, inside);
    if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? boxed('java.lang.Long', value) : value;
    const isWholeDouble = tape.kinds[slot] === DECIMAL && Number.isSafeInteger(value) && !Object.is(value, -0);
    return isWholeDouble ? boxed('java.lang.Double', value) : value;
  }
  const nameIndex = roles.enum < 0 ? roles.type : roles.enum;
  const name = nameIndex < 0 ? undefined : reader.peek(reader.memberAt(slot, nameIndex));
  const binding = typeof name === 'string' ? reader.session.bindingNamed(name, inside, roles) : undefined;
  if (typeof name !== 'string' || binding === undefined) return reader.readContent(slot, inside);
  const { plan } = binding;
  const isJavas = binding.isForeignName || (plan !== undefined && binding.expected !== undefined);
  const isScalar = isJavas && plan?.class === undefined;
  const staysAsWritten =
    roles.enum >= 0 ||
    mustStayAsWritten(binding, name, context) ||
    (isJavas && plan?.base.form === 'object') ||
    (isScalar && (roles.id >= 0 || roles.indexOf('name') >= 0 || !reader.isFlat(slot, roles)));
  if (staysAsWritten) return readJsonObject(reader, slot, roles, inside.element);

  const value = reader.readContent(slot, inside);
  const className = fullName(context, name);
  if (isScalar) return goesBackAs(className, value) ? value : boxed(className, value);
  const usualClass = USUAL_CLASSES[plan?.base.form as string];
  if (isJavas && usualClass !== undefined && isObject(value)) {
    javaClasses().set(value, UNMADE.test(name) ? usualClass : className);
  }
  return value;
}

/** What `javaType('java.lang.Object', Object)` expects. */
export function anyObject(): TypeConstraint {
  const inside = expectation('any', 'any value', { keepsWrappers: true });
  const custom: CustomReading = {
    type: inside,
    read: (reader, slot) => readKeepingClass(reader, slot, inside),
    fits: () => true,
  };
  const anything = expectation('any', 'any value', { custom, keepsWrappers: true });
  Object.assign(inside, { key: anything, element: anything });
  return anything;
}
