import type { Layout } from './layout.js';

/** An object with more keys, or a longer one, is taken for a dictionary, whose keys will not come again. */
const MOST_KEYS = 200;
const LONGEST_KEY = 256;
const MOST_NODES = 1 << 14;

/** A node in the tree of all lists of keys. Most have one child, which needs no Map. */
class KeyNode {
  readonly key: string;
  layout: Layout | undefined = undefined;
  firstChild: KeyNode | undefined = undefined;
  otherChildren: Map<string, KeyNode> | undefined = undefined;

  constructor(key: string) {
    this.key = key;
  }
}

function areEqual(keys: readonly string[], others: readonly string[]): boolean {
  if (keys.length !== others.length) return false;
  for (let index = 0; index < keys.length; index++) if (keys[index] !== others[index]) return false;
  return true;
}

/** The layouts of one class by their keys. It starts afresh when it grows large. */
export class LayoutCache {
  private readonly create: (keys: readonly string[]) => Layout;
  private root = new KeyNode('');
  private nodeCount = 0;
  private lastKeys: readonly string[] = [];
  private lastLayout: Layout | undefined = undefined;

  constructor(create: (keys: readonly string[]) => Layout) {
    this.create = create;
  }

  for(keys: readonly string[]): Layout {
    if (this.lastLayout !== undefined && areEqual(keys, this.lastKeys)) return this.lastLayout;
    if (keys.length > MOST_KEYS || keys.some((key) => key.length > LONGEST_KEY)) return this.create(keys);
    if (this.nodeCount > MOST_NODES) {
      this.root = new KeyNode('');
      this.nodeCount = 0;
    }
    let node = this.root;
    for (const key of keys) node = this.childOf(node, key);
    node.layout ??= this.create(keys);
    this.lastKeys = keys;
    this.lastLayout = node.layout;
    return node.layout;
  }

  private childOf(node: KeyNode, key: string): KeyNode {
    const known = node.firstChild?.key === key ? node.firstChild : node.otherChildren?.get(key);
    if (known !== undefined) return known;
    const child = new KeyNode(key);
    if (node.firstChild === undefined) node.firstChild = child;
    else node.otherChildren = (node.otherChildren ?? new Map()).set(key, child);
    this.nodeCount++;
    return child;
  }
}
