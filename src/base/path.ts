import { escapeInvisible } from './wording.js';

/** One step down from a container: a key or an index. */
export type PathStep = string | number;

const bareKey = (): RegExp => /^[@$_\p{L}][$_\p{L}\p{N}]*$/u;
const KEPT_AT_EACH_END = 90;

/** Spells steps from the root as `$.staff[3].boss`. */
export function formatPath(steps: readonly PathStep[]): string {
  return `$${steps.map(formatStep).join('')}`;
}

function formatStep(step: PathStep): string {
  if (typeof step === 'number') return `[${step}]`;
  return bareKey().test(step) ? `.${step}` : `[${escapeInvisible(JSON.stringify(step))}]`;
}

/** Cuts the middle out of a path that is too long for a message. */
export function shortenPath(path: string): string {
  if (path.length <= 2 * KEPT_AT_EACH_END + 1) return path;
  return `${path.slice(0, KEPT_AT_EACH_END)}…${path.slice(-KEPT_AT_EACH_END)}`;
}
