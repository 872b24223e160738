import { addChild, childWithKey } from '../base/memory/key-trie.js';
import { metaNameOf } from '../base/meta-keys.js';
import { UnplacedError } from '../base/unplaced-error.js';
import { isPrintableAscii } from './utf8.js';

/** An object with more keys, or a longer one, is taken for a dictionary, whose keys will not come again. */
export const MOST_SHARED_KEYS = 256;
export const LONGEST_SHARED_KEY = 128;
/** How many keys, counted in nodes and in shapes, a table holds before it starts afresh. */
export const TABLE_CAPACITY = 1 << 15;
/** V8 ends the process when an array grows much beyond this. */
const MOST_KEYS = 100_000_000;
/**
 * Where so many different keys have come, a new one is probably data too. Only one in a number of them joins the tree,
 * which a key that does come again soon will.
 */
export const CROWD = 256;
export const ADMIT_ONE_IN = 31;
const MOST_FLEETING_KEYS = 16;
const TYPE_BUCKETS = 64;

/** What a tape may have to hold many times over, and that therefore remembers where it was stored last. */
export interface Recurring {
  storedIn: number;
  payload: number;
}

/**
 * The keys of a JSON object, in order and with any duplicates. Objects with the same keys share one shape, so
 * whatever depends on the keys alone is worked out once.
 */
export class Shape implements Recurring {
  storedIn = 0;
  payload = 0;
  /** Kept for the tape's reader, to remember what it made of these keys. */
  memo: unknown = undefined;
  readonly keys: readonly string[];
  /** Whether it serves one small object, so that a memo would cost more to keep than to make again. */
  readonly isFleeting: boolean;

  constructor(keys: readonly string[], isFleeting = false) {
    this.keys = keys;
    this.isFleeting = isFleeting;
  }
}

/** A key as it is expected in the text, to be compared in place, and what it leads to. */
export interface Guess<Node = KeyNode> {
  readonly length: number;
  /** Little-endian words of four bytes, but for the last. */
  readonly words: readonly number[];
  /** The last four bytes, which may overlap the word before. */
  readonly lastWord: number;
  readonly node: Node;
}

/** The two keys that were met most recently at some point. */
export class Guesses {
  likely: Guess | undefined = undefined;
  runnerUp: Guess | undefined = undefined;
}

/** The keys of an object so far, as a node in the tree of all key sequences. */
export class KeyNode implements Recurring {
  storedIn = 0;
  payload = 0;
  /** Guesses for the key after this one. */
  readonly next = new Guesses();
  /** Guesses for the first key of an object that is this key's value, or is in an array that is. */
  readonly inner = new Guesses();
  /** The shape of an object that ends here. */
  shape: Shape | undefined = undefined;
  /** Whether this key's value is a type name, and so one of a few strings. */
  readonly namesType: boolean;
  key: string;
  readonly parent: KeyNode | undefined;
  readonly keyCount: number;
  firstChild: KeyNode | undefined = undefined;
  otherChildren: Map<string, KeyNode> | undefined = undefined;
  /** How this key is guessed, once it has come twice; null if it cannot be. */
  guess: Guess | null | undefined = undefined;
  /** All keys of a dictionary. Such a node is outside the tree, and serves one object from there to its end. */
  dictionary: string[] | undefined = undefined;
  private guessesByType: (Guesses | undefined)[] | undefined = undefined;

  constructor(parent: KeyNode | undefined, key: string) {
    this.parent = parent;
    this.key = key;
    this.keyCount = parent === undefined ? 0 : parent.keyCount + 1;
    this.namesType = (key[0] === '@' || key[0] === '$') && metaNameOf(key, key[0]) === 'type';
  }

  /** Guesses for the key after a type name, by a hash of that name, since each class has fields of its own. */
  guessesAfterType(hash: number): Guesses {
    this.guessesByType ??= new Array(TYPE_BUCKETS).fill(undefined);
    const bucket = hash & (TYPE_BUCKETS - 1);
    this.guessesByType[bucket] ??= new Guesses();
    return this.guessesByType[bucket];
  }
}

/** The shapes met so far. It outlives a document, so that many small ones share the work, and its size is bounded. */
export class ShapeTable {
  /** The node of an object without keys. */
  root = new KeyNode(undefined, '');
  private size = 0;
  private keysInCrowds = 0;

  /** The shape of an object with these keys. */
  shapeOf(keys: readonly string[]): Shape {
    let node = this.root;
    for (const key of keys) node = this.follow(node, key, node.next);
    return node.shape ?? this.makeShape(node);
  }

  /** The node that one more key leads to. A key that was met here before is noted in `guesses`. */
  follow(node: KeyNode, key: string, guesses: Guesses): KeyNode {
    const known = childWithKey(node, key);
    if (known !== undefined) {
      if (known.guess === undefined) known.guess = guessOf(known);
      if (known.guess !== null && known.guess !== guesses.likely) {
        guesses.runnerUp = guesses.likely;
        guesses.likely = known.guess;
      }
      return known;
    }
    const isData =
      node.dictionary !== undefined ||
      node.keyCount === MOST_SHARED_KEYS ||
      key.length > LONGEST_SHARED_KEY ||
      ((node.otherChildren?.size ?? 0) >= CROWD && ++this.keysInCrowds % ADMIT_ONE_IN > 0);
    if (isData) return extendDictionary(node, key);
    this.count(1);
    return addChild(node, new KeyNode(node, key));
  }

  /** Makes the shape of a node that has none yet. */
  makeShape(node: KeyNode): Shape {
    const { dictionary } = node;
    if (dictionary !== undefined) {
      const isSmall =
        dictionary.length <= MOST_FLEETING_KEYS && dictionary.every((key) => key.length <= LONGEST_SHARED_KEY);
      return new Shape(dictionary, isSmall);
    }
    node.shape = new Shape(keysOf(node));
    this.count(node.keyCount);
    return node.shape;
  }

  private count(keys: number): void {
    this.size += keys;
    if (this.size <= TABLE_CAPACITY) return;
    this.root = new KeyNode(undefined, '');
    this.size = 0;
  }
}

function keysOf(last: KeyNode): string[] {
  const keys: string[] = [];
  for (let node = last; node.parent !== undefined; node = node.parent) keys.push(node.key);
  return keys.reverse();
}

function extendDictionary(node: KeyNode, key: string): KeyNode {
  const keys = node.dictionary ?? keysOf(node);
  if (keys.push(key) > MOST_KEYS) {
    throw new UnplacedError(
      'LIMIT_EXCEEDED',
      `an object has more than ${MOST_KEYS} keys`,
      'Split it into smaller objects.',
    );
  }
  const owner = node.dictionary === undefined ? new KeyNode(undefined, '') : node;
  owner.dictionary = keys;
  owner.key = key;
  return owner;
}

function guessOf(node: KeyNode): Guess | null {
  return isPrintableAscii(node.key) ? guessFor(`${JSON.stringify(node.key)}:`, node) : null;
}

/** The guess for a text of four or more ASCII characters. */
export function guessFor<Node>(text: string, node: Node): Guess<Node> {
  const { length } = text;
  const words: number[] = [];
  for (let index = 0; index < length - 4; index += 4) words.push(wordAt(text, index));
  return { length, words, lastWord: wordAt(text, length - 4), node };
}

function wordAt(text: string, start: number): number {
  let word = 0;
  for (let index = start + 3; index >= start; index--) word = (word << 8) | text.charCodeAt(index);
  return word;
}
