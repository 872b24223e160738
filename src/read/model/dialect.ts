import type { UnplacedError } from '../../base/unplaced-error.js';
import type { ForeignTypes } from '../../builtins/foreign-types.js';
import type { DocumentKey } from '../../builtins/json-object.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { TypeNames } from '../../classes/type-names.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { strategiesOf } from '../../contracts/strategies.js';
import type { Binding, KeyRoles, ReadContext } from './plans.js';
import type { Reader } from './reader.js';
import type { Id } from './reference-rules.js';

/** A type whose objects the dialect reads itself. It has no plan. */
export interface SelfReadBinding extends Binding {
  read(reader: Reader, slot: number, roles: KeyRoles, expected: TypeConstraint | undefined): unknown;
}

/** How a family of writers spells a graph. The engine asks it, and never tests which one it is. */
export interface ReadDialect {
  readonly foreignTypes: ForeignTypes;
  /** Whether this library writes no such documents, so that their keys and collections are not in its forms. */
  readonly isForeign?: boolean;
  /** What a key means. It is not asked under `plainJson()`. */
  keyOf(spelling: string, options: ReadOptions): DocumentKey;
  /** The id that text under `@id` or `@ref` stands for. Without this, ids are integers. */
  idOfText?(text: string): Id;
  /** The name under which the value of a type key is looked up, if it is one. Without this, any text is that name. */
  typeNameOf?(value: unknown, names: TypeNames): string | undefined;
  /** Whether an untyped object in an undeclared place waits, since a reference to it may declare its type. */
  awaitsDeclaration?(reader: Reader, id: Id): boolean;
  /** The text that the array at `slot` stands for where a string is declared, if it stands for any. */
  textInArray?(reader: Reader, slot: number, expected: TypeConstraint): string | undefined;
  /** Reads an object that has an enum as its type and a list of its constants, which `element` expects. */
  readEnumSet?(
    reader: Reader,
    slot: number,
    roles: KeyRoles,
    element: TypeConstraint,
    expected: TypeConstraint | undefined,
  ): unknown;
  /** A last chance for an object whose type name would be refused as unknown. */
  bindingOfUnknown?(
    context: ReadContext,
    name: string,
    roles: KeyRoles,
    expected: TypeConstraint | undefined,
  ): Binding | SelfReadBinding | undefined;
  /** What to say of an object that has a meta key twice. */
  readonly repeatedMetaKeyRemedy?: string;
  /** Points to the option that a document which has failed seems to call for. */
  hintFor?(reader: Reader, refusal: UnplacedError): string | undefined;
}

/** The code that read options bring with them. */
export interface ReadStrategies {
  readonly dialect: ReadDialect;
  readonly foreignTypes: ForeignTypes;
}

/** The dialect that a set of options reads. */
export function dialectOf(options: ReadOptions): ReadDialect {
  return strategiesOf<ReadStrategies>(options).dialect;
}
