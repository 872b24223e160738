import defaultText from '../../../aliases.txt?raw';
import { JsonIoError } from '../../base/error.js';
import { quote } from '../../base/wording.js';
import { wrongValue } from '../../contracts/checks.js';
import type { TypeAlias } from '../../contracts/specs-and-options.js';

function aliasLine(): RegExp {
  // In quotes, straight or as a word processor curls them, or else bare.
  const name = /(?:"([^"]+)"|'([^']+)'|[“‘]([^”’]+)[”’]|([^\s="'“‘][^\s=]*))/.source;
  return new RegExp(`^${name}\\s*=(?!\\s+#)\\s*${name}(?:\\s+#.*)?$`, 's');
}

/**
 * Reads `full.name = Alias` lines, in which either name may be in quotes. Outside them, a `#` at the start of a line
 * or after a space begins a comment.
 */
export function parseAliases(text: string): TypeAlias[] {
  if (typeof text !== 'string') throw wrongValue('text', 'the aliases', text);
  const pattern = aliasLine();
  return text.split(/\r\n?|\n/).flatMap((written, index) => {
    // `trim` takes a byte order mark for white space.
    const content = written.trim();
    if (content === '' || content.startsWith('#')) return [];
    const [, type, alias] = pattern.exec(content)?.filter(Boolean) ?? [];
    if (alias !== undefined) return Object.freeze({ type, alias });
    const line = index + 1;
    const message = `expected "full.name = Alias" on line ${line} of the aliases but found ${quote(content)}`;
    throw new JsonIoError('INVALID_ARGUMENT', message, { line });
  });
}

let defaults: readonly TypeAlias[] | undefined;

/** The aliases in the package's `aliases.txt`. */
export function defaultAliases(): readonly TypeAlias[] {
  // Every start pays for this, and the file has no use for quotes.
  defaults ??= Object.freeze(
    Array.from(defaultText.matchAll(/^([^#\s]+) = (\S+)/gm), ([, type, alias]) => Object.freeze({ type, alias })),
  );
  return defaults;
}

/** Tests whole names against a pattern in which `*` stands for any characters and `?` for one. */
export function wildcardMatcher(pattern: string): (name: string) => boolean {
  const wanted = [...pattern];
  return (name) => {
    const given = [...name];
    let next = 0;
    // Only the last star ever needs to take more, which bounds the work by the product of the lengths.
    let star: { next: number; end: number } | undefined;
    for (let at = 0; at < given.length; ) {
      if (wanted[next] === '*') {
        star = { next: ++next, end: at };
      } else if (wanted[next] === '?' || wanted[next] === given[at]) {
        next++;
        at++;
      } else if (star === undefined) {
        return false;
      } else {
        next = star.next;
        at = ++star.end;
      }
    }
    return wanted.slice(next).every((character) => character === '*');
  };
}
