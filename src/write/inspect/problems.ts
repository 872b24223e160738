import { formatPath, type PathStep } from '../../base/path.js';
import type { UnplacedError } from '../../base/unplaced-error.js';

/** One thing that stands between a graph and its coming back whole, wherever it occurs in one field of one class. */
export interface GraphProblem {
  /** The write fails, or a cycle cannot be built; or the write leaves something out; or a reader has not been given the class. */
  readonly kind: 'refused' | 'dropped' | 'unregistered';
  /** The first place. */
  readonly path: string;
  /** How many places there are. */
  readonly count: number;
  /** What is wrong at the first place, and what to do. */
  readonly message: string;
}

/** What problems are counted by: a class or a plan, and a field of it. */
export type Site = readonly [owner: object | undefined, field: PathStep | undefined];

/** Collects problems, with one entry for each site. */
export class Problems {
  readonly list: { -readonly [Key in keyof GraphProblem]: GraphProblem[Key] }[] = [];
  private readonly bySite = new Map<object | undefined, Map<string, { count: number }>>();

  /** A path costs as much as it is deep, so `stepsTo` is asked only for the first place. */
  add(kind: GraphProblem['kind'], [owner, field]: Site, refusal: UnplacedError, stepsTo: () => PathStep[]): void {
    const byField = this.bySite.get(owner) ?? new Map();
    this.bySite.set(owner, byField);
    const key = JSON.stringify([kind, refusal.code, field]);
    if (!byField.has(key)) {
      const path = formatPath(stepsTo().concat(refusal.steps));
      this.list.push({ kind, path, count: 0, message: refusal.withPlace({ path }).message });
      byField.set(key, this.list.at(-1));
    }
    byField.get(key).count++;
  }
}
