import { formatPath } from '../../base/path.js';
import { asUnplacedErrorOf, type UnplacedError } from '../../base/unplaced-error.js';
import { globalNamed } from '../../builtins/builtin.js';
import { RawValue } from '../../builtins/raw-value.js';
import { Base64 } from '../../builtins/types/base64.js';
import { windowPayload } from '../../builtins/types/binary.js';
import { REGISTERED_VALUE } from '../../classes/added-types.js';
import type { Fields, WriteOptions } from '../../contracts/specs-and-options.js';
import { MOST_COPIED, staysInPlace } from '../describe/arrays.js';
import { JsonObjectRef, restoreElements } from '../describe/json-objects.js';
import { dialectOf } from '../dialect.js';
import { Graph, NO_NODE, SlotKind } from '../model/graph.js';
import type { Member, TraceInProgress, ViewDescriber, WriteContext, WritePlan } from '../model/model.js';
import { type DescribedEntries, Entry } from '../model/model.js';
import { NamedValue, SKIPPED } from '../model/stand-ins.js';
import { unsupportedValue } from '../plan/refusals.js';
import { UnlinkedViews } from './buffer-views.js';
import { ConstantMarker } from './enum-constants.js';
import { stepsTo } from './graph-path.js';
import { JsonObjectRefs } from './json-object-refs.js';
import { NodeIndex } from './node-index.js';
import { checkObjectCount, WritableCheck } from './writable.js';

/** A copy of a typed array, made without the constructor of any subclass. A proxy of one cannot be copied. */
function copyOf(view: object): object {
  const Type = globalNamed<new (view: object) => object>(Reflect.get(Uint8Array.prototype, Symbol.toStringTag, view));
  return Type === undefined ? view : new Type(view);
}

/** Carries custom types down the graph. Their own code makes one, when the trace first meets any. */
export interface DeclaredLinker {
  /** The entry of a node that was defined under such a type. */
  describe(node: number): Entry | undefined;
  /** Links the members of a node, unless no such type applies to them. */
  linkMembers(node: number, entry: Entry, start: number): boolean;
  finish(): void;
}

/**
 * Finds every object of a graph, which of them are shared, and where each is defined. It goes breadth first and
 * in the order of the text, so the first place where it meets an object is the shallowest.
 *
 * The graph is a snapshot, of all but the longest runs of scalars. Nothing that happens to the objects later changes it.
 */
export class Tracer implements TraceInProgress {
  readonly context: WriteContext;
  private readonly options: WriteOptions;
  private readonly isAtOnce: boolean;
  readonly graph = Graph.take();
  readonly index = new NodeIndex(this.graph);
  /** The node being described or linked, and the slot of the value in it that was refused. */
  protected current = NO_NODE;
  private culprit: number | undefined = undefined;
  private unlinkedViews: UnlinkedViews | undefined = undefined;
  private constants: ConstantMarker | undefined = undefined;
  private linker: DeclaredLinker | undefined = undefined;
  private writable: WritableCheck | undefined = undefined;
  private jsonObjectRefs: JsonObjectRefs | undefined = undefined;

  /** `isAtOnce` says that the whole document is written before other code runs, so that no bytes need copying. */
  constructor(context: WriteContext, isAtOnce = false) {
    this.isAtOnce = isAtOnce;
    this.context = context;
    this.options = context.options;
  }

  /** Traces a value. The caller should release the graph when it is done with it. */
  trace(root: unknown, described: DescribedEntries | undefined): Graph {
    const { graph } = this;
    try {
      this.link(root, graph.addSlots(1));
      for (
        let node = 0;
        node < graph.objects.length || (this.jsonObjectRefs && this.defineOrphan(this.jsonObjectRefs));
        node++
      ) {
        this.current = node;
        this.expand(
          node,
          described?.entryAt(node) ?? this.linker?.describe(node) ?? this.describe(graph.objects.at(node)),
        );
      }
      this.linker?.finish();
    } catch (thrown) {
      const refusal = asUnplacedErrorOf(thrown, 'taking the object apart');
      throw refusal.withPlace({ path: formatPath(stepsTo(graph, this.current, this.culprit).concat(refusal.steps)) });
    }
    if (graph.hasInlined && this.options.cycleSupport) this.shareChildrenOfInlined();
    this.review();
    return graph;
  }

  protected review(): void {
    dialectOf(this.options).review?.(this.graph);
  }

  windowOn(view: ArrayBufferView, describeAgain: ViewDescriber): Fields | undefined {
    if (!this.options.cycleSupport || !dialectOf(this.options).hasOwnForms) return undefined;
    if (this.index.find(view.buffer) !== undefined) return windowPayload(view);
    this.unlinkedViews ??= new UnlinkedViews(this.graph);
    this.unlinkedViews.add(view.buffer, { node: this.current, describeAgain });
    return undefined;
  }

  /** @optional */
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

  /** @optional */
  noteEntries(copy: object): void {
    this.graph.unwrittenEntries = (this.graph.unwrittenEntries ?? new Map()).set(this.current, copy);
  }

  canWrite(value: unknown): boolean {
    this.writable ??= new WritableCheck(this.context);
    return this.writable.canWrite(value);
  }

  refuse(refusal: UnplacedError): void {
    throw refusal;
  }

  /** Refuses the value that belongs in a slot. */
  refuseAt(slot: number, refusal: UnplacedError): void {
    this.culprit = slot;
    throw refusal;
  }

