import { changeableGlobals } from '../base/platform.js';
import type { Builtin } from './builtin.js';
import { binaryTypes } from './types/binary.js';
import { containerTypes } from './types/containers.js';
import { dateType } from './types/date.js';
import { errorTypes } from './types/errors.js';
import { boxedType, primitiveTypes } from './types/primitives.js';
import { temporalTypes, textValueTypes } from './types/text-values.js';

let languageTypes: readonly Builtin[] | undefined;
let catalog: { readonly globals: object; readonly types: readonly Builtin[] } | undefined;

/** Every built-in type as the runtime has it now, and those that it lacks. A polyfill may arrive at any time. */
export function allBuiltins(): readonly Builtin[] {
  const globals = changeableGlobals();
  if (catalog?.globals !== globals) {
    languageTypes ??= [
      ...containerTypes(),
      ...primitiveTypes(),
      ...[Number, String, Boolean, BigInt, Symbol].map(boxedType),
      dateType(),
    ];
    const types = [...languageTypes, ...textValueTypes(), ...binaryTypes(), ...errorTypes(), ...temporalTypes()];
    catalog = { globals, types };
  }
  return catalog.types;
}

/** The first built-in type that passes a test. Callers cache what they find. */
export function findBuiltin(test: (type: Builtin) => boolean): Builtin | undefined {
  return allBuiltins().find(test);
}

/** The built-in type of a name that is known to be one. */
export function builtinNamed(name: string): Builtin {
  return findBuiltin((type) => type.name === name) as Builtin;
}
