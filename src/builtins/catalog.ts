import type { Builtin } from './builtin.js';
import { binaryTypes } from './types/binary.js';
import { containerTypes } from './types/containers.js';
import { dateType } from './types/date.js';
import { errorTypes } from './types/errors.js';
import { boxedType, primitiveTypes } from './types/primitives.js';
import { temporalTypes, textValueTypes } from './types/text-values.js';

let standardTypes: readonly Builtin[] | undefined;

function standardBuiltins(): readonly Builtin[] {
  standardTypes ??= [
    ...containerTypes(),
    ...primitiveTypes(),
    ...[Number, String, Boolean, BigInt, Symbol].map(boxedType),
    dateType(),
    ...textValueTypes(),
    ...binaryTypes(),
    ...errorTypes(),
  ];
  return standardTypes;
}

/** Every built-in type, also those that this runtime lacks. */
export function allBuiltins(): Builtin[] {
  return [...standardBuiltins(), ...temporalTypes()];
}

/** The first built-in type that passes a test. Callers cache what they find. */
export function findBuiltin(test: (type: Builtin) => boolean): Builtin | undefined {
  return standardBuiltins().find(test) ?? temporalTypes().find(test);
}

/** The built-in type of a name that is known to be one. */
export function builtinNamed(name: string): Builtin {
  return findBuiltin((type) => type.name === name) as Builtin;
}
