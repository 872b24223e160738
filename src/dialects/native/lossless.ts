import { formatPath } from '../../base/path.js';
import { SYMBOL_KEYED } from '../../classes/added-types.js';
import { SymbolKeyed } from '../../classes/own-properties.js';
import { checkDistinct } from '../../write/describe/field-checks.js';
import { payloadMember } from '../../write/describe/members.js';
import type { WriteDialect } from '../../write/dialect.js';
import { factoryCyclesIn } from '../../write/inspect/factory-cycles.js';
import { lossesOf } from '../../write/inspect/losses.js';
import { joinViews, overlapsIn } from '../../write/inspect/overlapping-views.js';
import { LayoutCache } from '../../write/model/layout-cache.js';
import { type Describer, type Entry, Layout, member, type WritePlan } from '../../write/model/model.js';
import { checkedAddedName } from '../../write/plan/type-tags.js';
import { stepsTo } from '../../write/trace/graph-path.js';

function describeSymbolKeyed({ context }: WritePlan): Describer {
  // To the rest of the writer this is no instance of a class, which a user could do something about.
  const plan = context.planOf({});
  const tag = context.tagNamed(checkedAddedName(context, SYMBOL_KEYED));
  const layouts = new LayoutCache(
    (keys) =>
      new Layout(
        plan,
        keys.map((key) => payloadMember(plan, key)),
        { tag, keepsType: true },
      ),
  );
  return (entry) => {
    entry.layout = layouts.for(Object.keys(entry.object));
    entry.content = Object.values(entry.object);
  };
}

/** Makes the function that adds symbol-keyed properties to an entry, each under the text of its symbol. */
function symbolAdder(plan: WritePlan): (entry: Entry, symbols: symbol[]) => void {
  const layouts = new WeakMap<Layout, LayoutCache>();
  const holds = plan.isBuiltin && plan.base.form === 'object' ? 'entry' : 'field';
  const layoutsAfter = (layout: Layout): LayoutCache =>
    new LayoutCache((keys) => {
      const members = [...layout.members, ...keys.map((key) => member(key, key, holds))];
      checkDistinct(members);
      const isBareArray = layout.form === 'wrapper';
      const tag = isBareArray ? plan.context.tagNamed('Array') : layout.tag;
      return new Layout(plan, members, { tag, keepsType: isBareArray || layout.keepsType });
    });

  return (entry, symbols) => {
    const { object, layout, content } = entry;
    const added = symbols.map((key) => {
      const { value, enumerable } = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
      return new SymbolKeyed(enumerable ? { key, value } : { key, value, enumerable });
    });
    if (!layouts.has(layout)) layouts.set(layout, layoutsAfter(layout));
    entry.layout = (layouts.get(layout) as LayoutCache).for(symbols.map(String));
    entry.content = [...(layout.form === 'wrapper' ? [content] : (content as unknown[])), ...added];
  };
}

function describeWithoutLoss(plan: WritePlan, describe: Describer): Describer {
  const addSymbols = symbolAdder(plan);
  return (entry, tracer) => {
    describe(entry, tracer);
    const symbols: symbol[] = [];
    for (const { refusal, symbol } of lossesOf(plan, entry)) {
      if (symbol === undefined) tracer.refuse(refusal);
      else symbols.push(symbol);
    }
    if (symbols.length > 0) addSymbols(entry, symbols);
  };
}

/** This library's format, in which whatever cannot be kept is refused. */
export function withoutLoss(dialect: WriteDialect): WriteDialect {
  return {
    ...dialect,
    describerFor: (plan, usual) =>
      plan.class === SymbolKeyed
        ? describeSymbolKeyed(plan)
        : describeWithoutLoss(plan, dialect.describerFor(plan, usual)),
    review(graph) {
      const [cycle] = factoryCyclesIn(graph);
      if (cycle) throw cycle.refusal.withPlace({ path: formatPath(stepsTo(graph, cycle.node, cycle.slot)) });
      for (const overlap of overlapsIn(graph)) joinViews(graph, overlap);
    },
  };
}
