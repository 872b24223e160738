import { BigMap } from '../../base/memory/big-map.js';
import type { Graph } from '../model/graph.js';

/** Up to this many objects, searching them is cheaper than making a Map. */
const MOST_SEARCHED = 8;

/** Finds the node of an object. */
export class NodeIndex {
  private readonly graph: Graph;
  /** Arrays are many and seldom shared. Apart from them, the objects that are looked up again fit the cache better. */
  private maps: { arrays: BigMap<object, number>; others: BigMap<object, number> } | undefined = undefined;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  find(object: object): number | undefined {
    const map = this.mapFor(object);
    if (map !== undefined) return map.get(object);
    const { objects } = this.graph;
    for (let node = 0; node < objects.length; node++) if (objects.at(node) === object) return node;
    return undefined;
  }

  /** Gives a node to an object that has none. */
  add(object: object, parent: number): number {
    const { graph } = this;
    const node = graph.addNode(object, parent);
    if (node === MOST_SEARCHED) {
      this.maps = { arrays: new BigMap(), others: new BigMap() };
      for (let each = 0; each < node; each++) this.mapFor(graph.objects.at(each))?.add(graph.objects.at(each), each);
    }
    this.mapFor(object)?.add(object, node);
    return node;
  }

  private mapFor(object: object): BigMap<object, number> | undefined {
    return Array.isArray(object) ? this.maps?.arrays : this.maps?.others;
  }
}
