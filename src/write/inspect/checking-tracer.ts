import { asUnplacedErrorOf, UnplacedError } from '../../base/unplaced-error.js';
import { describeValue, withArticle } from '../../base/wording.js';
import { goesByBaseType } from '../describe/describers.js';
import { NO_NODE, SlotKind } from '../model/graph.js';
import { Entry, Layout, type WriteContext, type WritePlan } from '../model/model.js';
import { SKIPPED } from '../model/stand-ins.js';
import { stepsTo } from '../trace/graph-path.js';
import { Tracer } from '../trace/tracer.js';
import { factoryCyclesIn } from './factory-cycles.js';
import { lossesOf } from './losses.js';
import { overlapsIn } from './overlapping-views.js';
import type { GraphProblem, Problems, Site } from './problems.js';

function skipped(what: string): UnplacedError {
  const remedy = 'Name it with registerValue(), or give the class around it a writer and a factory.';
  return new UnplacedError('UNSUPPORTED_VALUE', `skipUnsupported() leaves out ${what}`, remedy);
}

/** A tracer that notes what it would refuse or drop, and goes on without it. */
export class CheckingTracer extends Tracer {
  private readonly problems: Problems;
  /** For an object that is refused. Like a JsonObject's, it fits any declared type. */
  private readonly blank: Layout;
  private hasBlanks = false;

  constructor(context: WriteContext, problems: Problems) {
    super(context);
    this.problems = problems;
    this.blank = new Layout(context.planOf({}), [], { isVerbatim: true });
  }

  /** A dialect's review is of a graph that is whole. That of `lossless()` joins the views. */
  protected override review(): void {
    const { lossless, showTypeInfo } = this.context.options;
    for (const { node, slot, refusal } of showTypeInfo === 'never' ? [] : factoryCyclesIn(this.graph)) {
      this.problems.add('refused', this.siteOfNode(node), refusal, () => stepsTo(this.graph, node, slot));
    }
    if (lossless) return;
    if (!this.hasBlanks) super.review();
    const loss = new UnplacedError(
      'UNSUPPORTED_VALUE',
      'a view would no longer share its bytes with another',
      'Write with lossless(), which keeps that.',
    );
    for (const { node } of overlapsIn(this.graph).flatMap(({ views }) => views.slice(1))) {
      this.problems.add('dropped', this.siteOfNode(node), loss, () => stepsTo(this.graph, node, undefined));
    }
  }

  override refuse(refusal: UnplacedError): void {
    this.note('refused', this.context.planOf(this.graph.objects.at(this.current)), refusal);
  }

  override refuseAt(slot: number, refusal: UnplacedError): void {
    this.graph.putConstant(slot, null);
    this.noteAt('refused', slot, refusal);
  }

  protected override linkOpaque(value: unknown, slot: number): void {
    const { context } = this;
    super.linkOpaque(value, slot);
    if (context.options.skipUnsupported && (value === SKIPPED || !context.supports(value))) {
      this.noteAt('dropped', slot, skipped(value === SKIPPED ? 'a function' : describeValue(value)));
    }
  }

  override describe(object: object, declaredPlan?: WritePlan): Entry {
    let plan: WritePlan | undefined;
    try {
      plan = declaredPlan ?? this.context.planOf(object);
      const entry = super.describe(object, plan);
      if (!this.context.options.lossless) {
        for (const { refusal } of lossesOf(plan, entry)) this.note('dropped', plan, refusal);
      }
      this.checkEntries(plan, object);
      return entry;
    } catch (thrown) {
      const refusal = asUnplacedErrorOf(thrown, 'taking the object apart');
      if (refusal.code === 'LIMIT_EXCEEDED') throw refusal;
      this.note('refused', plan, refusal);
      this.hasBlanks = true;
      return Object.assign(new Entry(object), { layout: this.blank, content: [] });
    }
  }

  /** The entries that `skipUnsupported()` takes out of a Map or a Set never come to be linked. */
  private checkEntries(plan: WritePlan, object: object): void {
    const { form } = plan.base;
    if (!this.context.options.skipUnsupported || !goesByBaseType(plan) || (form !== 'map' && form !== 'set')) return;
    for (const entry of (object as Set<unknown>).entries()) {
      if (entry.every((part) => this.context.supports(part))) continue;
      this.note('dropped', undefined, skipped(`an entry of ${withArticle(plan.name)}`));
    }
  }

  /** A problem of the object being described. If that is of no class of the user's, the field that holds it counts. */
  private note(kind: GraphProblem['kind'], plan: WritePlan | undefined, refusal: UnplacedError): void {
    const { graph, current } = this;
    const [field] = refusal.steps;
    const isOwn = field !== undefined || (plan?.info !== undefined && plan.lineage.opaque === undefined);
    const site: Site = isOwn ? [plan, field] : this.siteOfNode(current);
    this.problems.add(kind, site, refusal, () => stepsTo(graph, current, undefined));
  }

  private noteAt(kind: GraphProblem['kind'], slot: number, refusal: UnplacedError): void {
    const { graph, current } = this;
    const site = current === NO_NODE ? undefined : this.fieldAt(current, slot - graph.startOf(current));
    this.problems.add(kind, site ?? this.siteOfNode(current), refusal, () => stepsTo(graph, current, slot));
  }

  private fieldAt(node: number, index: number): Site | undefined {
    const { plan, members, isMap } = this.graph.layouts.at(node);
    const { holds, step } = members[index] ?? {};
    return step !== undefined && (holds === 'field' || (holds === 'entry' && !isMap)) ? [plan, step] : undefined;
  }

  /** The nearest field that holds a node, be it inside collections. */
  private siteOfNode(node: number): Site {
    const { graph } = this;
    for (let child = node; child !== NO_NODE && graph.parentOf(child) !== NO_NODE; child = graph.parentOf(child)) {
      const parent = graph.parentOf(child);
      const { members, isMap, plan } = graph.layouts.at(parent);
      const start = graph.startOf(parent);
      const defines = (_: unknown, index: number): boolean =>
        graph.kindAt(start + index) === SlotKind.Definition && graph.indexAt(start + index) === child;
      const site = isMap && plan.isBuiltin ? undefined : this.fieldAt(parent, members.findIndex(defines));
      if (site !== undefined) return site;
    }
    return [undefined, undefined];
  }
}
