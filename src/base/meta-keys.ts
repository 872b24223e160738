/** The character that starts a meta key. */
export type MetaPrefix = '@' | '$';

/** A meta key's long name, without its prefix. */
export type MetaName = 'id' | 'ref' | 'type' | 'keys' | 'values' | 'items' | 'version' | 'enum' | 'format';

const SHORT_NAMES: Partial<Record<MetaName, string>> = {
  id: 'i',
  ref: 'r',
  type: 't',
  keys: 'k',
  values: 'v',
  items: 'e',
};

const LONG_NAMES: readonly MetaName[] = ['id', 'ref', 'type', 'keys', 'values', 'items', 'version', 'enum', 'format'];

const MEANINGS: ReadonlyMap<string, MetaName> = new Map(
  LONG_NAMES.flatMap((name) => [name, SHORT_NAMES[name] ?? name].map((spelling) => [spelling, name] as const)),
);

/** How a meta key is spelled. */
export function metaKey(name: MetaName, prefix: MetaPrefix, short: boolean): string {
  return prefix + ((short && SHORT_NAMES[name]) || name);
}

/** What a key means, or undefined if it is data. */
export function metaNameOf(key: string, prefix: MetaPrefix): MetaName | undefined {
  return key[0] === prefix ? MEANINGS.get(key.slice(1)) : undefined;
}

/** Whether a key is one or more prefixes followed by a meta key's name. */
export function resemblesMetaKey(key: string, prefix: MetaPrefix): boolean {
  let start = 0;
  while (key[start] === prefix) start++;
  return start > 0 && MEANINGS.has(key.slice(start));
}

/** The spelling of a data key in a document. */
export function escapeKey(key: string, prefix: MetaPrefix): string {
  return resemblesMetaKey(key, prefix) ? prefix + key : key;
}

/** The data key that a document's key stands for, given that it is no meta key. */
export function unescapeKey(key: string, prefix: MetaPrefix): string {
  return resemblesMetaKey(key, prefix) ? key.slice(1) : key;
}
