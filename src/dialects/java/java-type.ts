import { defaultAliases } from '../../classes/registry/aliases.js';
import { defineCustomType, expectedOf, type TypeConstraint } from '../../classes/type-constraint.js';
import { aName } from '../../contracts/argument-checks.js';
import { invalid, refuseSurplus, wrongValue } from '../../contracts/checks.js';
import { type CustomType, checkedType, type Infer, type Type } from '../../contracts/declared-types.js';
import { enumName } from '../../write/emit/scalars.js';
import { anyObject } from './any-object.js';
import { checkScalar, membersFor } from './scalar-members.js';
import type { JavaDeclaration } from './write/declaration.js';

const ANY_OBJECT = 'java.lang.Object';
const javaClassName = (): RegExp => /^[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*(?:\[\])*$/u;
const PRIMITIVE_CODES: Readonly<Record<string, string>> = {
  boolean: 'Z',
  byte: 'B',
  char: 'C',
  short: 'S',
  int: 'I',
  long: 'J',
  float: 'F',
  double: 'D',
};
/** The classes that Java makes from a Date's milliseconds without regard to its own time zone. */
const INSTANTS = ['java.util.Date', 'java.time.Instant', 'java.sql.Timestamp'];

type Family = 'any value' | 'a scalar' | 'a Date' | 'an Error' | 'a list' | 'a map';

/** 4.30 knows an array class only as the JVM names it. */
function jvmName(name: string): string {
  const [element] = name.split('[');
  const brackets = '['.repeat((name.length - element.length) / 2);
  if (brackets === '') return name;
  return brackets + (Object.hasOwn(PRIMITIVE_CODES, element) ? PRIMITIVE_CODES[element] : `L${element};`);
}

function familyOfType(type: Type): Family | undefined {
  const { kind, mapClass = Map } = type as { kind?: string; mapClass?: unknown };
  const isOneOf = (...types: unknown[]): boolean => types.includes(typeof type === 'function' ? type : kind);
  if (isOneOf(String, Number, Boolean, BigInt, 'enum')) return 'a scalar';
  if (isOneOf(Array, Set, 'array', 'set')) return 'a list';
  if (isOneOf(Map, 'map', 'record') && mapClass === Map) return 'a map';
  return isOneOf(Date) ? 'a Date' : isOneOf(Error) ? 'an Error' : isOneOf(Object) ? 'any value' : undefined;
}

/** Whether values of a family can be written as a class, so far as this library knows that class. */
function suits(family: Family, name: string): boolean {
  if (family === 'any value' || name === ANY_OBJECT) return family === 'any value' && name === ANY_OBJECT;
  if (family === 'a Date') return INSTANTS.includes(name);
  if (name.endsWith('[]')) return family === (name === 'char[]' ? 'a scalar' : 'a list');
  const alias = defaultAliases().find(({ type }) => type === name)?.alias;
  if (alias === undefined) return true;
  if (/(?:Array|Set)$/.test(alias)) return family === 'a list';
  return family === (alias.endsWith('Map') ? 'a map' : alias === 'Error' ? 'an Error' : 'a scalar');
}

/** An EnumSet names its enum once, and has bare text or constants as its members. */
function asEnumSet(expected: TypeConstraint, declaration: JavaDeclaration): TypeConstraint {
  const { element } = expected;
  const name = element?.foreign?.name ?? (element?.enum && enumName(element.enum));
  if (element === undefined || name === undefined) {
    throw invalid(
      "javaType() needs the Java name of an EnumSet's enum. Register the enum, or name it with javaType().",
    );
  }
  const foreign: JavaDeclaration = { ...declaration, enumName: name };
  return { ...expected, foreign, element: element.enum ? element : { ...element, foreign: undefined } };
}

const make = /* @__PURE__ */ defineCustomType<{ name: string; type: Type }>('javaType', ({ name, type }, registry) => {
  if (name === ANY_OBJECT) return anyObject();
  const foreign: JavaDeclaration = {
    name,
    membersOf(value, context) {
      checkScalar(name, value, context);
      return membersFor(name, value);
    },
  };
  const expected = expectedOf(registry, type) as TypeConstraint;
  return name === 'java.util.EnumSet' ? asEnumSet(expected, foreign) : { ...expected, foreign };
});

/**
 * Declares a value that is of a certain class in Java, such as `javaType('java.util.UUID', String)`. `javaCompatible()`
 * writes it as that class. With `javaType('java.lang.Object', Object)`, each value goes back as the class that it came as.
 */
export function javaType<T extends Type>(className: string, type: T): CustomType<Infer<T>>;
export function javaType(className: string, type: Type, ...surplus: unknown[]): CustomType {
  refuseSurplus('javaType()', surplus);
  aName('the class of javaType()', className);
  const [element] = className.split('[');
  if (!javaClassName().test(className) || !(element.includes('.') || Object.hasOwn(PRIMITIVE_CODES, element))) {
    const expected = "a Java class's full name without type arguments, such as 'java.util.UUID' or 'int'";
    throw wrongValue(expected, 'the class of javaType()', className);
  }
  const family = familyOfType(checkedType('javaType()', type));
  if (family === undefined) {
    throw invalid(
      'javaType() takes a primitive type, Date, Error, Object, enumOf() or a collection. Register any other class under its Java name.',
    );
  }
  if (!suits(family, className)) {
    throw invalid(`javaType() cannot write ${family} as a ${className}. Declare the type that the class is read as.`);
  }
  return make({ name: jvmName(className), type });
}
