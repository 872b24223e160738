import { DIGITS, findShortestDigits } from '../../base/long-decimals.js';
import { isBare } from '../../base/optional-code.js';
import type { Label } from '../model/label.js';
import { utf8Of } from './utf8.js';

// Each `put…` writes UTF-8 at an offset where there is room, and returns the offset after it.

/** The bytes of punctuation. */
// biome-ignore lint/suspicious/noConstEnum: inlined in the bundle
export const enum Byte {
  Quote = 0x22,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

/** In place of an offset: the value must be written another way. */
export const NOT_PUT = -1;
/** How far past its end a label may be written over. */
export const LABEL_OVERRUN = 16;
/** The most characters in a number. */
export const LONGEST_NUMBER = 25;
/** Longer strings are encoded faster by the platform. */
export const LONGEST_PLAIN_STRING = 256;
/** So are these, if they have escapes or go beyond ASCII. No dialect adds escapes of its own to shorter ones. */
const LONGEST_MIXED_STRING = 96;

const COMMONLY_ESCAPED = '"\\\n\r\t';
const AFTER_BACKSLASH = '"\\nrt';

/** The two digits of each number below a hundred, the first in the low byte. */
const DIGIT_PAIRS = /* @__PURE__ */ Uint16Array.from(
  { length: 100 },
  (_, pair) => (Byte.Zero + Math.floor(pair / 10)) | ((Byte.Zero + (pair % 10)) << 8),
);

/** Encodes text for {@link putLabel}. */
export function encodeLabel(text: string): Label {
  const bytes = utf8Of(text);
  const view = new DataView(new ArrayBuffer(Math.max(16, 8 * Math.ceil(bytes.length / 8))));
  putAscii(view, 0, bytes);
  const [first, second, ...rest] = Array.from({ length: view.byteLength / 8 }, (_, index) =>
    view.getFloat64(8 * index, true),
  );
  return { text, length: bytes.length | 0, first, second, rest };
}

/** A label, and some bytes of no meaning after it. */
export function putLabel(view: DataView, start: number, label: Label): number {
  view.setFloat64(start, label.first, true);
  view.setFloat64(start + 8, label.second, true);
  if (label.length > 16) putRest(view, start + 16, label.rest);
  return start + label.length;
}

function putRest(view: DataView, start: number, words: readonly number[]): void {
  for (let index = 0; index < words.length; index++) view.setFloat64(start + 8 * index, words[index], true);
}

/** Text that is known to be ASCII, or to have a character for each byte, as it is. */
export function putAscii(view: DataView, start: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(start + index, text.charCodeAt(index));
  return start + text.length;
}

/** A quoted string, unless it has a lone surrogate or a rare control character, or is long and not plain ASCII. */
export function putPlainString(view: DataView, start: number, text: string): number {
  const { length } = text;
  let at = start | 0;
  view.setUint8(at++, Byte.Quote);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80 && code >= 0x20 && code !== Byte.Quote && code !== Byte.Backslash) {
      view.setUint8(at++, code);
      continue;
    }
    if (length > LONGEST_MIXED_STRING) return NOT_PUT;
    if (code < 0x80) {
      const common = COMMONLY_ESCAPED.indexOf(text[index]);
      if (common < 0) return NOT_PUT;
      view.setUint8(at++, Byte.Backslash);
      view.setUint8(at++, AFTER_BACKSLASH.charCodeAt(common));
      continue;
    }
    const point = text.codePointAt(index) as number;
    if (point >= 0xd800 && point <= 0xdfff) return NOT_PUT;
    if (point > 0xffff) index++;
    // The first byte has a high bit for each of the character's bytes, and each other byte has six bits of it.
    let others = point < 0x800 ? 1 : point > 0xffff ? 3 : 2;
    view.setUint8(at++, (0xff80 >> others) | (point >> (6 * others)));
    while (others > 0) view.setUint8(at++, 0x80 | ((point >> (6 * --others)) & 0x3f));
  }
  view.setUint8(at, Byte.Quote);
  return at + 1;
}

/** A finite number as `String(value)` spells it, without making that string where digits will do. */
export function putNumber(view: DataView, start: number, value: number): number {
  if ((value | 0) === value && value >= 0 && value < 1e9) return putDigits(view, start, value, digitCount(value));
  const magnitude = Math.abs(value);
  const whole = Math.floor(magnitude);
  const thousandths = Math.round(magnitude * 1000);
  // A decimal of up to 15 digits that reads back as the value is its shortest spelling.
  const isShort = whole === magnitude ? magnitude < 1e15 : magnitude < 1e12 && thousandths / 1000 === magnitude;
  if (!isShort) return isBare() ? putSpelled(view, start, value) : putLongNumber(view, start, value);
  let at = start;
  if (value < 0) view.setUint8(at++, Byte.Minus);
  const billions = Math.floor(whole / 1e9) | 0;
  const units = (whole - billions * 1e9) | 0;
  if (billions > 0) at = putDigits(view, at, billions, digitCount(billions));
  at = putDigits(view, at, units, billions > 0 ? 9 : digitCount(units));
  if (whole === magnitude) return at;
  view.setUint8(at, Byte.Point);
  at = putDigits(view, at + 1, (thousandths - whole * 1000) | 0, 3);
  while (view.getUint8(at - 1) === Byte.Zero) at--;
  return at;
}

/** `String` would put each text in V8's number cache, and so in the old generation until a full collection. */
function putSpelled(view: DataView, start: number, value: number): number {
  return putAscii(view, start, JSON.stringify(value));
}

/** @optional */
function putLongNumber(view: DataView, start: number, value: number): number {
  const decimals = findShortestDigits(Math.abs(value));
  if (decimals === 0) return putSpelled(view, start, value);
  let at = start;
  if (value < 0) view.setUint8(at++, Byte.Minus);
  const wholeDigits = 17 - decimals;
  // The digits go one place to the right, and those before the point are then moved back.
  const first = wholeDigits > 0 ? at + 1 : putAscii(view, at, '0.00000'.slice(0, 2 - wholeDigits));
  let end = putDigits(view, putDigits(view, first, DIGITS[0], 9), DIGITS[1], 8);
  if (wholeDigits > 0) {
    for (; at < first + wholeDigits - 1; at++) view.setUint8(at, view.getUint8(at + 1));
    view.setUint8(at, Byte.Point);
  }
  while (view.getUint8(end - 1) === Byte.Zero) end--;
  return view.getUint8(end - 1) === Byte.Point ? end - 1 : end;
}

function digitCount(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1000 ? 3 : 4;
  return value < 1e6 ? (value < 1e5 ? 5 : 6) : value < 1e8 ? (value < 1e7 ? 7 : 8) : 9;
}

/** An integer below a billion, padded with zeros to `count` digits. */
function putDigits(view: DataView, start: number, value: number, count: number): number {
  // Known to be a 32-bit integer, it is divided as one, which is several times as fast.
  let rest = value >>> 0;
  for (let at = start + count - 2; at >= start; at -= 2) {
    const hundreds = (rest / 100) >>> 0;
    view.setUint16(at, DIGIT_PAIRS[rest - 100 * hundreds], true);
    rest = hundreds;
  }
  if ((count & 1) === 1) view.setUint8(start, Byte.Zero + rest);
  return start + count;
}
