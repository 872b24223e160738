import { windowPayload } from '../../builtins/types/binary.js';
import { type Graph, SlotKind } from '../model/graph.js';
import { Entry, type Layout, type ViewDescriber } from '../model/model.js';

/** A view that was laid out as its bytes, and how to describe it with another payload. */
export interface UnlinkedView {
  readonly node: number;
  readonly describeAgain: ViewDescriber;
}

/** Makes views into windows on their ArrayBuffer, should that turn up after them. */
export class UnlinkedViews {
  private readonly graph: Graph;
  private readonly byBuffer = new Map<object, UnlinkedView[]>();
  /** The nodes of the buffers that have turned up in the node being linked. */
  private readonly found: number[] = [];

  constructor(graph: Graph) {
    this.graph = graph;
  }

  add(buffer: object, view: UnlinkedView): void {
    const views = this.byBuffer.get(buffer) ?? [];
    views.push(view);
    this.byBuffer.set(buffer, views);
  }

  /** The first view of a buffer is nearest the root, and so defines it. Undefined for any other object. */
  homeOf(buffer: object): number | undefined {
    return this.byBuffer.get(buffer)?.[0].node;
  }

  noteFound(bufferNode: number): void {
    this.found.push(bufferNode);
  }

  /** Waits until a node is wholly linked, since a view may hold its own buffer in a field. */
  openWindows(): void {
    const { graph, found } = this;
    for (let buffer = found.pop(); buffer !== undefined; buffer = found.pop()) {
      for (const view of this.byBuffer.get(graph.objects.at(buffer)) ?? []) this.openWindow(view, buffer);
    }
  }

  private openWindow({ node, describeAgain }: UnlinkedView, buffer: number): void {
    const { graph } = this;
    const entry = new Entry(graph.objects.at(node));
    const view = entry.object as ArrayBufferView;
    describeAgain(entry, windowPayload(view));
    layOutWindow(graph, node, entry.layout, buffer, view.byteOffset);
  }
}

/** Lays a view that is linked out again, as a window on the buffer of another node. */
export function layOutWindow(graph: Graph, node: number, layout: Layout, buffer: number, byteOffset: number): void {
  const oldStart = graph.startOf(node);
  const fieldCount = graph.layouts.at(node).members.length - 1;
  const start = graph.layOut(node, layout);
  graph.put(start, graph.parentOf(buffer) === node ? SlotKind.Definition : SlotKind.Reference, buffer);
  graph.put(start + 1, SlotKind.Number, byteOffset);
  graph.put(start + 2, SlotKind.Number, (graph.objects.at(node) as ArrayBufferView).byteLength);
  // The fields of a subclass are linked already.
  graph.copySlots(oldStart + 1, start + 3, fieldCount);
}
