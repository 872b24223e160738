import type { CommonOptions, Fields } from '../contracts/specs-and-options.js';
import { originOf } from './sealing.js';

const MOST_REMEMBERED = 16;
/** What these callbacks say of a class is kept with the options, so only fresh options ask them afresh. */
const ASKED_ONCE = ['fieldFilters', 'accessorFactories', 'methodFilters'];

const recent: WeakRef<CommonOptions>[] = [];

/**
 * The options that were built lately from the same defaults and choices, or else new ones. What is learned about
 * classes is kept by options, so a program that builds its options for each call then learns it only once.
 */
export function recentOrNew<Options extends CommonOptions>(
  defaults: Options,
  choices: Partial<Options>,
  implied: Partial<Options>,
  build: () => Options,
): Options {
  const asksOnce = typeof choices.namingStrategy === 'function' || ASKED_ONCE.some((name) => name in choices);
  if (asksOnce || typeof WeakRef !== 'function') return build();
  // A dialect for writing is implied by a call that leaves no choice behind.
  const dialect = (choices as Fields).dialect ?? (implied as Fields).dialect ?? 'json-io-ts';
  for (const reference of recent) {
    const options = reference.deref() as Options | undefined;
    const origin = options && originOf(options);
    if (origin?.defaults !== defaults || (options as unknown as Fields).dialect !== dialect) continue;
    if (haveSameChoices(origin.choices as Fields, choices)) return options as Options;
  }
  const options = build();
  if (recent.unshift(new WeakRef(options)) > MOST_REMEMBERED) recent.pop();
  return options;
}

function haveSameChoices(one: Fields, other: Fields): boolean {
  const names = Object.keys(one);
  if (names.length !== Object.keys(other).length) return false;
  // The user's own values must be the very same. The builder's collections around them are made anew each time.
  return names.every((name) => name in other && areAlike(one[name], other[name], name === 'customOptions' ? 2 : 4));
}

function areAlike(one: unknown, other: unknown, levels: number): boolean {
  if (Object.is(one, other)) return true;
  if (levels === 0 || !isCollection(one) || !isCollection(other)) return false;
  const [members, others] = [[...one], [...other]];
  return members.length === others.length && members.every((each, index) => areAlike(each, others[index], levels - 1));
}

function isCollection(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Map || value instanceof Set;
}
