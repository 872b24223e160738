import { PagedList } from '../../base/memory/paged-list.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Filler, Reader } from '../model/reader.js';

interface Job {
  readonly fill: Filler<never, never>;
  readonly slot: number;
  readonly target: unknown;
  readonly how: unknown;
  readonly expected: TypeConstraint | undefined;
}

const VALUES_PER_JOB = 5;

/** The containers that are still to be filled, one level after another. */
export class FillQueue {
  /** The first job of the next level, and in a chain or a small message the only one. */
  private first: Job | undefined = undefined;
  /** The others lie flat, so that width costs the collector nothing. */
  private others: PagedList<unknown> | undefined = undefined;
  private emptied: PagedList<unknown> | undefined = undefined;

  add<Target, How>(
    fill: Filler<Target, How>,
    slot: number,
    target: Target,
    how: How,
    expected: TypeConstraint | undefined,
  ): void {
    if (this.first === undefined) {
      this.first = { fill, slot, target, how, expected };
      return;
    }
    this.others ??= new PagedList();
    const { others } = this;
    others.push(fill);
    others.push(slot);
    others.push(target);
    others.push(how);
    others.push(expected);
  }

  /** Runs the jobs, and those that they add. */
  run(reader: Reader): void {
    for (let job = this.first; job !== undefined; job = this.first) {
      const { others } = this;
      this.first = undefined;
      this.others = this.emptied;
      job.fill(reader, job.slot, job.target as never, job.how as never, job.expected);
      if (others !== undefined) runAll(reader, others);
      this.emptied = others;
    }
  }
}

function runAll(reader: Reader, jobs: PagedList<unknown>): void {
  for (let at = 0; at < jobs.length; at += VALUES_PER_JOB) {
    const fill = jobs.at(at) as Filler<unknown, unknown>;
    fill(reader, jobs.at(at + 1) as number, jobs.at(at + 2), jobs.at(at + 3), jobs.at(at + 4) as TypeConstraint);
  }
  jobs.clear();
}
