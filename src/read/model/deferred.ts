/** A value that does not exist yet: an object defined later in the text, or one that a factory is still to build. */
export class Deferred {
  value: unknown = undefined;
  isSettled = false;
  /** The one that this takes its value from, if any. */
  source: Deferred | undefined = undefined;
  private waiters: ((value: unknown) => void)[] | undefined = undefined;

  /** Calls back with the value: now if there is one. */
  whenSettled(waiter: (value: unknown) => void): void {
    if (this.isSettled) waiter(this.value);
    else if (this.waiters === undefined) this.waiters = [waiter];
    else this.waiters.push(waiter);
  }

  /** Settles this with another's value, once there is one. */
  follow(source: Deferred, adapt: (value: unknown) => unknown = (value) => value): this {
    this.source = source;
    source.whenSettled((value) => this.settle(adapt(value)));
    return this;
  }

  /** Settles this with a value, or follows it if that is deferred too. */
  become(value: unknown): void {
    if (value instanceof Deferred) this.follow(value);
    else this.settle(value);
  }

  /** The one at the start of those that follow one another. */
  origin(): Deferred {
    return this.source?.origin() ?? this;
  }

  settle(value: unknown): void {
    this.value = value;
    this.isSettled = true;
    if (this.waiters !== undefined) for (const waiter of this.waiters) waiter(value);
    this.waiters = undefined;
  }
}

/** The value itself, or what a settled {@link Deferred} stands for. */
export function settled(value: unknown): unknown {
  return value instanceof Deferred && value.isSettled ? value.value : value;
}

/** Replaces the deferred ones among values as they settle, and then calls back: now if there is none. */
export function whenAllSettled(values: unknown[], done: () => void): void {
  let left = 1;
  values.forEach((deferred, index) => {
    if (!(deferred instanceof Deferred)) return;
    left++;
    deferred.whenSettled((value) => {
      values[index] = value;
      if (--left === 0) done();
    });
  });
  if (--left === 0) done();
}
