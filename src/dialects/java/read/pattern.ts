import { malformed, UnplacedError } from '../../../base/unplaced-error.js';
import { quote } from '../../../base/wording.js';
import type { ValueType } from '../../../builtins/builtin.js';
import { textOf } from '../../../builtins/types/primitives.js';
import { type Form, typeWithForms } from './forms.js';

/** Java's flags in the order of their bits, each with its inline letter if it has one. */
const FLAGS = [
  ['UNIX_LINES', 'd'],
  ['CASE_INSENSITIVE', 'i'],
  ['COMMENTS', 'x'],
  ['MULTILINE', 'm'],
  ['LITERAL'],
  ['DOTALL', 's'],
  ['UNICODE_CASE', 'u'],
  ['CANON_EQ'],
  ['UNICODE_CHARACTER_CLASS', 'U'],
] as const;

type Flag = (typeof FLAGS)[number][0];

const FOREIGN_FLAGS: readonly Flag[] = ['UNIX_LINES', 'COMMENTS', 'CANON_EQ', 'UNICODE_CHARACTER_CLASS'];

/** An escape, the start of a class or of a group that captures nothing, an intersection, or one character. */
const TOKEN =
  /\\(?:[1-9]\d*|x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[A-Z]|[pP]\{\w*\}|b\{g\}|.)|\[\^?\]?|\(\?(?!<[a-zA-Z])|&&|./gsu;
/** The escapes that mean the same in both languages. Of the properties, those are the general categories. */
const SHARED_ESCAPE = /^\\(?:[dDwWsSbBtnrfk]|[xu]\w+|c.|[pP]\{[CLMNPSZ][a-z]?\}|[^a-zA-Z\d])$/su;

function noTwin(source: string, what: string, cause?: unknown): UnplacedError {
  const problem = `cannot read the Java pattern ${quote(source)} as a RegExp: ${what}`;
  const remedy = "To take its text, give coerceClass('java.util.regex.Pattern', …) a class that has a factory.";
  return new UnplacedError('UNSUPPORTED_VALUE', problem, remedy, cause);
}

function flagsOf(mask: unknown): Set<Flag> {
  if (typeof mask !== 'number' || !Number.isInteger(mask) || mask < 0 || mask >= 2 ** FLAGS.length) {
    throw malformed('the bit mask of a Java Pattern under "flags"', mask);
  }
  return new Set(FLAGS.map(([name]) => name).filter((_, bit) => mask & (1 << bit)));
}

/** Moves groups such as `(?i)` from the start of a pattern to its flags, and returns the rest. */
function takeInlineFlags(source: string, flags: Set<Flag>): string {
  return source.replace(/\(\?([dixmsuU]*)(?:-([dixmsuU]*))?\)/gy, (_group, on: string, off: string = '') => {
    for (const [name, letter] of FLAGS) {
      if (letter !== undefined && on.includes(letter)) flags.add(name);
      if (letter !== undefined && off.includes(letter)) flags.delete(name);
    }
    return '';
  });
}

/** The first token that JavaScript would accept, but with another meaning. */
function falseFriendIn(tokens: readonly string[]): string | undefined {
  let isInClass = false;
  let groupCount = 0;
  return tokens.find((token) => {
    if (/^\\[1-9]/.test(token)) return Number(token.slice(1)) > groupCount;
    if (token[0] === '\\') return !SHARED_ESCAPE.test(token);
    // In Java a class may nest, and may begin with a literal `]`.
    if (isInClass ? token[0] === '[' || token === '&&' : /^\[.*\]$/.test(token)) return true;
    if (token[0] === '[' || token === ']') isInClass = token !== ']';
    else if (token === '(' && !isInClass) groupCount++;
    return false;
  });
}

/** Whether a token is a letter beyond ASCII, whose case Java ignores only with UNICODE_CASE. */
function hasUnicodeCase(token: string): boolean {
  const text = /^\\[xu]/.test(token) ? String.fromCharCode(Number.parseInt(token.slice(2), 16)) : token;
  return /\P{ASCII}/u.test(text) && text.toLowerCase() !== text.toUpperCase();
}

/** Whether a token has its meaning only under the `u` flag: a property, or a character beyond 16 bits. */
function needsUnicode(token: string): boolean {
  return /^\\(?:p|ud[89ab])|[\u{10000}-\u{10ffff}]/iu.test(token);
}

function regExpOf(source: string, mask: unknown): RegExp {
  const flags = flagsOf(mask);
  const body = flags.has('LITERAL') ? source.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&') : takeInlineFlags(source, flags);
  const foreignFlag = FOREIGN_FLAGS.find((flag) => flags.has(flag));
  if (foreignFlag !== undefined) throw noTwin(source, `JavaScript has no flag like ${foreignFlag}`);
  const tokens = body.match(TOKEN) ?? [];
  const falseFriend = falseFriendIn(tokens);
  if (falseFriend !== undefined) throw noTwin(source, `${quote(falseFriend)} means something else in JavaScript`);
  const i = flags.has('CASE_INSENSITIVE');
  if (i && tokens.some((token) => /^\\p/i.test(token))) {
    throw noTwin(source, 'JavaScript ignores the case of a property in another way');
  }
  if (i && !flags.has('UNICODE_CASE') && tokens.some(hasUnicodeCase)) {
    throw noTwin(source, 'JavaScript cannot ignore the case of ASCII letters alone');
  }
  const letters = { i, m: flags.has('MULTILINE'), s: flags.has('DOTALL'), u: tokens.some(needsUnicode) };
  try {
    return new RegExp(
      body,
      Object.entries(letters)
        .flatMap(([letter, isOn]) => (isOn ? letter : []))
        .join(''),
    );
  } catch (cause) {
    throw noTwin(source, 'JavaScript does not have its syntax', cause);
  }
}

/** Pattern. 4.103 has the source under `value`, and releases that write the JDK's own fields under `pattern`. */
export function patternType(): ValueType {
  const withSourceUnder = (key: string): Form => ({
    keys: [key, 'flags'],
    read: ({ [key]: source, flags = 0 }) => regExpOf(textOf(source, key), flags),
  });
  return typeWithForms('java.util.regex.Pattern', withSourceUnder('value'), withSourceUnder('pattern'));
}
