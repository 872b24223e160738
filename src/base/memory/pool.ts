/** Keeps one object from each call for the next. Calls that overlap, or run inside one another, make their own. */
export class Pool<T> {
  private readonly create: () => T;
  private spare: T | undefined = undefined;

  constructor(create: () => T) {
    this.create = create;
  }

  take(): T {
    const taken = this.spare ?? this.create();
    this.spare = undefined;
    return taken;
  }

  /** Takes back an object that is as good as new, and must not be used afterwards. */
  put(object: T): void {
    this.spare = object;
  }
}
