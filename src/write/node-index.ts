import { BigMap } from '../memory/big-map.js';
import type { Graph } from './graph.js';

/** Up to this many objects, searching them is cheaper than making a Map. */
const MOST_SEARCHED = 8;

/** Finds the node of an object. */
export class NodeIndex {
  private readonly graph: Graph;
  private nodes: BigMap<object, number> | undefined = undefined;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  find(object: object): number | undefined {
    if (this.nodes !== undefined) return this.nodes.get(object);
    const { objects } = this.graph;
    for (let node = 0; node < objects.length; node++) if (objects.at(node) === object) return node;
    return undefined;
  }

  /** Gives a node to an object that has none. */
  add(object: object, parent: number): number {
    const node = this.graph.addNode(object, parent);
    if (this.nodes !== undefined) this.nodes.add(object, node);
    else if (node === MOST_SEARCHED) {
      this.nodes = new BigMap();
      for (let each = 0; each <= node; each++) this.nodes.add(this.graph.objects.at(each), each);
    }
    return node;
  }
}
