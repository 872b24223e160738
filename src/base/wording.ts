const LONGEST_QUOTE = 60;

/** Quotes text for a message: clipped, and with nothing in it that a terminal would act on. */
export function quote(text: string): string {
  return escapeInvisible(JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text));
}

/** Replaces control characters, line separators and direction overrides by their `\u` escapes. */
export function escapeInvisible(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, unicodeEscape);
}

/** The `\uXXXX` spelling of a string's first code unit. */
export function unicodeEscape(text: string): string {
  return `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** A noun with its indefinite article. */
export function withArticle(noun: string): string {
  return `${/^(?:[aeio]|un)/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** Names a value for the "but found …" part of a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value === 'bigint') return BigInt.asIntN(200, value) === value ? `${value}n` : 'a bigint';
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  if (name === 'Array') return 'an array';
  return typeof name === 'string' && name !== '' && name !== 'Object' ? withArticle(name) : 'an object';
}

/** Sets what was found against what was expected, also where two types go by one name. */
export function butFound(expected: string, found: string): string {
  return `expected ${expected} but found ${found === expected ? 'one of another type with the same name' : found}`;
}
