// These share a file because they refer to each other: a plan's describer gives an entry a layout, which has that plan.
import type { UnplacedError } from '../../base/unplaced-error.js';
import type { Builtin } from '../../builtins/builtin.js';
import type { Lineage } from '../../classes/lineage.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { TypeNames } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import type { ClassWriter, FieldSpec, Fields, WriteOptions, WriterContext } from '../../contracts/specs-and-options.js';
import type { ClassInfo, EnumInfo } from '../../contracts/type-info.js';
import type { Label, Speller } from './label.js';

/** What one set of options makes of each class, kept from one write to the next. */
export interface WriteContext {
  readonly options: WriteOptions;
  readonly names: TypeNames;
  readonly speller: Speller;
  /** The bits of each `FastPath` that the options allow. */
  readonly fastPaths: number;
  /** What custom writers are given. */
  readonly forWriters: WriterContext;
  /** Whether the reader is this library and is told types, so that it knows the forms that only this library has. */
  readonly hasOwnForms: boolean;
  /** The names of the values that are written by name. Undefined if there are none. */
  readonly valueNames: ReadonlyMap<unknown, string> | undefined;
  planOf(object: object): WritePlan;
  /** Whether a value is of a kind that can be written at all. */
  supports(value: unknown): boolean;
  /** The tag for a name that needs no checks. */
  tagNamed(name: string): TypeTag;
  /** The name to write for a type: its alias if it has one. */
  aliasFor(name: string, type?: Class): string;
}

/** How the objects of one prototype are written. */
export interface WritePlan {
  readonly context: WriteContext;
  readonly lineage: Lineage;
  readonly base: Builtin;
  /** Whether this is a built-in type itself, and no subclass. */
  readonly isBuiltin: boolean;
  readonly isJsonObject: boolean;
  readonly class: Class | undefined;
  /** Whether the prototype was put together by hand, so that an instance may have a `constructor` of its own. */
  readonly sharesPrototype: boolean;
  /** For messages. */
  readonly name: string;
  readonly info: ClassInfo | undefined;
  readonly enum: EnumInfo | undefined;
  readonly writer: ClassWriter<never> | undefined;
  readonly tag: TypeTag | undefined;
  /** The `@version` to write, if any. */
  readonly version: number | undefined;
  /** Whether an object is written again at each place, and so never gets an id. */
  readonly isInlined: boolean;
  /** Whether every own field is written as it is, since no class spec and no option has a say. */
  readonly keepsAllFields: boolean;
  /** Whether a spec or an option declares, picks, fetches or respells any field. */
  readonly hasFieldRules: boolean;
  /** Why these objects cannot be written. */
  readonly refusal: UnplacedError | undefined;
  readonly describe: Describer;
  /** The same describer, for the kinds of object that need no tracer. It leaves an array that does without a layout. */
  readonly describeWithoutTracer: ((entry: Entry) => void) | undefined;
}

/** The `@type` of a layout. */
export interface TypeTag {
  readonly name: string;
  readonly label: Label;
  /** The user's class, which a reader must be able to tell from any other by this name. */
  readonly class: Class | undefined;
  readonly isRegistered: boolean;
  /** Why a reader would take the name for something else. */
  readonly fault: UnplacedError | undefined;
  /** The last write in which the name was found to be this class's alone. */
  checkedIn: number;
}

/** Gives an entry its layout and content. The content's objects are still to be linked. */
export type Describer = (entry: Entry, tracer: TraceInProgress) => void;

/** Describes a view with the given payload. */
export type ViewDescriber = (entry: Entry, payload: Fields) => void;

/** What a describer can ask of the tracer. */
export interface TraceInProgress {
  /** For the view being described: its payload if its ArrayBuffer is in the graph, so far as that is known yet. */
  windowOn(view: ArrayBufferView, describeAgain: ViewDescriber): Fields | undefined;
  /** Takes note of the JsonObject being described, and lets it keep its id if no other has that. */
  adopt(id: number | undefined): boolean;
  /** Takes a plain copy of the collection being described, whose entries are not what is written for it. */
  noteEntries(copy: object): void;
  /** Whether a value and all that it holds can be written. */
  canWrite(value: unknown): boolean;
  /** Refuses a part of the object being described. A check of the graph takes note of it instead, and returns. */
  refuse(refusal: UnplacedError): void;
}

/** An object as its describer takes it apart, before the tracer links the parts and moves them into the graph. */
export class Entry {
  readonly object: object;
  layout: Layout = undefined as never;
  /** The values of the layout's members; for a wrapper, the value of its one member. */
  content: unknown = undefined;

  constructor(object: object) {
    this.object = object;
  }
}

/** The first objects of a graph, which a fast path has taken apart before giving up. No getter or writer runs twice. */
export interface DescribedEntries {
  /** The entry of a node, if it has one. Throws what describing its object threw. */
  entryAt(node: number): Entry | undefined;
}

