import type { NamingStrategy } from '../contracts/specs-and-options.js';

/** A name from its first letter or digit to its last. Marks around it, as in `_id` or `value$`, stay as they are. */
const nameCore = (): RegExp => /[\p{L}\p{N}](?:.*[\p{L}\p{M}\p{N}])?/su;

/** A capital starts a word after a small letter or a digit, and at the end of an acronym that is not just a plural. */
const wordBreak = (): RegExp => /[_-]+|(?<=[\p{Ll}\p{Lo}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/u;

function capitalise(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}

function camelCase([first = '', ...rest]: string[]): string {
  return first + rest.map(capitalise).join('');
}

/**
 * The key for a field: `userID` is `user_id`, `user-id`, `UserID` or `USER_ID`. Digits stay with the word before.
 * @optional
 */
export function applyNaming(strategy: NamingStrategy, field: string): string {
  if (typeof strategy === 'function') return strategy(field);
  return field.replace(nameCore(), (core) => {
    const words = core.split(wordBreak());
    if (strategy === 'PascalCase') return capitalise(camelCase(words));
    if (strategy === 'UPPER_SNAKE_CASE') return words.join('_').toUpperCase();
    return words.join(strategy === 'kebab-case' ? '-' : '_').toLowerCase();
  });
}

/** The camelCase field for a key. A function cannot be inverted, so under one the key is the field. @optional */
export function invertNaming(strategy: NamingStrategy, key: string): string {
  if (typeof strategy === 'function') return key;
  return key.replace(nameCore(), (core) => {
    if (strategy === 'kebab-case') return camelCase(core.split('-'));
    if (strategy === 'snake_case') return camelCase(core.split('_'));
    if (strategy === 'UPPER_SNAKE_CASE') return /\p{Ll}/u.test(core) ? core : camelCase(core.toLowerCase().split('_'));
    const [first = ''] = core.split(wordBreak(), 1);
    return first.toLowerCase() + core.slice(first.length);
  });
}
