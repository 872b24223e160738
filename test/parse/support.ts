import fc from 'fast-check';
import { JsonIoError } from '../../src/base/error.js';
import { defineData } from '../../src/base/properties.js';
import { InputParser } from '../../src/parse/input.js';
import { ShapeTable } from '../../src/parse/shape.js';
import { ARRAY, DECIMAL, FALSE, INTEGER, NULL, STRING, TRUE, VALUE } from '../../src/parse/tape.js';

export const DEFAULTS = {
  strictJson: false,
  maxDepth: 2_000_000,
  maxObjectCount: 100_000_000,
  maxNumberLength: 100_000,
  keepNumberText: false,
  maxInputSize: 2 ** 32,
  charset: undefined,
};

/** Shared, so that every document meets the guesses that others have left. */
const shapes = new ShapeTable();

export function tapeOf(chunks, options = {}, firstLine = 1) {
  const parser = new InputParser({ ...DEFAULTS, ...options }, shapes, firstLine);
  for (const chunk of chunks) parser.write(chunk);
  return parser.end();
}

export function treeOf(tape, slot = 0) {
  const kind = tape.kinds[slot];
  if (kind === INTEGER || kind === DECIMAL) return tape.numberAt(slot);
  if (kind === STRING || kind === VALUE) return tape.valueAt(slot);
  if (kind === NULL) return null;
  if (kind === TRUE || kind === FALSE) return kind === TRUE;
  const members = [];
  for (let member = slot + 1; member < tape.ends[slot]; member = tape.ends[member]) members.push(treeOf(tape, member));
  const count = kind === ARRAY ? tape.payloads[slot] : tape.shapeAt(slot).keys.length;
  if (count !== members.length) throw new Error(`slot ${slot} has ${members.length} members and claims ${count}`);
  if (kind === ARRAY) return members;
  const object = {};
  for (const [index, key] of tape.shapeAt(slot).keys.entries()) defineData(object, key, members[index]);
  return object;
}

/** The value, or all of a refusal that may not depend on chunking. */
export function outcomeOf(chunks, options = {}, inspect = (tape) => ({ value: treeOf(tape) })) {
  try {
    const tape = tapeOf(chunks, options);
    const outcome = inspect(tape);
    tape.release();
    return outcome;
  } catch (error) {
    if (!(error instanceof JsonIoError)) throw error;
    const { code, line, column, path } = error;
    return { code, line, column, path, message: error.message.split('\n')[0] };
  }
}

/** One code unit or byte at a time. */
export function singly(input) {
  return Array.from({ length: input.length }, (_, index) => input.slice(index, index + 1));
}

/** Cuts an input into chunks of the given sizes in turn. */
export function cut(input, sizes) {
  const chunks = [];
  for (let start = 0; start < input.length; start += chunks.at(-1).length) {
    chunks.push(input.slice(start, start + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

export const chunkSizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 5 });

const oneOf = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''));
const repeated = (part, maxLength) => fc.array(part, { maxLength }).map((pieces) => pieces.join(''));
const digits = fc.stringMatching(/^\d{1,20}$/, { size: 'medium' });

function documents(json5) {
  const pick = (standard, extra) => oneOf(...standard, ...(json5 ? extra : []));
  const gap = pick(['', '', '', '', ' ', '\n  ', '\r\n', '\r', '\t'], ['/* *\r\n**/', '//"\n', '\u00a0', '//\u2028']);
  const whole = fc.oneof(oneOf('0', '9007199254740991', '9007199254740992'), digits.map(BigInt));
  const fraction = fc.oneof(pick([''], ['.']), joined(oneOf('.'), digits));
  const number = joined(pick(['', '-'], ['+']), whole, fraction, oneOf('', '', '', 'e5', 'E-7', 'e+400'));
  const character = pick(
    [
      'a',
      'id',
      '@',
      '$',
      'é',
      '😀',
      ' ',
      '<',
      '\u2028',
      '\\n',
      '\\"',
      '\\\\',
      '\\u0040',
      '\\ud83d',
      '/*',
      ']',
      '12345678',
    ],
    ['\\x41', '\\0a', '\\v', '\\\r\n', '\\\r', '\\\u2028', '\t', "\\'", '\\<', '\\😀'],
  );
  const string = fc.tuple(pick(['"'], ["'"]), repeated(character, 6)).map(([mark, body]) => mark + body + mark);
  const known = pick(['"a"', '"ab"', '""', '"1"', '"@type"', '"$ref"', '"@@i"', '"@\\u0069d"'], ['a', '𐐀', '\\u0061b']);
  const key = fc.oneof(known, known, string);
  const word = pick(['true', 'false', 'null'], ['NaN', '-Infinity', '0xFf', '.5']);
  const list = (open, member, close) =>
    fc
      .tuple(fc.array(member, { maxLength: 4 }), pick([''], [',']), gap)
      .map(([members, comma, space]) => open + members.join(',') + (members.length > 0 ? comma : '') + space + close);
  return fc.letrec((tie) => ({
    value: joined(gap, fc.oneof({ maxDepth: 4 }, number, string, word, tie('array'), tie('object')), gap),
    array: list('[', tie('value'), ']'),
    object: list('{', joined(gap, key, gap, oneOf(':'), tie('value')), '}'),
  })).value;
}

export const jsonText = documents(false);
export const json5Text = documents(true);

const insertion = oneOf('', '', ...'{}[]:,"\'\\/*-+.0123456789eExu tn\n\r\0é😀\ufeff', '\ud83d', 'null');

/** Documents with up to three small edits. */
export function mutated(texts) {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), insertion), { maxLength: 3 });
  return fc.tuple(texts, edits).map(([original, changes]) =>
    changes.reduce((text, [place, removed, added]) => {
      const index = place % (text.length + 1);
      return text.slice(0, index) + added + text.slice(index + removed);
    }, original),
  );
}