/** One key of an object in the output. */
export interface Member {
  /** As it is written. */
  readonly key: string;
  /** As paths name it; undefined for `@items` and a wrapper's `value`, which they pass over. */
  readonly step: string | undefined;
  /**
   * A `field` has its own declared type, and an `entry` has its container's element type. The others are lists,
   * of `items` with that element type or of a Map's `keys`.
   */
  readonly holds: 'field' | 'entry' | 'items' | 'keys';
  readonly expected: TypeConstraint | undefined;
  /** Whether a reader would refuse an object without it, so that it is written even if null. */
  readonly isRequired: boolean;
  /** Its spec, if that says that it is not nullable. */
  readonly notNull: FieldSpec | undefined;
  /** The encoded key, made once the member has been written a few times: dictionaries never repay it. */
  label: Label | undefined;
  uses: number;
  /** The key and its colon as text, after a brace and after a comma, made when a small tree first needs them. */
  afterBrace: string | undefined;
  afterComma: string | undefined;
}

/** What a layout has besides its plan and members. */
export interface LayoutTraits {
  readonly form?: Layout['form'];
  readonly tag?: TypeTag | undefined;
  readonly keepsType?: boolean;
  readonly isVerbatim?: boolean;
  readonly hasOwnId?: boolean;
  readonly gather?: Layout['gather'];
}

/** Everything about an object's output that its class and its keys decide. */
export class Layout {
  readonly plan: WritePlan;
  readonly members: readonly Member[];
  /** A `wrapper` has one member, and loses its braces where it needs neither an id nor a type. */
  readonly form: 'fields' | 'wrapper';
  readonly tag: TypeTag | undefined;
  /** Whether the `@type` stays even where it is declared. */
  readonly keepsType: boolean;
  /** Whether this is a JsonObject, whose meta keys are among its members and which fits any declared type. */
  readonly isVerbatim: boolean;
  /** Whether the members are a Map's entries, or its lists. */
  readonly isMap: boolean;
  /** Whether `@id` is among the members. */
  readonly hasOwnId: boolean;
  /** Reads the members' values, unless they are simply all the own values of the object. */
  readonly gather: ((object: object) => unknown[]) | undefined;
  /** Whether there is no `@version` to write, and no member has a declared type. */
  readonly suitsHotLoop: boolean;
  /** Whether a member's declared type names an enum whose constants would otherwise be traced as objects. */
  readonly declaresConstants: boolean;
  /** The first custom type among those of its members. */
  readonly custom: CustomWriting | undefined;

  constructor(plan: WritePlan, members: readonly Member[], traits: LayoutTraits = {}) {
    this.plan = plan;
    this.members = members;
    this.form = traits.form ?? 'fields';
    this.tag = 'tag' in traits ? traits.tag : plan.tag;
    this.keepsType = traits.keepsType ?? false;
    this.isVerbatim = traits.isVerbatim ?? false;
    this.isMap = plan.base.form === 'map' && !this.isVerbatim;
    this.hasOwnId = traits.hasOwnId ?? false;
    this.gather = traits.gather;
    this.suitsHotLoop = plan.version === undefined && members.every(({ expected, notNull }) => !expected && !notNull);
    this.declaresConstants = members.some(({ expected }) => namesObjectEnum(expected));
    this.custom = customIn(members.find(({ expected }) => customIn(expected))?.expected);
  }
}

/** A custom type that has a say in what is traced. */
export interface CustomWriting {
  /** Makes the `DeclaredLinker` for one trace. */
  linkerFor(tracer: TraceInProgress): object;
}

/** The first custom type in a declared type, if it has any. */
export function customIn(expected: TypeConstraint | undefined): CustomWriting | undefined {
  if (expected === undefined || expected.kind === 'any') return undefined;
  return expected.kind === 'custom'
    ? (expected.custom as CustomWriting)
    : (customIn(expected.key) ?? customIn(expected.element));
}

/** Whether a declared type names an enum whose constants are objects. */
export function namesObjectEnum(expected: TypeConstraint | undefined): boolean {
  if (expected === undefined) return false;
  if (expected.enum === undefined) return namesObjectEnum(expected.key) || namesObjectEnum(expected.element);
  return [...expected.enum.texts.keys()].some((constant) => typeof constant === 'object');
}

/** Every member has all properties, in one order, so that the emitter stays monomorphic. */
export function member(
  key: string,
  step: string | undefined,
  holds: Member['holds'],
  expected?: TypeConstraint,
  spec?: FieldSpec,
): Member {
  const isRequired = spec?.required === true;
  const notNull = spec?.nullable === false ? spec : undefined;
  return {
    key,
    step,
    holds,
    expected,
    isRequired,
    notNull,
    label: undefined,
    uses: 0,
    afterBrace: undefined,
    afterComma: undefined,
  };
}
