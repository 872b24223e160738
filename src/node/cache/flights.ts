import { AsyncLocalStorage } from 'node:async_hooks';
import { JsonIoError } from '../../base/error.js';
import { quote } from '../../base/wording.js';
import { ignore } from '../../stream/failures.js';
import { Transfer } from '../../stream/transfer.js';
import type { StreamControl } from '../../stream/types.js';

/** Looks a value up or computes it. `isWanted` turns false once the result must no longer be stored. */
export type Task = (
  compute: () => Promise<unknown>,
  control: StreamControl,
  isWanted: () => boolean,
) => Promise<unknown>;

/** What a caller asks for. */
interface Request {
  /** The same for all who may share a run. */
  readonly name: string;
  /** What messages call it. */
  readonly key: string;
  readonly compute: () => unknown;
  readonly task: Task;
}

interface Caller {
  readonly control: StreamControl | null | undefined;
  /** The callers of the flight whose computation made this call, who therefore wait for it too. */
  readonly waiting: Callers | undefined;
}

type Callers = Set<Caller>;

interface Flight {
  readonly outcome: Promise<unknown>;
  readonly callers: Callers;
}

/** The computation that some code runs in. */
interface Computation {
  readonly callers: Callers;
  /** Whether it stands in for a flight that could not be waited for. */
  readonly isStandIn: boolean;
}

/** Lets concurrent callers share one run of a task. Each keeps its own signal. */
export class Flights {
  private readonly current = new Map<string, Flight>();
  private readonly context = new AsyncLocalStorage<Computation>();
  private computations = 0;

  /** Joins the run under way for this name, or starts one. */
  async join(request: Request, control: StreamControl | null | undefined): Promise<unknown> {
    const { name } = request;
    const transfer = new Transfer(control);
    transfer.check();
    const around = this.context.getStore();
    const flight = this.current.get(name) ?? this.start(request);
    if (around !== undefined && waitsFor(flight.callers, around.callers)) {
      return transfer.race(this.standIn(request, around));
    }
    const caller = { control, waiting: around?.callers };
    flight.callers.add(caller);
    try {
      return await transfer.race(flight.outcome);
    } finally {
      flight.callers.delete(caller);
      // Also when all have given up, so that a task that hangs does not hold later callers.
      if (flight.callers.size === 0 && this.current.get(name) === flight) this.current.delete(name);
    }
  }

  /** Disowns the run for a name. Its callers still get its result, and later callers start their own. */
  disown(name: string): void {
    this.current.delete(name);
  }

  /** Disowns every run whose name begins like this. */
  disownAll(prefix: string): void {
    for (const name of this.current.keys()) if (name.startsWith(prefix)) this.current.delete(name);
  }

  private start({ name, compute, task }: Request): Flight {
    const callers: Callers = new Set();
    const onProgress = (bytes: number): void => {
      for (const { control } of callers) control?.onProgress?.(bytes);
    };
    const isWanted = (): boolean => this.current.get(name)?.callers === callers;
    const running = task(() => this.compute(compute, { callers, isStandIn: false }), { onProgress }, isWanted);
    const outcome = running.finally(() => isWanted() && this.disown(name));
    outcome.catch(ignore);
    const flight = { outcome, callers };
    this.current.set(name, flight);
    return flight;
  }

  /** A call that would wait for itself computes on its own. If that asks again, it would never end. */
  private standIn({ key, compute }: Request, { callers, isStandIn }: Computation): Promise<unknown> {
    if (!isStandIn) return this.compute(compute, { callers, isStandIn: true });
    const problem = `the value of the key ${quote(key)} is needed to compute itself`;
    throw new JsonIoError('CYCLE', `${problem}. Compute values that need each other together, under one key.`);
  }

  private async compute(compute: () => unknown, computation: Computation): Promise<unknown> {
    this.computations++;
    try {
      return await this.context.run(computation, compute);
    } finally {
      // Before Node 24, an enabled context slows every promise of the process.
      if (--this.computations === 0) this.context.disable();
    }
  }
}

/** Whether the flight with the first callers is the one with the second, or waits for it through any others. */
function waitsFor(flight: Callers, other: Callers): boolean {
  const reached = new Set([other]);
  for (const callers of reached) for (const { waiting } of callers) if (waiting !== undefined) reached.add(waiting);
  return reached.has(flight);
}
