import { UnplacedError } from '../../base/unplaced-error.js';
import { type Graph, NO_NODE } from '../model/graph.js';

/**
 * Follows the objects that are written again in place of a reference: what they define, and any cycle among them.
 * @optional
 */
export class InlinedObjects {
  private readonly graph: Graph;
  private definitionCount = 0;
  /** The objects defined inside one that repeats, whose place in the graph therefore comes up again. */
  private definedInInlined: Set<number> | undefined = undefined;
  /** The repeating objects being written, each with the number of definitions that preceded it. */
  private open: Map<number, number> | undefined = undefined;
  /** The same objects, the innermost last, each with the number of frames around it. */
  private readonly entered: [node: number, depth: number][] = [];

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Notes that a shared object is being defined. Returns false if it has been defined before. */
  define(node: number): boolean {
    if (this.open !== undefined && this.isInInlined(node)) {
      this.definedInInlined ??= new Set();
      if (this.definedInInlined.has(node)) return false;
      this.definedInInlined.add(node);
    }
    this.definitionCount++;
    return true;
  }

  /** An object may come up inside itself, as long as a definition lies between, which the next lap only refers to. */
  enter(node: number, depth: number): void {
    this.open ??= new Map();
    if (this.open.get(node) === this.definitionCount) {
      const remedy = 'A cycle needs an object with an id: leave cycleSupport on, and one of its classes referenceable.';
      throw new UnplacedError('CYCLE', 'cannot write a cycle without references', remedy);
    }
    this.open.set(node, this.definitionCount);
    this.entered.push([node, depth]);
  }

  /** Ends the repeating objects that were entered with this many frames around them. */
  leave(depth: number): void {
    const { entered } = this;
    while (entered.at(-1)?.[1] === depth) this.open?.delete((entered.pop() as [number, number])[0]);
  }

  private isInInlined(node: number): boolean {
    const parent = this.graph.parentOf(node);
    return parent !== NO_NODE && this.graph.layouts.at(parent).plan.isInlined;
  }
}
