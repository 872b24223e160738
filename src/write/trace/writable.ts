import { isObject } from '../../base/properties.js';
import { limitExceeded } from '../../base/unplaced-error.js';
import { RawValue } from '../../builtins/raw-value.js';
import { Entry, type TraceInProgress, type WriteContext } from '../model/model.js';

/** Stands in for the tracer where objects are only looked at. It follows no named property of an array. */
const NO_TRACE: TraceInProgress = {
  windowOn: () => undefined,
  adopt: () => false,
  noteEntries: () => {},
  canWrite: () => false,
  refuse(refusal) {
    throw refusal;
  },
};

/** Stops getters and writers that make objects without end. The emitter keeps the exact count, where a Date may go bare. */
export function checkObjectCount(count: number, maxObjectCount: number): void {
  if (count > 2 * maxObjectCount + 1000) throw limitExceeded('maxObjectCount', maxObjectCount);
}

/** The values that are written inside an object. */
export function partsOf(context: WriteContext, object: object): unknown[] {
  const entry = new Entry(object);
  context.planOf(object).describe(entry, NO_TRACE);
  const { members, form } = entry.layout;
  const values = form === 'wrapper' ? [entry.content] : (entry.content as unknown[]);
  return members.flatMap(({ holds }, index) => {
    if (holds === 'field' || holds === 'entry') return [values[index]];
    return Array.isArray(values[index]) ? values[index] : [];
  });
}

/** Finds out whether values can be written with all that they hold. It looks at each object once, however often asked. */
export class WritableCheck {
  private readonly context: WriteContext;
  private readonly verdicts = new Map<object, boolean>();

  constructor(context: WriteContext) {
    this.context = context;
  }

  canWrite(value: unknown): boolean {
    if (!this.isTraced(value)) return this.context.supports(value);
    if (!this.verdicts.has(value)) this.judgeFrom(value);
    return this.verdicts.get(value) === true;
  }

  private isTraced(value: unknown): value is object {
    const { context } = this;
    return (
      isObject(value) && !(value instanceof RawValue) && !context.valueNames?.has(value) && context.supports(value)
    );
  }

  private judgeFrom(root: object): void {
    const { context, verdicts } = this;
    const { skipUnsupported, failOnUnregisteredClass, maxObjectCount } = context.options;
    const holders = new Map<object, object[]>([[root, []]]);
    const unwritable: object[] = [];
    for (const object of holders.keys()) {
      checkObjectCount(holders.size, maxObjectCount);
      try {
        const { tag } = context.planOf(object);
        if (tag?.fault !== undefined || (failOnUnregisteredClass && tag?.isRegistered === false))
          unwritable.push(object);
        for (const part of partsOf(context, object)) {
          if (!this.isTraced(part)) {
            if (!skipUnsupported && !context.supports(part)) unwritable.push(object);
          } else if (verdicts.get(part) === false) unwritable.push(object);
          else if (!verdicts.has(part)) (holders.get(part) ?? holders.set(part, []).get(part))?.push(object);
        }
      } catch {
        unwritable.push(object);
      }
    }
    for (const object of holders.keys()) verdicts.set(object, true);
    for (const object of unwritable) {
      if (!verdicts.get(object)) continue;
      verdicts.set(object, false);
      for (const holder of holders.get(object) ?? []) unwritable.push(holder);
    }
  }
}
