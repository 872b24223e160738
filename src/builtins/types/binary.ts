import { parseExactNumber } from '../../base/numbers.js';
import { malformed, UnplacedError } from '../../base/unplaced-error.js';
import type { Class } from '../../contracts/class.js';
import type { Fields, ReadOptions } from '../../contracts/specs-and-options.js';
import { constructAs, globalNamed, ITEMS, type ValueType } from '../builtin.js';
import { Base64, decodeBase64 } from './base64.js';
import { bigIntOf } from './primitives.js';

type ViewClass = Class & { readonly BYTES_PER_ELEMENT?: number };
type ElementReader = ValueType['element'];

/** The payload keys of a view whose ArrayBuffer is in the graph. */
const WINDOW_KEYS = ['buffer', 'byteOffset', 'byteLength'];

/** The payload of a view whose ArrayBuffer is in the graph. */
export function windowPayload({ buffer, byteOffset, byteLength }: ArrayBufferView): Fields {
  return { buffer, byteOffset, byteLength };
}

/** Takes the integers of a range as elements. */
export function integersIn(lowest: number, highest: number): ElementReader {
  return (item) => {
    if (typeof item === 'number' && Number.isInteger(item) && item >= lowest && item <= highest) return item;
    throw malformed(`an integer from ${lowest} to ${highest}`, item);
  };
}

/** A fraction may be rounded. An integer must be kept, or be spelled with no more digits than tell its float apart. */
function floatsRoundedBy(round = (value: number) => value): ElementReader {
  return (item) => {
    const number = typeof item === 'string' || typeof item === 'bigint' ? parseExactNumber(String(item)) : item;
    if (typeof number === 'number') {
      const float = round(number);
      if (float === number || Number.isNaN(number)) return float;
      if (!Number.isInteger(number) ? float !== 0 && Number.isFinite(float) : isShortSpellingOf(float, number))
        return float;
    }
    throw malformed('a number that this array can hold', item);
  };
}

function isShortSpellingOf(float: number, number: number): boolean {
  const digits = number.toExponential().replace(/e.*|\D/g, '').length;
  return Number(float.toPrecision(digits)) === number;
}

function bigIntsWithin(wrap: (bits: number, value: bigint) => bigint): ElementReader {
  return (item: unknown, options: ReadOptions) => {
    const integer = bigIntOf(item, options);
    if (wrap(64, integer) !== integer) throw malformed('an integer that fits the 64 bits of this array', item);
    return integer;
  };
}

function windowOf(payload: Fields, elementSize: number): [ArrayBuffer, number, number] {
  const { buffer, byteOffset, byteLength } = payload;
  if (!(buffer instanceof ArrayBuffer)) throw malformed('an ArrayBuffer under "buffer"', buffer);
  const sizeUpTo = (size: unknown, key: string, most: number): number => {
    if (typeof size === 'number' && size >= 0 && size <= most && size % elementSize === 0) return size;
    throw malformed(`"${key}" to be a multiple of ${elementSize} from 0 to ${most}`, size);
  };
  const offset = sizeUpTo(byteOffset, 'byteOffset', buffer.byteLength);
  return [buffer, offset, sizeUpTo(byteLength, 'byteLength', buffer.byteLength - offset) / elementSize];
}

function viewType(name: string, encoding: 'base64' | 'items', element?: ElementReader): ValueType {
  const own = globalNamed<ViewClass>(name);
  // A Buffer is a Uint8Array with another prototype, and reads as a plain one where there is none.
  const base: ViewClass | undefined = name === 'Buffer' ? Uint8Array : own;
  return {
    form: 'value',
    name,
    class: own ?? base,
    needs: encoding === 'base64' ? ['value', ...WINDOW_KEYS] : WINDOW_KEYS,
    shared: ['buffer'],
    element,
    write(view: ArrayBufferView) {
      if (encoding === 'items') return { [ITEMS]: view };
      return { value: new Base64(new Uint8Array(view.buffer, view.byteOffset, view.byteLength)) };
    },
    create(payload, target) {
      if (base === undefined) throw new UnplacedError('UNKNOWN_TYPE', `this runtime has no ${name}`);
      if (!('value' in payload) && !('buffer' in payload) && encoding === 'items') {
        throw new UnplacedError('MALFORMED_DOCUMENT', `expected the elements of the ${name} under "@items"`);
      }
      if ('value' in payload && WINDOW_KEYS.some((key) => key in payload)) {
        throw new UnplacedError('MALFORMED_DOCUMENT', 'expected either "value" or "buffer" but found both');
      }
      const args =
        'buffer' in payload ? windowOf(payload, base.BYTES_PER_ELEMENT ?? 1) : [decodeBase64(payload.value).buffer];
      return constructAs(base, args, target);
    },
  };
}

/** Makes an empty typed array of a type that has an `element` reader. */
export function allocateTypedArray(type: ValueType, length: number, target: Class): Record<number, number | bigint> {
  const base = type.name === 'Buffer' ? Uint8Array : type.class;
  if (base === undefined) throw new UnplacedError('UNKNOWN_TYPE', `this runtime has no ${type.name}`);
  return constructAs(base as Class<Uint8Array>, [length], target);
}

function arrayBufferType(): ValueType {
  return {
    form: 'value',
    name: 'ArrayBuffer',
    class: ArrayBuffer,
    needs: ['value'],
    write(buffer: ArrayBuffer & { resizable?: boolean }) {
      if (buffer.resizable) {
        const problem = 'cannot write a resizable ArrayBuffer, which would come back fixed';
        throw new UnplacedError('UNSUPPORTED_VALUE', problem, 'Write a copy made with slice().');
      }
      return { value: new Base64(new Uint8Array(buffer)) };
    },
    create: ({ value }, target) => Object.setPrototypeOf(decodeBase64(value).buffer, target.prototype as object),
  };
}

/** ArrayBuffer and every view of one. */
export function binaryTypes(): ValueType[] {
  const bytes = integersIn(0, 255);
  return [
    arrayBufferType(),
    viewType('DataView', 'base64'),
    viewType('Uint8Array', 'base64', bytes),
    viewType('Uint8ClampedArray', 'base64', bytes),
    viewType('Buffer', 'base64', bytes),
    viewType('Int8Array', 'items', integersIn(-128, 127)),
    viewType('Int16Array', 'items', integersIn(-32768, 32767)),
    viewType('Uint16Array', 'items', integersIn(0, 65535)),
    viewType('Int32Array', 'items', integersIn(-(2 ** 31), 2 ** 31 - 1)),
    viewType('Uint32Array', 'items', integersIn(0, 2 ** 32 - 1)),
    viewType('Float16Array', 'items', floatsRoundedBy((Math as { f16round?: typeof Math.fround }).f16round)),
    viewType('Float32Array', 'items', floatsRoundedBy(Math.fround)),
    viewType('Float64Array', 'items', floatsRoundedBy()),
    viewType('BigInt64Array', 'items', bigIntsWithin(BigInt.asIntN)),
    viewType('BigUint64Array', 'items', bigIntsWithin(BigInt.asUintN)),
  ];
}
