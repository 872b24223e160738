/** A node in the tree of all sequences of keys. Most have one child, which needs no Map. */
export interface KeyTrieNode<Node> {
  readonly key: string;
  firstChild: Node | undefined;
  otherChildren: Map<string, Node> | undefined;
}

/** The node that one more key leads to, if that key has come here before. */
export function childWithKey<Node extends KeyTrieNode<Node>>(node: Node, key: string): Node | undefined {
  return node.firstChild?.key === key ? node.firstChild : node.otherChildren?.get(key);
}

/** Adds a child whose key is new to the node, and returns it. */
export function addChild<Node extends KeyTrieNode<Node>>(node: Node, child: Node): Node {
  if (node.firstChild === undefined) node.firstChild = child;
  else node.otherChildren = (node.otherChildren ?? new Map()).set(child.key, child);
  return child;
}
