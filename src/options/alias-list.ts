import { realClass } from '../base/platform.js';
import { aName } from '../contracts/argument-checks.js';
import { isClass, wrongValue } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { TypeAlias } from '../contracts/specs-and-options.js';

/** An alias, once both its parts are checked. */
export function checkedAlias(method: string, type: Class | string, alias: string): TypeAlias {
  const isType = isClass(type) || (typeof type === 'string' && type !== '');
  if (!isType) throw wrongValue('a class or a type name', method, type);
  return { type: isClass(type) ? realClass(type) : type, alias: aName(method, alias) };
}

/** A frozen list with more aliases. A type whose alias changes goes last, so that it displaces no first name. */
export function withAliases(aliases: readonly TypeAlias[], added: readonly TypeAlias[]): readonly TypeAlias[] {
  const byType = new Map(aliases.map((line) => [line.type, line]));
  for (const { type, alias } of added) {
    if (byType.get(type)?.alias === alias) continue;
    byType.delete(type);
    byType.set(type, Object.freeze({ type, alias }));
  }
  return Object.freeze([...byType.values()]);
}