  describe(object: object, plan = this.context.planOf(object)): Entry {
    const entry = new Entry(object);
    plan.describe(entry, this);
    return entry;
  }

  private expand(node: number, entry: Entry): void {
    const { graph } = this;
    if (entry.layout.plan.isInlined) graph.hasInlined = true;
    if (entry.layout.declaresConstants || this.constants !== undefined) {
      this.constants ??= new ConstantMarker(this.context);
      this.constants.mark(entry);
    }
    const { members, form, custom } = entry.layout;
    const start = graph.layOut(node, entry.layout);
    if (custom !== undefined) this.linker ??= custom.linkerFor(this) as DeclaredLinker;
    if (this.linker?.linkMembers(node, entry, start)) {
      // It has seen to them all.
    } else if (form === 'wrapper') this.linkMember(members[0], entry.content, start, entry.object);
    else {
      const values = entry.content as unknown[];
      for (let index = 0; index < values.length; index++) {
        this.linkMember(members[index], values[index], start + index, entry.object);
      }
    }
    this.unlinkedViews?.openWindows();
  }

  linkMember({ holds }: Member, value: unknown, slot: number, owner: object): void {
    if (holds === 'field' || holds === 'entry') this.link(value, slot);
    else this.linkList(value as unknown[], slot, value === owner);
  }

  private linkList(list: unknown[], slot: number, isUsers: boolean): void {
    const { graph } = this;
    const { length } = list;
    const isRestored = isUsers && graph.keptIds !== undefined;
    if (!Array.isArray(list)) graph.putValue(slot, this.isAtOnce ? list : this.snapshotOf(list));
    else if (isUsers && !isRestored && staysInPlace(list)) graph.putValue(slot, this.leftInPlace(list));
    else {
      const values = isRestored ? restoreElements(list) : list;
      const first = graph.putList(slot, length);
      // Unlike an index, `at` never leads V8 to box the numbers of the user's array for good.
      for (let index = 0; index < length; index++) this.link(values.at(index), first + index);
    }
  }

  private snapshotOf(view: { length: number }): object {
    return view.length > MOST_COPIED ? this.leftInPlace(view) : copyOf(view);
  }

  private leftInPlace<List extends { length: number }>(list: List): List {
    this.graph.lengthsInPlace = (this.graph.lengthsInPlace ?? new Map()).set(list, list.length);
    return list;
  }

  /** Fills a slot with what stands for a value. */
  link(value: unknown, slot: number): void {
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
    const { context } = this;
    if (object instanceof RawValue) this.linkRawValue(object, slot);
    else if (context.valueNames?.has(object) || (this.options.skipUnsupported && !context.supports(object))) {
      this.linkOpaque(object, slot);
    } else this.define(object, slot);
  }

  private linkRawValue(raw: RawValue, slot: number): void {
    const { graph } = this;
    if (raw instanceof JsonObjectRef) {
      this.jsonObjectRefs ??= new JsonObjectRefs(graph, this.index);
      this.jsonObjectRefs.add({ ref: raw, parent: this.current, slot });
    } else if (raw instanceof Base64 && !this.isAtOnce) {
      const { bytes } = raw;
      graph.putValue(slot, new Base64(bytes.length > MOST_COPIED ? this.leftInPlace(bytes) : bytes.slice()));
    } else graph.putValue(slot, raw);
  }

  define(object: object, slot: number): void {
    const { graph, index } = this;
    checkObjectCount(graph.objects.length, this.options.maxObjectCount);
    const view = this.unlinkedViews?.homeOf(object);
    const node = index.add(object, view ?? this.current);
    if (view === undefined) graph.put(slot, SlotKind.Definition, node);
    else {
      graph.putReference(slot, node);
      this.unlinkedViews?.noteFound(node);
    }
  }

  /** A value that is not taken apart: it is named, left out or refused, unless it is a symbol that has a key. */
  protected linkOpaque(value: unknown, slot: number): void {
    const { graph, context } = this;
    const name = context.valueNames?.get(value);
    if (name !== undefined) graph.putValue(slot, new NamedValue(value, REGISTERED_VALUE, name));
    else if (context.supports(value)) graph.putValue(slot, value);
    else {
      graph.putValue(slot, SKIPPED);
      if (!this.options.skipUnsupported) this.refuseAt(slot, unsupportedValue(value, this.nearestClass()));
    }
  }

  /** The plan of the nearest instance of a user's class, from the node being linked up to the root. */
  private nearestClass(): WritePlan | undefined {
    const { graph } = this;
    for (let node = this.current; node !== NO_NODE; node = graph.parentOf(node)) {
      const { plan } = graph.layouts.at(node);
      if (plan.info !== undefined && !plan.isJsonObject) return plan;
    }
    return undefined;
  }

  /** @optional */
  private defineOrphan(refs: JsonObjectRefs): boolean {
    const orphan = refs.resolveUntilOrphan();
    if (orphan === undefined) return false;
    this.current = orphan.parent;
    this.link(orphan.ref.target, orphan.slot);
    this.graph.share(this.graph.indexAt(orphan.slot));
    return true;
  }

  /** What a repeated object holds is reached once for each repeat. Parents come first among the nodes. @optional */
  private shareChildrenOfInlined(): void {
    const { graph } = this;
    for (let node = 1; node < graph.objects.length; node++) {
      const parent = graph.parentOf(node);
      if (graph.isShared(parent) && graph.layouts.at(parent).plan.isInlined) graph.share(node);
    }
  }
}
