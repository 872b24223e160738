/** Something to do, in both of its forms. */
interface Step {
  blocking(): unknown;
  concurrent(): Promise<unknown>;
}

/**
 * A procedure that is written once, with `yield*` in place of `await`, and then run by either {@link runSync} or
 * {@link runAsync}. It keeps the crash safety of `saveGraph` and `saveGraphSync` in one copy.
 */
export type Steps<T = void> = Generator<Step, T, unknown>;

/** A procedure of one step. */
export function* step<T>(blocking: () => T, concurrent: () => Promise<T>): Steps<T> {
  return (yield { blocking, concurrent }) as T;
}

/** A step that waits for a promise, in a procedure that only {@link runAsync} runs. */
export function awaited<T>(promise: Promise<T>): Steps<T> {
  const cannotBlock = (): never => {
    throw new TypeError('a blocking procedure cannot wait for a promise');
  };
  return step(cannotBlock, () => promise);
}

/** Lets some time pass. */
export function pause(ms: number): Steps {
  return step<void>(
    () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms),
    () => new Promise((resolve) => setTimeout(resolve, ms)),
  );
}

/** Does `work` on this thread while `steps` are with the thread pool, and ends only when both have. */
export function alongside<T>(steps: Steps, work: () => T): Steps<T> {
  return step(
    () => {
      runSync(steps);
      return work();
    },
    async () => {
      const running = runAsync(steps);
      try {
        return work();
      } finally {
        await running;
      }
    },
  );
}

/** Runs a procedure to its end, blocking the thread. */
export function runSync<T>(steps: Steps<T>): T {
  let state = steps.next();
  while (!state.done) {
    let result: unknown;
    try {
      result = state.value.blocking();
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(result);
  }
  return state.value;
}

/** Runs a procedure without blocking. Its code up to the first step runs at once. */
export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  let state = steps.next();
  while (!state.done) {
    state = await state.value.concurrent().then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    );
  }
  return state.value;
}
