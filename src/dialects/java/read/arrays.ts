import { builtinNamed } from '../../../builtins/catalog.js';
import type { ForeignCollection } from '../../../builtins/foreign-types.js';
import type { TypeConstraint } from '../../../classes/type-constraint.js';
import type { Reader } from '../../../read/model/reader.js';

/** The name of an array's element type, from its name in source (`int[][]`) or JVM form (`[Lcom.example.Sku;`). */
function elementNameOf(arrayName: string): string | undefined {
  if (arrayName.endsWith('[]')) return arrayName.slice(0, -2);
  if (arrayName.startsWith('[L') && arrayName.endsWith(';')) return arrayName.slice(2, -1);
  return arrayName.startsWith('[[') ? arrayName.slice(1) : undefined;
}

/** What the name of one of Java's array types stands for. */
export function arrayTypeNamed(name: string): ForeignCollection | undefined {
  const elementName = elementNameOf(name);
  if (elementName === undefined) return undefined;
  const isAnything = elementName === 'Object' || elementName === 'java.lang.Object';
  return { type: builtinNamed('Array'), elementName: isAnything ? undefined : elementName };
}

/** Java writes a `char[]` as one string in an array. An empty array is taken for one only where the model says so. */
export function textOfCharArray(reader: Reader, slot: number, { foreign }: TypeConstraint): string | undefined {
  if (reader.tape.payloads[slot] === 0 && foreign?.name === '[C') return '';
  const text = reader.tape.payloads[slot] === 1 ? reader.peek(slot + 1) : undefined;
  return typeof text === 'string' ? text : undefined;
}
