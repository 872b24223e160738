import { asUnplacedError, malformed } from '../base/unplaced-error.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { InputParser } from '../parse/input.js';
import { ARRAY, OBJECT, type Tape } from '../parse/tape.js';
import { listAt, twoListsAt } from '../read/containers/lists.js';
import { PLAIN_JSON_HINT } from '../read/model/reference-rules.js';
import { readContextFor } from '../read/plan/context.js';
import type { GraphBuilder } from '../read/run/graph-builder.js';
import { locate } from '../read/run/locate.js';
import { Session } from '../read/run/session.js';
import { raise } from '../read/values/instances.js';
import type { DocumentSink } from '../stream/line-reader.js';
import type { Input } from './input.js';

const REACHED = 1;
const SHARED = 2;

/** Is told of a member: the slot of its value, its field name or index, and for a Map's entry the slot of its key. */
export type MemberVisitor = (value: number, name: string | number, key?: number) => void;

/**
 * The objects of a document and the links between them. An object is known by the slot of its definition on the
 * tape, and none is built, which keeps the heap free for big documents.
 */
export class ObjectGraph {
  readonly tape: Tape;
  /** The objects and arrays that the root leads to, the nearest first. */
  readonly objects: Uint32Array;
  /** How many of the links between them are references. */
  referenceCount = 0;
  private readonly reader: GraphBuilder;
  /** By slot: what the walk found of the object there. */
  private readonly marks: Uint8Array;

  /** Reads each document of an input, and refuses one whose meta keys do not describe a graph. */
  static async *eachIn(input: Input, options: ReadOptions): AsyncGenerator<ObjectGraph> {
    const context = readContextFor(options);
    const begin = (line: number): DocumentSink<ObjectGraph, string | Uint8Array> => {
      const parser = new InputParser(context.parseOptions, context.shapes, line);
      return {
        get isNested() {
          return parser.isNested;
        },
        write: (chunk) => parser.write(chunk),
        end: () => new ObjectGraph(new Session(context, parser.end(), undefined, undefined).document),
      };
    };
    for await (const graph of input.documents(options, begin, 'Following references')) {
      yield graph;
      graph.tape.release();
    }
  }

  private constructor(reader: GraphBuilder) {
    this.reader = reader;
    this.tape = reader.tape;
    this.marks = new Uint8Array(this.tape.length);
    try {
      for (let slot = 0; slot < this.tape.length; slot++) if (this.tape.kinds[slot] === OBJECT) this.admit(slot);
      this.objects = this.walk();
    } catch (thrown) {
      throw locate(asUnplacedError(thrown, 'following references'), reader);
    }
  }

  /** Whether a slot holds an object, an array or a reference to one. */
  isObject(slot: number): boolean {
    const kind = this.tape.kinds[slot];
    return kind === OBJECT || kind === ARRAY;
  }

  /** Whether a reference points to the object. */
  isShared(object: number): boolean {
    return (this.marks[object] & SHARED) !== 0;
  }

  /** The slot that a reference points to. Any other slot is its own target. */
  targetOf(slot: number): number {
    const { reader } = this;
    if (this.tape.kinds[slot] !== OBJECT || reader.rolesAt(slot).ref < 0) return slot;
    reader.slot = slot;
    const target = reader.references.follow(reader.references.idAt(slot, 0), slot, undefined);
    // Every id is defined by now, so this refuses the reference.
    if (typeof target !== 'number') reader.references.reviveMissing();
    return target as number;
  }

  /** The value in a slot that holds no object. */
  scalarAt(slot: number): unknown {
    return this.reader.peek(slot);
  }

  /** The object's `@id`, if it has one. */
  idOf(object: number): number | undefined {
    return this.metaValue(object, 'id') as number | undefined;
  }

  /** The object's `@type`, if it has one. */
  writtenTypeOf(object: number): string | undefined {
    return this.metaValue(object, 'type') as string | undefined;
  }

  /** The object's `@type`, or else what its form shows it to be. */
  typeOf(object: number): string {
    if (this.tape.kinds[object] === ARRAY) return 'Array';
    const { mapKeys, items, enum: enumName } = this.reader.rolesAt(object);
    const byForm = enumName >= 0 ? 'EnumSet' : mapKeys >= 0 ? 'Map' : items >= 0 ? 'Array' : 'Object';
    return this.writtenTypeOf(object) ?? byForm;
  }

  /** Visits an object's fields, and then its elements or entries. */
  forEachMember(object: number, visit: MemberVisitor): void {
    const { reader, tape } = this;
    reader.slot = object;
    if (tape.kinds[object] === ARRAY) {
      this.forEachElement(object, undefined, visit);
      return;
    }
    const roles = reader.rolesAt(object);
    const [keys, items] =
      roles.mapKeys >= 0
        ? twoListsAt(reader, object, roles)
        : [undefined, roles.items < 0 ? undefined : listAt(reader, object, roles, roles.items)];
    for (let member = object + 1, index = 0; index < roles.keys.length; member = tape.ends[member], index++) {
      const { meta, name } = roles.keys[index];
      if ((meta === undefined || meta === 'version') && !roles.superseded?.has(index)) visit(member, name);
    }
    if (items !== undefined) this.forEachElement(items, keys, visit);
  }

  private forEachElement(items: number, keys: number | undefined, visit: MemberVisitor): void {
    const { ends } = this.tape;
    let key = keys === undefined ? undefined : keys + 1;
    for (let item = items + 1, index = 0; item < ends[items]; item = ends[item], index++) {
      visit(item, index, key);
      if (key !== undefined) key = ends[key];
    }
  }

  private metaValue(object: number, name: 'id' | 'type'): unknown {
    const { reader } = this;
    const index = this.tape.kinds[object] === OBJECT ? reader.rolesAt(object)[name] : -1;
    return index < 0 ? undefined : reader.peek(reader.memberAt(object, index));
  }

  /** Checks the meta keys of a JSON object, and notes its id. */
  private admit(slot: number): void {
    const { reader } = this;
    const { fault, id } = reader.rolesAt(slot);
    if (fault !== undefined) raise(reader, slot, fault);
    reader.slot = slot;
    if (id >= 0) reader.references.define(reader.references.idAt(slot, id), slot, slot);
    const type = this.metaValue(slot, 'type');
    if (type !== undefined && typeof type !== 'string') throw malformed('a type name', type, PLAIN_JSON_HINT);
  }

  private walk(): Uint32Array {
    const queue = new Uint32Array(this.tape.length);
    const { marks } = this;
    let length = 0;
    const reach = (slot: number): void => {
      if (!this.isObject(slot)) return;
      const object = this.targetOf(slot);
      if (marks[object] === 0) queue[length++] = object;
      marks[object] |= object === slot ? REACHED : SHARED;
      if (object !== slot) this.referenceCount++;
    };
    const reachMember: MemberVisitor = (value, _name, key) => {
      if (key !== undefined) reach(key);
      reach(value);
    };
    reach(0);
    for (let next = 0; next < length; next++) this.forEachMember(queue[next], reachMember);
    return queue.subarray(0, length);
  }
}
