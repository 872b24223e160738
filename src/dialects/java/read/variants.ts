import { type Builtin, ITEMS, type ValueType } from '../../../builtins/builtin.js';
import { integersIn } from '../../../builtins/types/binary.js';
import { textOf } from '../../../builtins/types/primitives.js';
import { javaClasses } from '../java-classes.js';
import { isoOfSlashed } from './time-text.js';

/** 4.103 writes a Date's payload under `date`. */
function dateUnderDate(type: ValueType): ValueType {
  return {
    ...type,
    needs: ['date'],
    create: ({ date }, target, options) => type.create({ value: date }, target, options),
  };
}

function throwable(type: ValueType): ValueType {
  return {
    ...type,
    late: ['detailMessage', 'cause'],
    dropped: ['stackTrace', 'suppressedExceptions'],
    fill(error: Error, { detailMessage, cause }) {
      // Where there is no cause, Java has null or the exception itself.
      const hasCause = cause !== undefined && cause !== null && cause !== error;
      type.fill?.(error as never, {
        message: textOf(detailMessage ?? '', 'detailMessage'),
        ...(hasCause && { cause }),
      });
    },
  };
}

/** Java's bytes are signed, and keep their bits. */
function signedBytes(type: ValueType): ValueType {
  return { ...type, element: integersIn(-128, 255) };
}

/** Java's form of a built-in type, if a payload's keys show that it is in that one. */
export function variantOf(type: ValueType, keys: readonly string[]): ValueType | undefined {
  const hasInPlaceOf = (key: string, usual: string): boolean => keys.includes(key) && !keys.includes(usual);
  if (type.name === 'Date') return hasInPlaceOf('date', 'value') ? dateUnderDate(type) : undefined;
  if (type.name.endsWith('Error')) return hasInPlaceOf('detailMessage', 'message') ? throwable(type) : undefined;
  return (type.name === 'Uint8Array' || type.name === 'Buffer') && keys.includes(ITEMS) ? signedBytes(type) : undefined;
}

/** A built-in type under one of Java's names for it. An exception remembers that name, and a date may have slashes. */
export function variantNamed(type: Builtin, name: string): Builtin {
  if (type.form !== 'value') return type;
  if (type.name === 'Date') {
    return { ...type, create: ({ value }, ...rest) => type.create({ value: isoOfSlashed(value) ?? value }, ...rest) };
  }
  if (type.name !== 'Error') return type;
  return {
    ...type,
    create(...args) {
      const error = type.create(...args) as Error;
      javaClasses().set(error, name);
      return error;
    },
  };
}
