import { JsonIoError } from '../../base/error.js';
import { quote } from '../../base/wording.js';
import type { DateFormat } from '../../contracts/specs-and-options.js';
import { type DateParts, dateFromParts } from './calendar.js';

/** A piece of a pattern: the regular expression that reads it, and how it is written. */
interface Piece {
  readonly source: string;
  spell(date: Date): string;
}

/** Quoted text, a run of one letter, or any other character. */
const TOKEN = /'(?:[^']|'')*'|([A-Za-z])\1*|./gs;

function digits(part: keyof DateParts, width: number, read: (date: Date) => number): Piece {
  return { source: `(?<${part}>\\d{${width}})`, spell: (date) => String(read(date)).padStart(width, '0') };
}

function literal(text: string): Piece {
  return { source: text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), spell: () => text };
}

function fourDigitYear(date: Date): number {
  const year = date.getUTCFullYear();
  if (year >= 0 && year <= 9999) return year;
  const message = `expected a year from 0 to 9999 for yyyy but found ${year}. Use isoDateFormat() or longDateFormat().`;
  throw new JsonIoError('UNSUPPORTED_VALUE', message);
}

function fieldPieces(): Map<string, Piece> {
  return new Map([
    ['yyyy', digits('year', 4, fourDigitYear)],
    ['MM', digits('month', 2, (date) => date.getUTCMonth() + 1)],
    ['dd', digits('day', 2, (date) => date.getUTCDate())],
    ['HH', digits('hour', 2, (date) => date.getUTCHours())],
    ['mm', digits('minute', 2, (date) => date.getUTCMinutes())],
    ['ss', digits('second', 2, (date) => date.getUTCSeconds())],
    ['SSS', digits('millisecond', 3, (date) => date.getUTCMilliseconds())],
    ['XXX', { source: '(?<offset>Z|[+-]\\d\\d:\\d\\d)', spell: () => 'Z' }],
  ]);
}

function piecesOf(pattern: string): Piece[] {
  const fields = fieldPieces();
  const used = new Set<string>();
  const refuse = (found: string): JsonIoError => {
    const expected = `a date pattern of ${[...fields.keys()].join(', ')}, each at most once,`;
    const remedy = "Put other letters in single quotes, as in yyyy-MM-dd'T'HH:mm, or pass { format, parse }.";
    return new JsonIoError(
      'INVALID_ARGUMENT',
      `expected ${expected} but found ${found} in ${quote(pattern)}. ${remedy}`,
    );
  };

  const pieces = Array.from(pattern.matchAll(TOKEN), ([token, letter]) => {
    if (token === "'") throw refuse('a quote that is not closed');
    if (token[0] === "'") return literal((/[^']/.test(token) ? token.slice(1, -1) : token).replaceAll("''", "'"));
    if (letter === undefined) return literal(token);
    const field = fields.get(token);
    if (field === undefined) throw refuse(quote(token));
    if (used.has(token)) throw refuse(`${token} twice`);
    used.add(token);
    return field;
  });
  if (used.size === 0) throw refuse('none of them');
  return pieces;
}

/** The format that a pattern such as `yyyy-MM-dd'T'HH:mm:ss.SSSXXX` describes, in UTC. */
export function datePattern(pattern: string): DateFormat {
  const pieces = piecesOf(pattern);
  const expression = new RegExp(`^${pieces.map((piece) => piece.source).join('')}$`);
  return Object.freeze({
    format(date: Date): string {
      if (Number.isNaN(date.getTime())) {
        throw new JsonIoError('UNSUPPORTED_VALUE', `expected a date for ${quote(pattern)} but found an invalid Date`);
      }
      return pieces.map((piece) => piece.spell(date)).join('');
    },
    parse(text: string): Date {
      const parts = expression.exec(text)?.groups;
      const date = parts && dateFromParts(parts);
      if (date !== undefined) return date;
      throw new JsonIoError('TYPE_MISMATCH', `expected a date of the form ${quote(pattern)} but found ${quote(text)}`);
    },
  });
}
