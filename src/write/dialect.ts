import type { ForeignTypes } from '../builtins/foreign-types.js';
import type { TypeConstraint } from '../classes/type-constraint.js';
import type { Class } from '../contracts/class.js';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import { strategiesOf } from '../contracts/strategies.js';
import type { Graph } from './model/graph.js';
import type { Describer, Layout, WriteContext, WritePlan } from './model/model.js';
import type { TextRules } from './text/speller.js';
import type { Tokens } from './text/tokens.js';

/** Writes the primitives that JSON has no plain spelling for. `expected` is the type declared at their place. */
export interface ScalarWriter {
  undefined(): void;
  /** NaN, an infinity, -0, or a number whose digits would read as a bigint. */
  unusualNumber(value: number, expected: TypeConstraint | undefined): void;
  /** An element of a typed array that is a bigint or an unusual number. */
  typedElement(value: number | bigint): void;
  bigint(value: bigint, expected: TypeConstraint | undefined, isElement: boolean): void;
  symbol(value: symbol, expected: TypeConstraint | undefined): void;
  /** A wrapper around a text, or around nothing. */
  wrap(type: string, text: string | undefined): void;
  /** A constant of a declared enum. Returns false, having written nothing, if it is to be written as its value. */
  constant(value: unknown, expected: TypeConstraint, isElement: boolean): boolean;
  /** A string, number, bigint or boolean whose declared type names a foreign class. Without this, that name is ignored. */
  foreign?(value: unknown, expected: TypeConstraint): void;
}

/** All that depends on who will read a document. Each dialect is a folder in `src/dialects`. */
export interface WriteDialect extends TextRules {
  /** Without meta keys there are no versions either, and a JsonObject is written as the value that it stands for. */
  readonly hasMetaKeys: boolean;
  /** The meta key of the list that goes with a Map's `@keys`. */
  readonly valuesKey: 'values' | 'items';
  /** What a JsonObject keeps of the meta keys of its document. */
  readonly keptOfMetaKeys: 'spelling' | 'order' | 'nothing';
  /** Whether the reader knows windows on an ArrayBuffer, the named properties of arrays, and values by name. */
  readonly hasOwnForms: boolean;
  /** The bits of each `FastPath` whose output is right for this dialect. */
  readonly fastPaths: number;
  /** How the objects of a plan are taken apart, given how this library's own format does it. Asked once for each plan. */
  describerFor(plan: WritePlan, usual: Describer): Describer;
  /** A data key as it is written. It may refuse the key. */
  dataKey(key: string, options: WriteOptions): string;
  /** Whether a Map with these keys, which an object could have, must be two lists all the same. */
  needsTwoArrays(keys: readonly string[]): boolean;
  /** For a Map written as an object at a place that declares keys other than plain strings. Undefined makes it two lists. */
  layoutForDeclaredKeys(layout: Layout, key: TypeConstraint): Layout | undefined;
  /** The `@type` of a built-in type, if it has one. */
  builtinName(context: WriteContext, name: string, type?: Class): string | undefined;
  /** Whether the reader knows a name by its alias. */
  knowsAlias(name: string, alias: string): boolean;
  scalarWriter(context: WriteContext, tokens: Tokens): ScalarWriter;
  /** Looks at a graph that is traced and not yet written. It may change layouts, or throw an error that has its path. */
  review?(graph: Graph): void;
  /** The layout of an object at a place that declares its type. `isElement` is true unless that place is a field. */
  layoutAt?(graph: Graph, node: number, declared: TypeConstraint, isElement: boolean): Layout;
}

/** The code that a set of write options brings with it. */
export interface WriteStrategies {
  readonly dialect: WriteDialect;
  readonly foreignTypes: ForeignTypes;
}

/** The dialect of a set of options. */
export function dialectOf(options: WriteOptions): WriteDialect {
  return strategiesOf<WriteStrategies>(options).dialect;
}
