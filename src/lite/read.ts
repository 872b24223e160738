import { isObject } from '../base/properties.js';
import { beyondLite, type Place, placed } from './failures.js';
import { complete } from './instances.js';
import { type Node, survey } from './survey.js';

/**
 * The graph of a document. Each value is completed after those in it. A factory must get complete fields, so it cannot
 * be part of a cycle, and Tarjan's algorithm for strongly connected components tells whether it is.
 */
export function read(text: string): unknown {
  const [root, byId] = survey(text);
  const path: Node[] = [];
  const open: Node[] = [];
  let place: Place = {};

  /** The node that defines a value, or undefined if that has just been put on the path to be completed first. */
  function visit(node: Node): Node | undefined {
    place = node;
    const target = node.ref === undefined ? node : byId.get(node.ref);
    if (!target) throw beyondLite('BAD_REFERENCE', 'a @ref that leads nowhere');
    if (!target.plan || target.order) return target;
    target.low = target.order = open.push(target);
    path.push(target);
    return undefined;
  }

  if (!isObject(root)) return root;
  try {
    visit(root as Node);
    for (let node = path.at(-1); node?.plan; node = path.at(-1)) {
      const { plan, members, filled, order } = node;
      if (filled === members.length) {
        place = node;
        node.value = complete(plan, node.value as object, node.keys, members);
        path.pop();
        if (node.low === order) for (const closed of open.splice(order - 1)) closed.low = Infinity;
      } else if (isObject(members[filled])) {
        const child = visit(members[filled] as Node);
        if (!child) continue;
        if (plan.factory && child.low < Infinity) throw beyondLite('CYCLE', 'a cycle through a factory');
        node.low = Math.min(node.low, child.low);
        members[filled] = child.value;
      }
      node.filled++;
    }
  } catch (thrown) {
    throw placed(thrown, place);
  }
  return (root as Node).value;
}
