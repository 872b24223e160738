import { isObject } from '../../base/properties.js';
import { callUser } from '../../base/unplaced-error.js';
import type { ConversionRun } from '../convert/conversions.js';
import type { ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';

/** An instance whose `afterRead` hooks are still to run. */
export interface PendingHooks {
  readonly plan: ReadPlan;
  readonly instance: unknown;
  /** Its place in the document, or that of the object which had it converted. */
  readonly slot: number;
  readonly run: ConversionRun | undefined;
}

/** Runs the hooks. Children come before their parents, and otherwise the order is that of the text. @optional */
export function runHooks(document: Reader, pending: PendingHooks[], superseded?: ReadonlySet<unknown>): void {
  const { ends } = document.tape;
  pending.sort((one, other) => ends[one.slot] - ends[other.slot] || other.slot - one.slot);
  // A factory may give an instance that has been read by itself, as one from resolver.convert() has.
  const hooksRun = new Map<unknown, unknown[]>();
  for (const { plan, instance } of pending) if (plan.factory && isObject(instance)) hooksRun.set(instance, []);
  for (const { plan, instance, slot, run } of pending) {
    if (run?.hasFailed || superseded?.has(instance)) continue;
    document.slot = slot;
    const earlier = hooksRun.size === 0 ? undefined : hooksRun.get(instance);
    const hooks = (plan.info?.afterRead ?? []).filter((hook) => !earlier?.includes(hook));
    earlier?.push(...hooks);
    for (const hook of hooks) callUser(`afterRead of ${plan.name}`, () => hook(instance));
  }
}
