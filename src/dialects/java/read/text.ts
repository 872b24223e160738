import type { ValueType } from '../../../builtins/builtin.js';
import { textOf } from '../../../builtins/types/primitives.js';
import type { Fields, ReadOptions } from '../../../contracts/specs-and-options.js';
import { type Form, textLike, typeWithForms, under } from './forms.js';
import { signedOf } from './scalars.js';

function uuidOfHalves({ mostSigBits, leastSigBits }: Fields, options: ReadOptions): string {
  const hexOf = (half: unknown): string =>
    BigInt.asUintN(64, signedOf(half, 64, options))
      .toString(16)
      .padStart(16, '0');
  return (hexOf(mostSigBits) + hexOf(leastSigBits)).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Values that JavaScript has no type for, and that are read as their text. */
export function textTypes(): ValueType[] {
  const checked = (name: string, pattern: RegExp, ...older: Form[]): ValueType =>
    typeWithForms(name, under('value', textLike(pattern, name)), ...older);
  const anyText = under('value', (value) => textOf(value));
  return [
    checked('BigDecimal', /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i),
    checked('UUID', /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i, {
      keys: ['mostSigBits', 'leastSigBits'],
      read: uuidOfHalves,
    }),
    ...['URI', 'Locale', 'Class', 'StringBuilder', 'StringBuffer', 'java.util.Currency'].map((name) =>
      typeWithForms(name, anyText),
    ),
  ];
}
