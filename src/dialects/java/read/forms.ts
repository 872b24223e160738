import { malformed, UnplacedError } from '../../../base/unplaced-error.js';
import { withArticle } from '../../../base/wording.js';
import { ITEMS, type ValueType } from '../../../builtins/builtin.js';
import type { Fields, ReadOptions } from '../../../contracts/specs-and-options.js';

/** One way in which some release of Java's json-io writes a type. */
export interface Form {
  readonly keys: readonly string[];
  read(payload: Fields, options: ReadOptions): unknown;
}

/** Checks a value and gives what it stands for. */
export type ValueCheck<T = unknown> = (value: unknown, options: ReadOptions) => T;

/** The form that has everything under one key. */
export function under(key: string, read: ValueCheck): Form {
  return { keys: [key], read: (payload, options) => read(payload[key], options) };
}

function variant(name: string, { keys, read }: Form): ValueType {
  return {
    form: 'value',
    name,
    needs: keys,
    shared: keys.filter((key) => key !== ITEMS),
    create(payload, _target, options) {
      if (Object.keys(payload).length > 0) return read(payload, options);
      throw new UnplacedError(
        'MALFORMED_DOCUMENT',
        `expected the content of ${withArticle(name)} but found none`,
        "Java's json-io 4.30 leaves out the private fields of some JDK classes unless the JVM runs with --add-opens.",
      );
    },
  };
}

/** A type of Java's that is read from whichever of its forms an object's keys fit. A bare value goes to the first. */
export function typeWithForms(name: string, ...forms: Form[]): ValueType {
  const variants = forms.map((form) => variant(name, form));
  return {
    ...variants[0],
    // Where no form has all the keys, the nearest one refuses the key that is really out of place.
    variantFor: (keys) =>
      variants.find(({ needs }) => keys.every((key) => needs.includes(key))) ??
      variants.find(({ needs }) => keys.some((key) => needs.includes(key))),
  };
}

/** Takes text that matches a pattern. */
export function textLike(pattern: RegExp, name: string): (value: unknown) => string {
  return (value) => {
    if (typeof value === 'string' && pattern.test(value)) return value;
    throw malformed(`the text of ${withArticle(name)}`, value);
  };
}
