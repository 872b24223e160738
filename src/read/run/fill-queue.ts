import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Filler, Reader } from '../model/reader.js';

interface Job {
  readonly fill: Filler<never, never>;
  readonly slot: number;
  readonly target: unknown;
  readonly how: unknown;
  readonly expected: TypeConstraint | undefined;
  next: Job | undefined;
}

/** The containers that are still to be filled, one level after another. */
export class FillQueue {
  private first: Job | undefined = undefined;
  private last: Job | undefined = undefined;

  add<Target, How>(
    fill: Filler<Target, How>,
    slot: number,
    target: Target,
    how: How,
    expected: TypeConstraint | undefined,
  ): void {
    const job = { fill, slot, target, how, expected, next: undefined };
    if (this.first === undefined) this.first = job;
    else (this.last as Job).next = job;
    this.last = job;
  }

  /** Runs the jobs, and those that they add. */
  run(reader: Reader): void {
    for (let job = this.first; job !== undefined; job = this.first) {
      this.first = job.next;
      // A job that the collector has taken for old would keep all later ones alive.
      job.next = undefined;
      job.fill(reader, job.slot, job.target as never, job.how as never, job.expected);
    }
  }
}
