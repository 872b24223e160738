import { addChild, childWithKey, type KeyTrieNode } from '../../base/memory/key-trie.js';
import type { Layout } from './model.js';

/** An object with more keys, or a longer one, is taken for a dictionary, whose keys will not come again. */
const MOST_KEYS = 200;
const LONGEST_KEY = 256;
const MOST_NODES = 1 << 14;
/** Past this many nodes, keys seldom come again. Only some of the new ones are kept, which those that do soon are among. */
const MANY_NODES = 1 << 11;
const MISSES_PER_KEPT = 31;
const NO_KEYS: readonly string[] = [];

interface LayoutNode extends KeyTrieNode<LayoutNode> {
  layout: Layout | undefined;
  /** All the keys that lead here, once it has a layout. */
  keys: readonly string[];
  /** The node that was asked for after this one last time. Objects tend to come in the same order again. */
  follower: LayoutNode | undefined;
}

function nodeFor(key: string): LayoutNode {
  return {
    key,
    layout: undefined,
    keys: NO_KEYS,
    follower: undefined,
    firstChild: undefined,
    otherChildren: undefined,
  };
}

function areEqual(keys: readonly string[], others: readonly string[]): boolean {
  if (keys.length !== others.length) return false;
  for (let index = 0; index < keys.length; index++) if (keys[index] !== others[index]) return false;
  return true;
}

/** The layouts of one class by their keys. It starts afresh when it grows large. */
export class LayoutCache {
  private readonly create: (keys: readonly string[]) => Layout;
  private root = nodeFor('');
  private nodeCount = 0;
  private misses = 0;
  private last = this.root;

  constructor(create: (keys: readonly string[]) => Layout) {
    this.create = create;
  }

  for(keys: readonly string[]): Layout {
    const { follower } = this.last;
    if (follower !== undefined && areEqual(keys, follower.keys)) {
      this.last = follower;
      return follower.layout as Layout;
    }
    if (keys.length > MOST_KEYS) return this.create(keys);
    if (this.nodeCount > MOST_NODES) {
      this.root = nodeFor('');
      this.nodeCount = 0;
    }
    let node = this.root;
    let isKept = this.nodeCount < MANY_NODES;
    for (const key of keys) {
      let child = childWithKey(node, key);
      if (child === undefined) {
        isKept ||= ++this.misses % MISSES_PER_KEPT === 0;
        if (!isKept || key.length > LONGEST_KEY) return this.create(keys);
        this.nodeCount++;
        child = addChild(node, nodeFor(key));
      }
      node = child;
    }
    if (node.layout === undefined) {
      node.layout = this.create(keys);
      node.keys = keys;
    }
    this.last = this.last.follower = node;
    return node.layout;
  }
}
