import { Base64 } from '../../builtins/types/base64.js';
import { payloadMember, wrapperLayout } from '../describe/members.js';
import type { Graph } from '../model/graph.js';
import { Layout } from '../model/model.js';
import { layOutWindow } from '../trace/buffer-views.js';

interface ViewNode {
  readonly node: number;
  readonly view: ArrayBufferView & { readonly BYTES_PER_ELEMENT?: number };
}

/** Views that share bytes, directly or through one another, and the range of their buffer that they cover together. */
export interface Overlap {
  /** In the order of the graph. */
  readonly views: ViewNode[];
  readonly start: number;
  end: number;
}

/** The views that are written as their own bytes, though they have some in common. */
export function overlapsIn(graph: Graph): Overlap[] {
  const byBuffer = new Map<object, ViewNode[]>();
  for (let node = 0; node < graph.objects.length; node++) {
    const view = graph.objects.at(node);
    if (!ArrayBuffer.isView(view)) continue;
    const { plan, members, isVerbatim } = graph.layouts.at(node);
    if (view.byteLength === 0 || isVerbatim || plan.writer !== undefined || members[0]?.step === 'buffer') continue;
    const views = byBuffer.get(view.buffer) ?? [];
    byBuffer.set(view.buffer, views);
    views.push({ node, view });
  }
  const ranges: Overlap[] = [];
  for (const views of byBuffer.values()) {
    let range: Overlap | undefined;
    for (const each of views.sort((one, other) => one.view.byteOffset - other.view.byteOffset)) {
      const { byteOffset, byteLength } = each.view;
      if (range === undefined || byteOffset >= range.end) {
        range = { views: [], start: byteOffset, end: byteOffset };
        ranges.push(range);
      }
      range.views.push(each);
      range.end = Math.max(range.end, byteOffset + byteLength);
    }
  }
  const overlaps = ranges.filter(({ views }) => views.length > 1);
  for (const { views } of overlaps) views.sort((one, other) => one.node - other.node);
  return overlaps;
}

/** Makes views into windows on a new ArrayBuffer that has their bytes and no others, since those may be a neighbour's. */
export function joinViews(graph: Graph, { views, start, end }: Overlap): void {
  const { context } = graph.layouts.at(0).plan;
  const alignment = views.reduce((most, { view }) => Math.max(most, view.BYTES_PER_ELEMENT ?? 1), 1);
  const padding = start % alignment;
  const bytes = new Uint8Array(padding + end - start);
  bytes.set(new Uint8Array(views[0].view.buffer, start, end - start), padding);

  const buffer = graph.addNode(bytes.buffer, views[0].node);
  graph.putValue(graph.layOut(buffer, wrapperLayout(context.planOf(bytes.buffer), 'value')), new Base64(bytes));
  graph.share(buffer);
  for (const { node, view } of views) {
    const { plan, members } = graph.layouts.at(node);
    const window = ['buffer', 'byteOffset', 'byteLength'].map((key) => payloadMember(plan, key));
    const layout = new Layout(plan, [...window, ...members.slice(1)]);
    layOutWindow(graph, node, layout, buffer, view.byteOffset - start + padding);
  }
}
