import { JsonIoError } from '../base/error.js';
import { formatPath, type PathStep } from '../base/path.js';
import type { Place, UnplacedError } from '../base/unplaced-error.js';
import type { Guesses, KeyNode, ShapeTable } from './shape.js';
import { OBJECT, Tape } from './tape.js';
import { TextWindow } from './text-window.js';

/** What a parser accepts. */
export interface ParseOptions {
  /** Accept only RFC 8259, and not JSON5. */
  strictJson: boolean;
  /** The most containers that may be open at once. */
  maxDepth: number;
  /** The most objects and arrays. */
  maxObjectCount: number;
  /** The most characters in a number. */
  maxNumberLength: number;
  /** Fill the tape's `numberTexts`. */
  keepNumberText: boolean;
}

/** What the grammar allows next. The order matters: values, then keys, then the rest. */
// biome-ignore lint/suspicious/noConstEnum: inlined in the bundle, where a constant becomes a variable to load
export const enum Expect {
  Value,
  FirstElement,
  NextElement,
  FirstKey,
  NextKey,
  Colon,
  /** A comma or a closing bracket; after the root, nothing. */
  Separator,
}

/** Stands for the container of the root. */
export const NO_CONTAINER = -1;

/** The keys so far of the object that the open object in a slot is in. */
export function keysAround(tape: Tape, slot: number): KeyNode {
  return tape.valueAt(slot) as KeyNode;
}

/**
 * All that is known of a document so far. While a container is open, its `ends` entry holds the slot of its own
 * container plus one. An array's payload holds the number of commas in it, and an object's stands for what `keys`
 * was when it began.
 */
export class ParserState {
  expect = Expect.Value;
  /** The slot of the innermost open container. */
  container = NO_CONTAINER;
  /** Whether that is an object. */
  inObject = false;
  depth = 0;
  containerCount = 0;
  /** The keys so far of the innermost open object. */
  keys: KeyNode;
  /** What is guessed for the next key. */
  guesses: Guesses;
  readonly tape = Tape.take();
  readonly source: TextWindow;
  readonly options: ParseOptions;
  readonly shapes: ShapeTable;

  constructor(options: ParseOptions, shapes: ShapeTable, firstLine: number) {
    this.options = options;
    this.shapes = shapes;
    this.keys = shapes.root;
    this.guesses = this.keys.next;
    this.source = new TextWindow(this.tape, firstLine);
  }

  get expectsValue(): boolean {
    return this.expect <= Expect.NextElement;
  }

  get expectsKey(): boolean {
    return this.expect === Expect.FirstKey || this.expect === Expect.NextKey;
  }

  get isComplete(): boolean {
    return this.expect === Expect.Separator && this.container === NO_CONTAINER;
  }

  /** Adds the slot of a scalar that starts at an index of the chunk, and may end in a later one. */
  beginScalar(index: number): void {
    const slot = this.tape.add(0, 0);
    this.tape.starts[slot] = index;
  }

  /** Fills the slot that `beginScalar` added. */
  endScalar(kind: number, payload: number): void {
    const { tape } = this;
    tape.kinds[tape.length - 1] = kind;
    tape.payloads[tape.length - 1] = payload;
    this.expect = Expect.Separator;
  }

  addKey(key: string): void {
    this.keys = this.shapes.follow(this.keys, key, this.guesses);
    this.guesses = this.keys.next;
    this.expect = Expect.Colon;
  }

  /** The error for a refusal at an offset of the current line. A syntax error gets an excerpt. */
  errorAt(offset: number, refusal: UnplacedError): JsonIoError {
    const place: Place = { path: this.path(), ...this.source.positionAt(offset) };
    const error = refusal.withPlace(place);
    const excerpt = refusal.code === 'SYNTAX' ? this.source.excerptAt(offset) : undefined;
    return excerpt === undefined ? error : new JsonIoError(error.code, `${error.message}\n${excerpt}`, place);
  }

  /** The path of the member being read or, between members, of their container. */
  path(): string {
    const { kinds, payloads, ends } = this.tape;
    const steps: PathStep[] = [];
    let keys = this.keys;
    for (let slot = this.container; slot !== NO_CONTAINER; slot = ends[slot] - 1) {
      steps.push(kinds[slot] === OBJECT ? keys.key : payloads[slot]);
      if (kinds[slot] === OBJECT) keys = keysAround(this.tape, slot);
    }
    steps.reverse();
    if (this.expectsKey || this.expect === Expect.Separator) steps.pop();
    return formatPath(steps);
  }
}
