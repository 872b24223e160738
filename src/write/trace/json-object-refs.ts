import type { JsonObjectRef } from '../describe/json-objects.js';
import type { Graph } from '../model/graph.js';
import type { NodeIndex } from './node-index.js';

/** A slot that refers to a JsonObject, and the node that has the slot. */
interface PendingRef {
  readonly ref: JsonObjectRef;
  readonly parent: number;
  readonly slot: number;
}

/** Holds references to JsonObjects back, so that each object is defined where its document defined it. @optional */
export class JsonObjectRefs {
  private readonly graph: Graph;
  private readonly index: NodeIndex;
  private readonly places: PendingRef[] = [];
  private resolvedCount = 0;

  constructor(graph: Graph, index: NodeIndex) {
    this.graph = graph;
    this.index = index;
  }

  add(place: PendingRef): void {
    this.places.push(place);
    // Until it is resolved, the slot must not seem to hold what an earlier write left there.
    this.graph.putValue(place.slot, place.ref);
  }

  /**
   * Links the references, for when the rest is traced. It stops at an object whose own place an edit has
   * removed, and returns the first place that refers to it, where it must be defined instead.
   */
  resolveUntilOrphan(): PendingRef | undefined {
    const { graph } = this;
    while (this.resolvedCount < this.places.length) {
      const place = this.places[this.resolvedCount++];
      const node = this.index.find(place.ref.target);
      if (node === undefined) return place;
      graph.putReference(place.slot, node);
      const { key } = place.ref;
      if (key !== undefined) graph.refKeys = (graph.refKeys ?? new Map()).set(place.slot, key);
    }
    return undefined;
  }
}
