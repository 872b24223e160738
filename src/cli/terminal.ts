import { escapeInvisible, unicodeEscape } from '../base/wording.js';

const UNITS = ['kB', 'MB', 'GB', 'TB'];

/** Users' text on one line, with escapes for whatever a terminal would act on or an SVG file could not hold. */
export function printable(text: string): string {
  return escapeInvisible(text.replaceAll('\n', '\\n')).replace(/[\p{Cs}\ufffe\uffff]/gu, unicodeEscape);
}

/** {@link printable} text of at most `length` characters, and an ellipsis if it had more. */
export function clipped(text: string, length: number): string {
  const kept = [...text.slice(0, 2 * length)].slice(0, length).join('');
  return printable(kept) + (kept.length < text.length ? '…' : '');
}

/** JSON or JSON5 text that means the same, with no control characters but tabs and line feeds. */
export function printableJson(json: string): string {
  // JSON5 lets a backslash stand before any character; the escape takes the place of both.
  return json
    .replace(/\r\n?/g, '\n')
    .replace(/\\\\|\\?(?![\t\n])([\p{Cc}\u202a-\u202e\u2066-\u2069])/gu, (match, control?: string) =>
      control === undefined ? match : unicodeEscape(control),
    );
}

/** A count with its thousands grouped, the same in every locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A count and its noun, such as "1 object" or "1,200 objects". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A size such as "512 bytes" or "1.5 MB". */
export function formatSize(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), UNITS.length);
  return `${(bytes / 1000 ** power).toFixed(1)} ${UNITS[power - 1]}`;
}

/** Rows of two columns, the second aligned. */
export function twoColumns(rows: readonly (readonly [string, string])[], indent = ''): string {
  const width = rows.reduce((widest, [first]) => Math.max(widest, first.length), 0);
  return rows.map(([first, second]) => `${indent}${first.padEnd(width)}  ${second}\n`).join('');
}
