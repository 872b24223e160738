import type { Layout } from './layout.js';

/** An object as its describer takes it apart, before the tracer links the parts and moves them into the graph. */
export class Entry {
  readonly object: object;
  layout: Layout = undefined as never;
  /** The values of the layout's members; for a layout of one member that may go bare, that value itself. */
  content: unknown = undefined;

  constructor(object: object) {
    this.object = object;
  }
}

/** The first objects of a graph, which a fast path has taken apart before giving up. No getter or writer runs twice. */
export interface HeadStart {
  /** The entry of a node, if it has one. Throws what describing its object threw. */
  entryAt(node: number): Entry | undefined;
}
