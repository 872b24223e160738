import type { ValueType } from '../../builtins/builtin.js';
import { builtinNamed } from '../../builtins/catalog.js';
import type { ForeignCollection, ForeignTypes } from '../../builtins/foreign-types.js';
import { bigIntOf } from '../../builtins/types/primitives.js';
import { elementOfArray, parseName, withoutArity } from './type-names.js';

const INTEGER = /^System\.(?:U?Int(?:16|32|64)|S?Byte)$/;
const ANONYMOUS = /^(?:<>|VB\$Anon)/;
const LIST_NAMESPACE = /^System\.(?:Collections\.|Linq\.|ArraySegment$|ComponentModel\.BindingList$)/;
const PAIR = /\.(?:KeyValuePair|DictionaryEntry)$/;
const DICTIONARY = /(?:Dictionary|Hashtable|SortedList)$/;

/** A dictionary's key, which is written as text. It becomes what the same digits would without their quotes. */
const INTEGER_KEY: ValueType = {
  form: 'value',
  name: 'integer',
  needs: ['value'],
  create({ value }, _target, options) {
    const integer = bigIntOf(value, options);
    const { integerType } = options;
    const isNumber = integerType === 'auto' ? Number.isSafeInteger(Number(integer)) : integerType === 'number';
    return isNumber ? Number(integer) : integer;
  },
};

/** The built-in type for a type of the framework. One that is no collection has only properties. */
function builtinFor(name: string): string | undefined {
  const definition = withoutArity(parseName(name).definition);
  if (!definition.startsWith('System.')) return ANONYMOUS.test(definition) ? 'Object' : undefined;
  if (!LIST_NAMESPACE.test(definition) || PAIR.test(definition)) return 'Object';
  return DICTIONARY.test(definition) ? 'Map' : definition.endsWith('Set') ? 'Set' : 'Array';
}

/** An element's type is of use if that is a collection or the user's own. The framework's values stay as written. */
function asElement(name: string | undefined): string | undefined {
  return name !== undefined && (elementOfArray(name) !== undefined || builtinFor(name) !== 'Object') ? name : undefined;
}

function collectionNamed(name: string): ForeignCollection | undefined {
  if (name === 'System.Byte[]') return { type: builtinNamed('Uint8Array'), elementName: undefined };
  const element = elementOfArray(name);
  if (element !== undefined) return { type: builtinNamed('Array'), elementName: asElement(element) };
  if (INTEGER.test(name)) return { type: INTEGER_KEY, elementName: undefined };
  const builtin = builtinFor(name);
  if (builtin === undefined) return undefined;
  const { typeArguments } = parseName(name);
  const [first, second] = typeArguments;
  const type = builtinNamed(builtin);
  if (builtin === 'Map') {
    return { type, keyName: INTEGER.test(first ?? '') ? first : asElement(first), elementName: asElement(second) };
  }
  // The type arguments of a nested type, such as a query or a dictionary's keys, need not be those of its elements.
  const isOfFirst = builtin !== 'Object' && typeArguments.length === 1 && !parseName(name).definition.includes('+');
  return { type, elementName: isOfFirst ? asElement(first) : undefined };
}

/** Json.NET writes a `byte[]` that has a type as base64 under `$value`. */
function variantOf(type: ValueType, keys: readonly string[]): ValueType | undefined {
  if (!keys.includes('$value') || !type.needs.includes('value')) return undefined;
  return {
    ...type,
    needs: ['$value'],
    create: ({ $value }, target, options) => type.create({ value: $value }, target, options),
  };
}

/** The types of the .NET framework. */
export const DOTNET_TYPES: ForeignTypes = {
  description: "one of .NET's types",
  typeNamed: () => undefined,
  typeWithKeys: () => undefined,
  collectionNamed,
  enumNameIn: (name) => name,
  variantOf,
};
