/** The code units that the grammar names. */
// biome-ignore lint/suspicious/noConstEnum: inlined in the bundle, where a constant becomes a variable to load
export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Apostrophe = 0x27,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerE = 0x65,
  LowerF = 0x66,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  Delete = 0x7f,
  LineSeparator = 0x2028,
  ParagraphSeparator = 0x2029,
  ByteOrderMark = 0xfeff,
}

/** Whether a code unit is a decimal digit. */
export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** Whether a code unit is JSON5 white space, which is the same as JavaScript's. */
export function isWhitespace(code: number): boolean {
  if (code <= Char.Delete) return code === Char.Space || (code >= Char.Tab && code <= Char.Return);
  return /\s/.test(String.fromCharCode(code));
}

/** Whether a code unit starts a new line, as editors count lines. */
export function isLineBreak(code: number): boolean {
  return code === Char.LineFeed || code === Char.Return;
}

/** Whether a code unit ends a line comment. */
export function isLineTerminator(code: number): boolean {
  return isLineBreak(code) || code === Char.LineSeparator || code === Char.ParagraphSeparator;
}

/** Whether a code unit can be part of a word: a number, a literal, a bare key, or a mistake in place of one. */
export function isWordPart(code: number): boolean {
  switch (code) {
    case Char.Comma:
    case Char.Colon:
    case Char.OpenBracket:
    case Char.CloseBracket:
    case Char.OpenBrace:
    case Char.CloseBrace:
    case Char.Quote:
    case Char.Apostrophe:
    case Char.Slash:
      return false;
    default:
      return code > Char.Space && !isWhitespace(code);
  }
}
