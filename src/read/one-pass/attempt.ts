import type { TypeConstraint } from '../../classes/type-constraint.js';
import { isCursorInUse } from '../../parse/scan/cursor.js';
import { MOST_BYTES_PER_UNIT, utf8Size } from '../../parse/utf8.js';
import type { ReadContext } from '../model/plans.js';
import { readText } from './read-text.js';
import { StepTable } from './step-table.js';

/** A longer text could hold an array longer than an engine's longest. */
const LONGEST_TEXT = 1 << 27;
const MOST_SKIPPED = 63;

/** Documents tend to be alike. After some in a row that the reader gave up on, it is spared ever more of the next. */
interface Attempts {
  readonly steps: StepTable;
  pause: number;
  skipsLeft: number;
}

const attemptsByContext = /* @__PURE__ */ new WeakMap<ReadContext, Attempts>();

/** Whether the options let one pass try any text. */
export function suitsOnePass({ allowsNativeParse, hasPlainDates, tracksNumbers }: ReadContext): boolean {
  return allowsNativeParse && hasPlainDates && !tracksNumbers;
}

/** Whether the options and the size of a text let one pass try it. */
export function allowsOnePass(text: string, context: ReadContext): boolean {
  const { maxInputSize } = context.options;
  const isWithinLimits =
    text.length <= LONGEST_TEXT &&
    (MOST_BYTES_PER_UNIT * text.length <= maxInputSize || utf8Size(text) <= maxInputSize);
  return isWithinLimits && suitsOnePass(context) && !isCursorInUse();
}

/** The value of a text, if one pass can read it; undefined for any other. @optional */
export function readInOnePass(text: string, context: ReadContext, expected: TypeConstraint | undefined): unknown {
  if (!allowsOnePass(text, context)) return undefined;
  let attempts = attemptsByContext.get(context);
  if (attempts === undefined) {
    attempts = { steps: new StepTable(context), pause: 0, skipsLeft: 0 };
    attemptsByContext.set(context, attempts);
  }
  if (attempts.skipsLeft-- > 0) return undefined;
  attempts.skipsLeft = 0;
  try {
    const value = readText(text, attempts.steps, expected);
    attempts.pause = 0;
    return value;
  } catch {
    // The general reader says what is wrong, and where.
    attempts.skipsLeft = attempts.pause;
    attempts.pause = Math.min(2 * attempts.pause + 1, MOST_SKIPPED);
    return undefined;
  }
}
