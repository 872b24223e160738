import { UnplacedError } from '../../base/unplaced-error.js';
import { quote } from '../../base/wording.js';
import type { ValueType } from '../../builtins/builtin.js';
import { isReservedName } from '../../builtins/reserved-names.js';
import { ADDED_TYPES } from '../../classes/added-types.js';
import { typeNamed } from '../../classes/registry/lookup.js';
import type { Class } from '../../contracts/class.js';
import type { Label } from '../model/label.js';
import type { TypeTag, WriteContext } from '../model/model.js';

/** The tag of a built-in type, of a foreign one, or of an enum that is no class. */
export function plainTag({ speller }: WriteContext, name: string): TypeTag {
  const label = speller.typeLabel(name);
  return { name, label, class: undefined, isRegistered: true, fault: undefined, checkedIn: 0 };
}

function nameFault(problem: string): UnplacedError {
  return new UnplacedError(
    'CLASS_NAME',
    problem,
    "Register it under a name of its own: registerClass(Class, { name: '…' }).",
  );
}

/** Passes the name of a type that the format gained later, unless a class of the user's has it. */
export function checkedAddedName({ names }: WriteContext, name: string): string {
  if (ADDED_TYPES.includes(names.find(name) as ValueType)) return name;
  throw nameFault(`cannot write the type ${quote(name)}, since a class has taken its name`);
}

/** The tag of one of the user's classes or class-based enums. */
export function classTag(context: WriteContext, type: Class, ownName: string, isRegistered: boolean): TypeTag {
  const meaningOf = (name: string): object | undefined => {
    const meaning = context.names.find(name);
    if (ADDED_TYPES.includes(meaning as ValueType)) return undefined;
    return typeof meaning === 'object' && 'source' in meaning ? meaning.source : meaning;
  };
  // A replaced class goes on sharing its name with the class that replaced it.
  const named = typeNamed(context.options.registry, ownName);
  const registered = typeof named === 'object' ? named.source : named;
  const isThisClass = (meant: object | undefined): boolean =>
    meant === undefined || meant === type || (isRegistered && meant === registered);
  // Of several classes that share an alias, only the one that it is read as can be written under it.
  const alias = context.aliasFor(ownName, type);
  const name = isThisClass(meaningOf(alias)) ? alias : ownName;
  const meant = meaningOf(name);
  let fault: UnplacedError | undefined;
  if (name === '') fault = nameFault('cannot write an instance of an anonymous class');
  else if (isReservedName(name)) fault = nameFault(`cannot write a class named ${quote(name)}, which is reserved`);
  else if (!isThisClass(meant)) {
    const rival =
      typeof meant === 'object' && 'form' in meant ? context.names.foreignTypes.description : 'another registered type';
    fault = nameFault(`cannot write the class ${quote(name)}, which a reader would take for ${rival}`);
  }
  const owner = fault === undefined && typeof meant === 'function' ? (meant as Class) : type;
  return { name, label: context.speller.typeLabel(name), class: owner, isRegistered, fault, checkedIn: 0 };
}

/** @optional */
function notRegistered({ name }: TypeTag): UnplacedError {
  const remedy = 'Call registerClass() for it, or turn off failOnUnregisteredClass.';
  return new UnplacedError('CLASS_NAME', `the class ${quote(name)} is not registered`, remedy);
}

let writeCount = 0;

/** Sees to it that within one document each name stands for one class. */
export class TypeLabels {
  private readonly context: WriteContext;
  private readonly write = ++writeCount;
  /** For a copy, which is told the classes and so can make up names. */
  private readonly isCopy: boolean;
  /** The first class is kept apart, so that a small message needs no Map. */
  private first: TypeTag | undefined = undefined;
  private classes: Map<string, Class> | undefined;
  private madeUp: Map<TypeTag, Label> | undefined = undefined;

  /** `copiedClasses` is filled with each class under the name written for it. */
  constructor(context: WriteContext, copiedClasses: Map<string, Class> | undefined) {
    this.context = context;
    this.isCopy = copiedClasses !== undefined;
    this.classes = copiedClasses;
  }

  /** Whether the tag's own label is known to be right in this document. */
  isChecked(tag: TypeTag): boolean {
    return tag.class === undefined || tag.checkedIn === this.write;
  }

  labelFor(tag: TypeTag, isDeclared: boolean): Label {
    if (tag.class === undefined || this.isChecked(tag)) return tag.label;
    const isTaken = (this.classNamed(tag.name) ?? tag.class) !== tag.class;
    if (this.isCopy && (isTaken || tag.fault !== undefined)) {
      return this.makeUpName(tag, tag.class, this.classes as Map<string, Class>);
    }
    if (tag.fault !== undefined) throw tag.fault;
    if (isTaken) throw nameFault(`cannot write two different classes named ${quote(tag.name)}`);
    if (this.first === undefined && !this.isCopy) this.first = tag;
    else this.classes = (this.classes ?? new Map()).set(tag.name, tag.class);
    if (tag.isRegistered || !this.context.options.failOnUnregisteredClass) tag.checkedIn = this.write;
    else if (!isDeclared) throw notRegistered(tag);
    return tag.label;
  }

  private classNamed(name: string): Class | undefined {
    return this.first?.name === name ? this.first.class : this.classes?.get(name);
  }

  /** @optional */
  private makeUpName(tag: TypeTag, type: Class, classes: Map<string, Class>): Label {
    this.madeUp ??= new Map();
    let label = this.madeUp.get(tag);
    if (label === undefined) {
      const name = `${tag.name}#${classes.size}`;
      classes.set(name, type);
      label = this.context.speller.typeLabel(name);
      this.madeUp.set(tag, label);
    }
    return label;
  }
}
