import { changeableGlobals } from './platform.js';
import { currentRevision } from './shared-state.js';

/** Remembers what is worked out from a set of options, until a registration or a new global may have changed the answer. */
export function cachedPerOptions<Options extends object, T>(create: (options: Options) => T): (options: Options) => T {
  const cache = new WeakMap<Options, { options: Options; revision: number; value: T }>();
  let last: ReturnType<typeof cache.get>;
  return (options) => {
    changeableGlobals();
    const revision = currentRevision();
    if (last?.options !== options) last = cache.get(options);
    if (last === undefined || last.revision !== revision) {
      last = { options, revision, value: create(options) };
      cache.set(options, last);
    }
    return last.value;
  };
}
