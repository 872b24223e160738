import type { WriteDialect } from '../../write/dialect.js';

/**
 * What every JSON5 parser takes for an identifier. Each has the Unicode tables of its own day, so beyond ASCII these are
 * only letters that all have: Latin, Greek, Cyrillic, kana, Han and Hangul.
 */
const IDENTIFIER =
  /^(?!\d)[\w$\xc0-\xd6\xd8-\xf6\xf8-\u021f\u0391-\u03a1\u03a3-\u03ce\u0400-\u045f\u3041-\u3094\u30a1-\u30fa\u4e00-\u9fa5\uac00-\ud7a3]+$/;

/** Another dialect in the syntax of JSON5. */
export function inJson5(dialect: WriteDialect): WriteDialect {
  return { ...dialect, isBareKey: (key) => IDENTIFIER.test(key) };
}
