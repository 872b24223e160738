import { malformed, UnplacedError } from '../../base/unplaced-error.js';
import { withArticle } from '../../base/wording.js';
import type { Class } from '../../contracts/class.js';
import { callBase, constructAs, globalNamed, type ValueType } from '../builtin.js';
import { textOf } from './primitives.js';

type TemporalClass = Class & { from(text: string): object };

const TEMPORAL_NAMES = [
  'Instant',
  'ZonedDateTime',
  'PlainDate',
  'PlainTime',
  'PlainDateTime',
  'PlainYearMonth',
  'PlainMonthDay',
  'Duration',
];

/** Runs one of the platform's parsers, whose errors would not say where the text came from. */
function parseAs<T>(name: string, text: string, parse: () => T): T {
  try {
    return parse();
  } catch (cause) {
    throw malformed(`the text of ${withArticle(name)}`, text, undefined, cause);
  }
}

function textType(
  name: string,
  base: Class<object> | undefined,
  parse: (text: string, target: Class) => object,
): ValueType {
  return {
    form: 'value',
    name,
    class: base,
    needs: ['value'],
    write: (value: object) => ({ value: callBase(base as Class, 'toString', value) }),
    create({ value }, target) {
      if (base === undefined) {
        throw new UnplacedError(
          'UNKNOWN_TYPE',
          `this runtime has no ${name}`,
          'Install a global polyfill before reading.',
        );
      }
      const text = textOf(value);
      return parseAs(name, text, () => parse(text, target));
    },
  };
}

/** RegExp, URL and URLSearchParams: objects that their text describes in full. */
export function textValueTypes(): ValueType[] {
  return [
    {
      form: 'value',
      name: 'RegExp',
      class: RegExp,
      needs: ['value', 'flags'],
      write: ({ source, flags }: RegExp) => ({ value: source, flags }),
      create({ value, flags = '' }, target) {
        const args = [textOf(value), textOf(flags, 'flags')];
        return parseAs('RegExp', `/${args.join('/')}`, () => constructAs(RegExp, args, target));
      },
    },
    ...['URL', 'URLSearchParams'].map((name) => {
      const base = globalNamed<Class<object>>(name) as Class<object>;
      return textType(name, base, (text, target) => constructAs(base, [text], target));
    }),
  ];
}

/** The Temporal types. */
export function temporalTypes(): ValueType[] {
  const temporal = globalNamed<Record<string, TemporalClass>>('Temporal');
  return TEMPORAL_NAMES.map((name) => {
    const base = temporal?.[name] as TemporalClass & Class<object>;
    return textType(`Temporal.${name}`, base, (text, target) =>
      Object.setPrototypeOf(base.from(text), target.prototype),
    );
  });
}
