import type { CommonOptions } from './specs-and-options.js';

/** Not from `Symbol.for`: strategies are code, which each copy of the library attaches for itself. */
export const STRATEGIES = /* @__PURE__ */ Symbol('strategies');

/** The code that the options bring with them, such as a dialect. The engine imports none of it. */
export function strategiesOf<Strategies>(options: CommonOptions): Strategies {
  return (options as unknown as { [STRATEGIES]: Strategies })[STRATEGIES];
}
