import { expectedOf } from '../classes/type-constraint.js';
import { type CustomType, checkedType, type Infer, type Type } from '../contracts/declared-types.js';
import { WRITING } from './linker.js';
import { tupleCode } from './tuple-code.js';
import { defineType } from './type-code.js';

const make = /* @__PURE__ */ defineType<{ elements: readonly Type[] }>('tupleOf', WRITING, (type, registry) =>
  tupleCode(
    type,
    type.elements.map((element) => expectedOf(registry, element)),
  ),
);

/** Declares an array of a fixed length, with a type for each element. */
export function tupleOf<T extends readonly Type[]>(
  ...elements: T
): CustomType<{ -readonly [Index in keyof T]: Infer<T[Index]> }> {
  return make({ elements: elements.map((element, index) => checkedType(`element ${index} of tupleOf()`, element)) });
}
