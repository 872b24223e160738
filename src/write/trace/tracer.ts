import { formatPath } from '../../base/path.js';
import { asUnplacedErrorOf, limitExceeded, UnplacedError } from '../../base/unplaced-error.js';
import { RawValue } from '../../builtins/raw-value.js';
import { windowPayload } from '../../builtins/types/binary.js';
import type { Fields, WriteOptions } from '../../contracts/specs-and-options.js';
import { JsonObjectRef, restoreElements } from '../describe/json-objects.js';
import { dialectOf } from '../dialect.js';
import type { Member, TraceInProgress, ViewDescriber, WriteContext } from '../model/model.js';
import { type DescribedEntries, Entry } from '../model/model.js';
import { UnlinkedViews } from './buffer-views.js';
import { ConstantMarker } from './enum-constants.js';
import { Graph, NO_NODE, SKIPPED, SlotKind } from './graph.js';
import { stepsTo } from './graph-path.js';
import { JsonObjectRefs } from './json-object-refs.js';
import { NodeIndex } from './node-index.js';

/** Whether a list needs nothing from the tracer, and so can be written from where it is, however long. */
function holdsOnlyScalars(list: unknown[]): boolean {
  for (let index = 0; index < list.length; index++) {
    // Unlike an index, `at` never leads V8 to box the numbers of the user's array for good.
    const value = list.at(index);
    if (typeof value === 'object' ? value !== null : typeof value === 'function' || typeof value === 'symbol') {
      return false;
    }
  }
  return true;
}

/**
 * Finds every object of a graph, which of them are shared, and where each is defined. It goes breadth first and
 * in the order of the text, so the first place where it meets an object is the shallowest.
 */
export class Tracer implements TraceInProgress {
  private readonly context: WriteContext;
  private readonly options: WriteOptions;
  private readonly graph = Graph.take();
  private readonly index = new NodeIndex(this.graph);
  /** The node being described or linked, and the slot of the value in it that was refused. */
  private current = NO_NODE;
  private culprit: number | undefined = undefined;
  private unlinkedViews: UnlinkedViews | undefined = undefined;
  private constants: ConstantMarker | undefined = undefined;
  private jsonObjectRefs: JsonObjectRefs | undefined = undefined;

  constructor(context: WriteContext) {
    this.context = context;
    this.options = context.options;
  }

  /** Traces a value. The caller should release the graph when it is done with it. */
  trace(root: unknown, described: DescribedEntries | undefined): Graph {
    const { graph } = this;
    try {
      this.link(root, graph.addSlots(1));
      for (let node = 0; node < graph.objects.length || this.defineOrphan(); node++) {
        this.current = node;
        this.expand(node, described?.entryAt(node) ?? this.describe(graph.objects.at(node)));
      }
    } catch (thrown) {
      const refusal = asUnplacedErrorOf(thrown, 'taking the object apart');
      throw refusal.withPlace({ path: formatPath(stepsTo(graph, this.current, this.culprit).concat(refusal.steps)) });
    }
    if (graph.hasInlined && this.options.cycleSupport) this.shareChildrenOfInlined();
    dialectOf(this.options).review?.(graph);
    return graph;
  }

  windowOn(view: ArrayBufferView, describeAgain: ViewDescriber): Fields | undefined {
    if (!this.options.cycleSupport || !dialectOf(this.options).hasWindows) return undefined;
    if (this.index.find(view.buffer) !== undefined) return windowPayload(view);
    this.unlinkedViews ??= new UnlinkedViews(this.graph);
    this.unlinkedViews.add(view.buffer, { node: this.current, describeAgain });
    return undefined;
  }

  adopt(id: number | undefined): boolean {
    const { graph } = this;
    graph.keptIds ??= new Map();
    graph.takenIds ??= new Set();
    if (id === undefined || graph.takenIds.has(id)) return false;
    graph.takenIds.add(id);
    graph.keptIds.set(this.current, id);
    graph.share(this.current);
    return true;
  }

  private describe(object: object): Entry {
    const entry = new Entry(object);
    this.context.planOf(object).describe(entry, this);
    return entry;
  }

  private expand(node: number, entry: Entry): void {
    const { graph } = this;
    if (entry.layout.plan.isInlined) graph.hasInlined = true;
    if (entry.layout.declaresConstants || this.constants !== undefined) {
      this.constants ??= new ConstantMarker(this.context);
      this.constants.mark(entry);
    }
    const { members, form } = entry.layout;
    const start = graph.layOut(node, entry.layout);
    if (form === 'wrapper') this.linkMember(members[0], entry.content, start, entry.object);
    else {
      const values = entry.content as unknown[];
      for (let index = 0; index < values.length; index++) {
        this.linkMember(members[index], values[index], start + index, entry.object);
      }
    }
    this.unlinkedViews?.openWindows();
  }

