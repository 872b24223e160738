interface Shared {
  revision: number;
  readonly values: Map<string, unknown>;
}

let found: Shared | undefined;

function findShared(): Shared {
  const key = Symbol.for('json-io-ts.shared');
  found = (Reflect.get(globalThis, key) as Shared | undefined) ?? { revision: 0, values: new Map() };
  // Where the global object is frozen this fails, and each copy keeps its own state.
  Reflect.defineProperty(globalThis, key, { value: found });
  return found;
}

/** State that the ESM and the CommonJS copy of the library share, made on first use. */
export function sharedState<T>(key: string, create: () => T): T {
  const { values } = found ?? findShared();
  if (!values.has(key)) values.set(key, create());
  return values.get(key) as T;
}

/** The shared state under a key, if any copy has made it. */
export function sharedStateIfAny<T>(key: string): T | undefined {
  return (found ?? findShared()).values.get(key) as T | undefined;
}

/** A number that changes with every registration. What is worked out from one holds only while it stays the same. */
export function currentRevision(): number {
  return (found ?? findShared()).revision;
}

/** Makes everything that was worked out from earlier registrations stale. */
export function bumpRevision(): void {
  (found ?? findShared()).revision++;
}
