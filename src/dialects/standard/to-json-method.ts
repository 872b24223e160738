import { isObject } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { goesByBaseType } from '../../write/describe/describers.js';
import { checkDistinct } from '../../write/describe/field-checks.js';
import { keepsField } from '../../write/describe/field-rules.js';
import { memberFor } from '../../write/describe/fields.js';
import { wrapperLayout } from '../../write/describe/members.js';
import { LayoutCache } from '../../write/model/layout-cache.js';
import { type Describer, Entry, Layout, member, type WritePlan } from '../../write/model/model.js';

/** A `toJSON` may give an object that has a `toJSON` in turn, but not without end. */
const LONGEST_CHAIN = 100;

let chainLength = 0;

/** Writes what an object's `toJSON` gives, if it has one. */
export function preferToJson(plan: WritePlan, describe: Describer): Describer {
  const replaced = wrapperLayout(plan, 'value');
  const asOwnFields = fieldsUnderRulesOf(plan);
  return (entry, tracer) => {
    const { toJSON } = entry.object as { toJSON?: unknown };
    const result: unknown = typeof toJSON === 'function' ? toJSON.call(entry.object) : entry.object;
    if (result === entry.object) return describe(entry, tracer);
    entry.layout = replaced;
    entry.content = result;
    const inner = isObject(result) && !plan.keepsAllFields ? plan.context.planOf(result) : undefined;
    if (inner === undefined || !hasOnlyFields(inner)) return;

    const given = new Entry(result as object);
    try {
      if (++chainLength > LONGEST_CHAIN)
        throw new UnplacedError('CYCLE', 'toJSON gives objects with a toJSON without end');
      inner.describe(given, tracer);
    } finally {
      chainLength--;
    }
    if (given.layout.form === 'fields') asOwnFields(entry, given);
    else if (given.layout.members[0].holds === 'field') entry.content = given.content;
  };
}

function hasOnlyFields(plan: WritePlan): boolean {
  const { base, refusal, writer } = plan;
  const isRecord =
    goesByBaseType(plan) && (base.form === 'object' || (base.form === 'value' && base.hasFields === true));
  return refusal === undefined && (isRecord || writer !== undefined);
}

/**
 * Makes the function that describes an object by the fields of what its `toJSON` gave, as if they were its own. A
 * declared type holds only for a value that was passed on as it is, since `toJSON` is there to convert.
 */
function fieldsUnderRulesOf(plan: WritePlan): (entry: Entry, given: Entry) => void {
  const layouts = new WeakMap<Layout, LayoutCache>();
  const layoutsFor = ({ members }: Layout): LayoutCache =>
    new LayoutCache((converted) => {
      const indexes = [...members.keys()].filter((index) => keepsField(plan, members[index].step as string));
      const kept = indexes.map((index) => {
        const { key, step, expected } = members[index];
        const own = memberFor(plan, step as string, (spelled) => spelled);
        const declared = converted.includes(step as string) ? undefined : own.expected;
        return member(key === step ? own.key : key, step, 'field', expected ?? declared);
      });
      checkDistinct(kept);
      return new Layout(plan, kept, { gather: (values) => indexes.map((index) => (values as unknown[])[index]) });
    });

  return (entry, { layout, content }) => {
    const isConverted = (field: string, index: number): boolean =>
      plan.info?.fields.get(field)?.type !== undefined &&
      !Object.is(Object.getOwnPropertyDescriptor(entry.object, field)?.value, (content as unknown[])[index]);
    if (!layouts.has(layout)) layouts.set(layout, layoutsFor(layout));
    entry.layout = (layouts.get(layout) as LayoutCache).for(
      layout.members.map(({ step }) => step as string).filter(isConverted),
    );
    entry.content = entry.layout.gather?.(content as unknown[]);
  };
}