  private linkMember({ holds }: Member, value: unknown, slot: number, owner: object): void {
    if (holds === 'field' || holds === 'entry') this.link(value, slot);
    else this.linkList(value as unknown[], slot, value === owner);
  }

  /** A typed array stays where it is, as does an array of the user's that holds only scalars. */
  private linkList(list: unknown[], slot: number, isUsers: boolean): void {
    const { graph } = this;
    const isRestored = isUsers && graph.keptIds !== undefined;
    if (!Array.isArray(list) || (isUsers && !isRestored && holdsOnlyScalars(list))) {
      graph.putValue(slot, list);
      return;
    }
    const values = isRestored ? restoreElements(list) : list;
    const { length } = values;
    const first = graph.putList(slot, length);
    for (let index = 0; index < length; index++) this.link(values.at(index), first + index);
  }

  /** Fills a slot with what stands for a value. */
  private link(value: unknown, slot: number): void {
    const { graph } = this;
    if (typeof value === 'number') graph.put(slot, SlotKind.Number, value);
    else if (typeof value === 'string') graph.put(slot, SlotKind.String, graph.values.push(value));
    else if (value === false || value === true || value === null) graph.putConstant(slot, value);
    else if (typeof value === 'object') {
      // A proxy can throw at any look.
      this.culprit = slot;
      const known = this.index.find(value);
      if (known === undefined) this.linkNewObject(value, slot);
      else graph.putReference(slot, known);
      this.culprit = undefined;
    } else if (typeof value === 'function' || typeof value === 'symbol') this.linkOpaque(value, slot);
    else graph.putValue(slot, value);
  }

  private linkNewObject(object: object, slot: number): void {
    const { graph } = this;
    const isRaw = object instanceof RawValue;
    const isSkipped = !isRaw && this.options.skipUnsupported && !this.context.supports(object);
    if (isRaw && object instanceof JsonObjectRef) {
      this.jsonObjectRefs ??= new JsonObjectRefs(graph, this.index);
      this.jsonObjectRefs.add({ ref: object, parent: this.current, slot });
    } else if (isRaw || isSkipped) graph.putValue(slot, isRaw ? object : SKIPPED);
    else this.define(object, slot);
  }

  private define(object: object, slot: number): void {
    const { graph, index } = this;
    const { maxObjectCount } = this.options;
    // Stops getters that make objects without end. The emitter keeps the exact count, where a Date may go bare.
    if (graph.objects.length > 2 * maxObjectCount + 1000) throw limitExceeded('maxObjectCount', maxObjectCount);
    const view = this.unlinkedViews?.homeOf(object);
    const node = index.add(object, view ?? this.current);
    if (view === undefined) graph.put(slot, SlotKind.Definition, node);
    else {
      graph.putReference(slot, node);
      this.unlinkedViews?.noteFound(node);
    }
  }

  private linkOpaque(value: unknown, slot: number): void {
    const isSupported = this.context.supports(value);
    if (isSupported || this.options.skipUnsupported) {
      this.graph.putValue(slot, isSupported ? value : SKIPPED);
      return;
    }
    this.culprit = slot;
    const [what, first] =
      typeof value === 'symbol' ? ['a unique symbol', 'Use Symbol.for(), exclude'] : ['a function', 'Exclude'];
    const remedy = `${first} the field with addExcludedField() or { ignore: true }, or drop such values with skipUnsupported().`;
    throw new UnplacedError('UNSUPPORTED_VALUE', `cannot write ${what}`, remedy);
  }

  private defineOrphan(): boolean {
    const orphan = this.jsonObjectRefs?.resolveUntilOrphan();
    if (orphan === undefined) return false;
    this.current = orphan.parent;
    this.link(orphan.ref.target, orphan.slot);
    this.graph.share(this.graph.indexAt(orphan.slot));
    return true;
  }

  /** What a repeated object holds is reached once for each repeat. Parents come first among the nodes. */
  private shareChildrenOfInlined(): void {
    const { graph } = this;
    for (let node = 1; node < graph.objects.length; node++) {
      const parent = graph.parentOf(node);
      if (graph.isShared(parent) && graph.layouts.at(parent).plan.isInlined) graph.share(node);
    }
  }
}
