import { defineData, findProperty } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import type { Class } from '../../contracts/class.js';
import type { Fields, WriteOptions } from '../../contracts/specs-and-options.js';
import { constructAs, globalNamed, type ValueType } from '../builtin.js';
import { textOf } from './primitives.js';

const ERROR_NAMES = ['Error', 'EvalError', 'RangeError', 'ReferenceError', 'SyntaxError', 'TypeError', 'URIError'];

function lastKeysOf(error: Error, options: WriteOptions): string[] {
  const keys = ['cause', 'errors'].filter((key) => Object.hasOwn(error, key));
  return options.includeErrorStack && error.stack !== undefined ? [...keys, 'stack'] : keys;
}

/** A `name` that comes before `message` is read back as a non-enumerable one. */
function keysOf(error: Error, options: WriteOptions): [string[], string[]] {
  const hidesName = Object.getOwnPropertyDescriptor(error, 'name')?.enumerable === false;
  return [hidesName ? ['name', 'message'] : ['message'], lastKeysOf(error, options)];
}

function fill(error: Error, payload: Fields): void {
  for (const [key, value] of Object.entries(payload)) {
    if (key !== 'message' || value !== '' || findProperty(error, key)?.value !== '') {
      // Only an AggregateError gets its `errors` from the engine. Any other has them as an ordinary field.
      defineData(error, key, value, key === 'errors' && !(error instanceof AggregateError));
    }
  }
  // The stack that the engine captured is the reader's own, which would mislead.
  if ('stack' in payload) return;
  const heading = [error.name, error.message].filter((part) => typeof part === 'string' && part !== '');
  defineData(error, 'stack', heading.join(': '), false);
}

function errorType(name: string, args: unknown[] = []): ValueType {
  const base = globalNamed(name) as Class<{ errors?: unknown; stack?: string }>;
  return {
    form: 'value',
    name,
    class: base,
    needs: [],
    late: ['message', 'cause', 'errors', 'stack'],
    hasFields: true,
    keysOf,
    create(_payload, target) {
      const error = constructAs(base, args, target);
      delete error.errors;
      // To replace its own stack, the engine would first spell it out, from a name and a message that may be anything.
      delete error.stack;
      return error;
    },
    fill,
  };
}

function domExceptionType(): ValueType {
  const base = globalNamed('DOMException');
  return {
    form: 'value',
    name: 'DOMException',
    class: base,
    needs: ['message', 'name'],
    late: ['cause', 'errors', 'stack'],
    hasFields: true,
    keysOf: (error: Error, options) => [['message', 'name'], lastKeysOf(error, options)],
    create({ message = '', name = 'Error' }, target) {
      if (base === undefined) throw new UnplacedError('UNKNOWN_TYPE', 'this runtime has no DOMException');
      return constructAs(base, [textOf(message, 'message'), textOf(name, 'name')], target);
    },
    fill,
  };
}

/** Error, its standard subclasses, and DOMException. */
export function errorTypes(): ValueType[] {
  return [...ERROR_NAMES.map((name) => errorType(name)), errorType('AggregateError', [[]]), domExceptionType()];
}
