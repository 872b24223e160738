import { UnplacedError } from '../../base/unplaced-error.js';
import { withArticle } from '../../base/wording.js';
import type { Builtin } from '../../builtins/builtin.js';
import { builtinNamed } from '../../builtins/catalog.js';
import { isJsonObject } from '../../builtins/json-object.js';
import { classInfoOf } from '../../classes/class-info.js';
import {
  builtinLineage,
  classesIn,
  descendsFrom,
  inheritedFrom,
  type Lineage,
  lineageOf,
} from '../../classes/lineage.js';
import { registeredEnumOf } from '../../classes/registry/enums.js';
import { classWithPrototype, ownSpecOf } from '../../classes/registry/lookup.js';
import type { Class } from '../../contracts/class.js';
import type { ClassWriter } from '../../contracts/specs-and-options.js';
import type { ClassInfo, EnumInfo } from '../../contracts/type-info.js';
import { javaNameOf } from '../../dialects/java/write/forms.js';
import { type Describer, describerFor } from '../describe/describers.js';
import type { Entry } from '../model/entry.js';
import type { WriteContext } from './context.js';
import { classTag, type TypeTag } from './type-tags.js';

const SKIP_OR_WRITE = 'Exclude the field, give the class a custom writer, or use skipUnsupported().';

/** How the objects of one prototype are written. */
export class WritePlan {
  readonly context: WriteContext;
  readonly lineage: Lineage;
  readonly base: Builtin;
  /** Whether this is a built-in type itself, and no subclass. */
  readonly isBuiltin: boolean;
  readonly class: Class | undefined;
  /** For messages. */
  readonly name: string;
  readonly info: ClassInfo | undefined;
  readonly enum: EnumInfo | undefined;
  readonly writer: ClassWriter<never> | undefined;
  readonly tag: TypeTag | undefined;
  /** The `@version` to write, if any. */
  readonly version: number | undefined;
  /** Whether an object is written again at each place, and so never gets an id. */
  readonly repeats: boolean;
  /** Whether every own field is written as it is, since no class spec and no option has a say. */
  readonly keepsAllFields: boolean;
  /** Why these objects cannot be written. */
  readonly refusal: UnplacedError | undefined;
  readonly describe: Describer;
  /** The same describer, for the kinds of object that are sure to tell the tracer nothing. */
  readonly describeAlone: ((entry: Entry) => void) | undefined;

  constructor(context: WriteContext, prototype: object | null, type: Class | undefined) {
    const { options } = context;
    this.context = context;
    this.lineage = presentedLineage(prototype);
    this.base = this.lineage.base;
    this.isBuiltin = this.lineage.prototypes.length === 0;
    this.class = this.isBuiltin ? this.base.class : type;
    this.name = this.isBuiltin ? this.base.name : type?.name || 'an anonymous class';
    this.info = this.isBuiltin || type === undefined ? undefined : classInfoOf(options.registry, type);
    const classes = classesIn(this.lineage, options.registry, type);
    this.enum = classes.map((link) => registeredEnumOf(options.registry, link)).find(Boolean);
    this.writer = this.findWriter(classes);
    this.version = options.dialect !== 'standard' && (this.info?.version ?? 1) > 1 ? this.info?.version : undefined;
    this.repeats =
      !options.cycleSupport ||
      this.enum !== undefined ||
      [...options.nonReferenceableClasses].some((ancestor) => descendsFrom(this.lineage, ancestor));
    this.keepsAllFields =
      this.info === undefined &&
      options.fieldFilters.size + options.accessorFactories.size === 0 &&
      [options.includedFields, options.excludedFields, options.nonStandardGetters].every(
        (byClass) => inheritedFrom<unknown>(byClass, this.lineage).length === 0,
      );
    const isVerbatim = isJsonObject(prototype);
    this.refusal = isVerbatim ? undefined : this.findRefusal(prototype);
    this.tag = isVerbatim ? undefined : this.findTag();
    this.describe = describerFor(this, isVerbatim);
    const isAlone =
      !isVerbatim && this.refusal === undefined && (this.base.form !== 'value' || this.base.name === 'Date');
    this.describeAlone = isAlone ? (this.describe as (entry: Entry) => void) : undefined;
  }

  /** The nearest class that has a writer, or is exempt from one, decides. */
  private findWriter(classes: Class[]): ClassWriter<never> | undefined {
    const { registry, customWrittenClasses, notCustomWrittenClasses } = this.context.options;
    for (const type of [...classes, this.base.class]) {
      if (type === undefined) continue;
      if (notCustomWrittenClasses.has(type)) return undefined;
      const writer = customWrittenClasses.get(type) ?? ownSpecOf(registry, type)?.writer;
      if (writer !== undefined) return writer;
    }
    return inheritedFrom(customWrittenClasses, this.lineage)[0];
  }

  private findRefusal(prototype: object | null): UnplacedError | undefined {
    if (this.enum !== undefined) return undefined;
    if (this.class === undefined) {
      const label: unknown = Reflect.get(prototype as object, Symbol.toStringTag);
      const what = typeof label === 'string' ? withArticle(label) : 'an object whose prototype belongs to no class';
      return new UnplacedError(
        'UNSUPPORTED_VALUE',
        `cannot write ${what}`,
        'Exclude the field, or use skipUnsupported().',
      );
    }
    if (this.writer !== undefined) return undefined;
    if (this.lineage.opaque !== undefined && !this.info?.construct) {
      const problem = `cannot write ${withArticle(this.name)}: the state of ${this.lineage.opaque} is out of reach`;
      return new UnplacedError('UNSUPPORTED_VALUE', problem, SKIP_OR_WRITE);
    }
    if (this.info?.privateMembers !== 'unhandled') return undefined;
    return new UnplacedError(
      'PRIVATE_STATE',
      `cannot write ${withArticle(this.name)} without losing its #private state`,
      "Give the class a writer and a factory, decorate each private field with @field or @ignore, or register it with { construct: true, privateState: 'reset' }.",
    );
  }

  private findTag(): TypeTag | undefined {
    const { context, base, class: type } = this;
    if (this.enum !== undefined) {
      const source = this.enum.source as Class;
      return classTag(context, source, this.enum.name ?? source.name, true);
    }
    if (this.isBuiltin) {
      if (base.name === 'Object' || (base.name === 'Array' && this.writer === undefined)) return undefined;
      const name = context.options.dialect === 'java' ? javaNameOf(context, base) : context.aliasFor(base.name, type);
      return name === undefined ? undefined : context.tagNamed(name);
    }
    if (type === undefined) return undefined;
    const { registry, classes } = context.options;
    const isRegistered = classWithPrototype(registry, type.prototype as object) !== undefined;
    const isAdded = classes.includes(type) && context.names.find(context.names.nameOf(type)) === type;
    return classTag(context, type, this.info?.name ?? type.name, isRegistered || isAdded);
  }
}

/** MobX's collections are no proxies but classes of its own, which it marks, and which present a Map or a Set. */
function presentedLineage(prototype: object | null): Lineage {
  const presented = ['Map', 'Set'].find((name) => prototype !== null && `isMobXObservable${name}` in prototype);
  return presented === undefined ? lineageOf(prototype) : builtinLineage(builtinNamed(presented));
}
