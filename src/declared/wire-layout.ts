import { isObject } from '../base/properties.js';
import type { TypeConstraint } from '../classes/type-constraint.js';
import { Layout, member, type WriteContext, type WritePlan } from '../write/model/model.js';

const layouts = /* @__PURE__ */ new WeakMap<WritePlan, WeakMap<object, Layout>>();

/** The layout of a value that a converter has turned into one of the type `wire`. It goes bare unless it is shared. */
export function wireLayout(
  context: WriteContext,
  value: unknown,
  wire: TypeConstraint | undefined,
  isInlined: boolean,
): Layout {
  // The plan keeps the value's class, which the other places that hold it may declare.
  const plan = context.planOf(isObject(value) ? value : {});
  const byWire = layouts.get(plan) ?? new WeakMap<object, Layout>();
  let layout = byWire.get(wire ?? plan);
  if (layout?.plan.isInlined !== isInlined) {
    const members = [member('value', undefined, 'field', wire)];
    layout = new Layout({ ...plan, isInlined, version: undefined }, members, { form: 'wrapper', tag: undefined });
    layouts.set(plan, byWire.set(wire ?? plan, layout));
  }
  return layout;
}
