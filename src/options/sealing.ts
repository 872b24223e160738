import { defaultAliases } from '../classes/registry/aliases.js';
import type { CommonOptions, Fields, ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { STRATEGIES } from '../contracts/strategies.js';
import { readStrategiesFor } from './read-strategies.js';
import { writeStrategiesFor } from './write-strategies.js';

const ORIGIN = /* @__PURE__ */ Symbol.for('json-io-ts.options');

/** What a set of options is for. */
export type Direction = 'write' | 'read';

/**
 * How a set of options came about. It is their brand, and lets a builder tell choices from defaults. Other releases
 * read it too, so it only ever gains properties.
 */
export interface Origin<Options> {
  /** Ends in the direction. The first release refuses options where this says more, and quotes it. */
  readonly direction: `${string}${Direction}`;
  /** The default options of the time. Undefined if these are default options. */
  readonly defaults?: Options;
  /** What the builder's methods set. */
  readonly choices?: Partial<Options>;
  /** How many default aliases their release has. The first release does not say. */
  readonly aliasCount?: number;
}

/** The settings that the first release does not have, and would ignore. Later releases refuse what they lack. */
const LATER_SETTINGS = ['lossless', 'json5', 'truncateDates', 'dialect'];

/** What the options of an origin are for. */
export function directionOf({ direction }: Origin<unknown>): Direction {
  return direction === 'write' || direction.endsWith(' write') ? 'write' : 'read';
}

/** Brands and freezes settings whose collections are frozen already. */
export function seal<Options extends CommonOptions>(settings: Options, origin: Origin<Options>): Options {
  // An object spread from several others can be slow to read, and one made from its entries is not.
  const options: CommonOptions = Object.fromEntries(Object.entries(settings)) as Options;
  const side = directionOf(origin);
  const isLater = LATER_SETTINGS.some((name) => (origin.choices as Fields | undefined)?.[name]);
  const direction = isLater ? `a newer release's ${side}` : side;
  const strategies =
    side === 'write' ? writeStrategiesFor(options as WriteOptions) : readStrategiesFor(options as ReadOptions);
  Object.defineProperties(options, {
    [ORIGIN]: { value: Object.freeze({ ...origin, direction, aliasCount: defaultAliases().length }) },
    [STRATEGIES]: { value: strategies },
  });
  return Object.freeze(options) as Options;
}

/** The origin of options that `build()` made, in any copy of the library. */
export function originOf<Options>(options: Options): Origin<Options> | undefined {
  return (options as { [ORIGIN]?: Origin<Options> })[ORIGIN];
}
