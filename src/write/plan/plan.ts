import { UnplacedError } from '../../base/unplaced-error.js';
import { withArticle } from '../../base/wording.js';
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
import type { ClassWriter, WriteOptions } from '../../contracts/specs-and-options.js';
import { describerFor } from '../describe/describers.js';
import { dialectOf } from '../dialect.js';
import type { Entry, TypeTag, WriteContext, WritePlan } from '../model/model.js';
import { classTag } from './type-tags.js';

const SKIP_OR_WRITE = 'Exclude the field, give the class a custom writer, or use skipUnsupported().';

/** Works out how the objects of one prototype are written. `type` is their class, if they have one. */
export function planFor(context: WriteContext, prototype: object | null, type: Class | undefined): WritePlan {
  const { options } = context;
  const dialect = dialectOf(options);
  const lineage = presentedLineage(prototype);
  const { base } = lineage;
  const isBuiltin = lineage.prototypes.length === 0;
  const info = isBuiltin || type === undefined ? undefined : classInfoOf(options.registry, type);
  const classes = classesIn(lineage, options.registry, type);
  const constants = classes.map((link) => registeredEnumOf(options.registry, link)).find(Boolean);
  const plan: { -readonly [Key in keyof WritePlan]: WritePlan[Key] } = {
    context,
    lineage,
    base,
    isBuiltin,
    isJsonObject: isJsonObject(prototype),
    class: isBuiltin ? base.class : type,
    name: isBuiltin ? base.name : type?.name || 'an anonymous class',
    info,
    enum: constants,
    writer: findWriter(options, lineage, classes),
    version: dialect.hasMetaKeys && info !== undefined && info.version > 1 ? info.version : undefined,
    isInlined:
      !options.cycleSupport ||
      constants !== undefined ||
      [...options.nonReferenceableClasses].some((ancestor) => descendsFrom(lineage, ancestor)),
    keepsAllFields:
      info === undefined &&
      options.fieldFilters.size + options.accessorFactories.size === 0 &&
      [options.includedFields, options.excludedFields, options.nonStandardGetters].every(
        (byClass) => inheritedFrom<unknown>(byClass, lineage).length === 0,
      ),
    // These are worked out from the rest.
    refusal: undefined,
    tag: undefined,
    describe: undefined as never,
    describeWithoutTracer: undefined,
  };
  if (!plan.isJsonObject) {
    plan.refusal = findRefusal(plan, prototype);
    plan.tag = findTag(plan);
  }
  plan.describe = dialect.describerFor(plan, describerFor(plan));
  if (!plan.isJsonObject && plan.refusal === undefined && (base.form !== 'value' || base.name === 'Date')) {
    plan.describeWithoutTracer = plan.describe as (entry: Entry) => void;
  }
  return plan;
}

/** The nearest class that has a writer, or is exempt from one, decides. */
function findWriter(options: WriteOptions, lineage: Lineage, classes: Class[]): ClassWriter<never> | undefined {
  const { registry, customWrittenClasses, notCustomWrittenClasses } = options;
  for (const type of [...classes, lineage.base.class]) {
    if (type === undefined) continue;
    if (notCustomWrittenClasses.has(type)) return undefined;
    const writer = customWrittenClasses.get(type) ?? ownSpecOf(registry, type)?.writer;
    if (writer !== undefined) return writer;
  }
  return inheritedFrom(customWrittenClasses, lineage)[0];
}

function findRefusal(plan: WritePlan, prototype: object | null): UnplacedError | undefined {
  const { lineage, info, name } = plan;
  if (plan.enum !== undefined) return undefined;
  if (plan.class === undefined) {
    const label: unknown = Reflect.get(prototype as object, Symbol.toStringTag);
    const what = typeof label === 'string' ? withArticle(label) : 'an object whose prototype belongs to no class';
    return new UnplacedError(
      'UNSUPPORTED_VALUE',
      `cannot write ${what}`,
      'Exclude the field, or use skipUnsupported().',
    );
  }
  if (plan.writer !== undefined) return undefined;
  if (lineage.opaque !== undefined && !info?.construct) {
    const problem = `cannot write ${withArticle(name)}: the state of ${lineage.opaque} is out of reach`;
    return new UnplacedError('UNSUPPORTED_VALUE', problem, SKIP_OR_WRITE);
  }
  if (info?.privateMembers !== 'unhandled') return undefined;
  return new UnplacedError(
    'PRIVATE_STATE',
    `cannot write ${withArticle(name)} without losing its #private state`,
    "Give the class a writer and a factory, decorate each private field with @field or @ignore, or register it with { construct: true, privateState: 'reset' }.",
  );
}

function findTag(plan: WritePlan): TypeTag | undefined {
  const { context, base, class: type } = plan;
  if (plan.enum !== undefined) {
    const source = plan.enum.source as Class;
    return classTag(context, source, plan.enum.name ?? source.name, true);
  }
  if (plan.isBuiltin) {
    if (base.name === 'Object' || (base.name === 'Array' && plan.writer === undefined)) return undefined;
    const name = dialectOf(context.options).builtinName(context, base.name, type);
    return name === undefined ? undefined : context.tagNamed(name);
  }
  if (type === undefined) return undefined;
  const { registry, classes } = context.options;
  const isRegistered = classWithPrototype(registry, type.prototype as object) !== undefined;
  const isAdded = classes.includes(type) && context.names.find(context.names.nameOf(type)) === type;
  return classTag(context, type, plan.info?.name ?? type.name, isRegistered || isAdded);
}

/** MobX's collections are no proxies but classes of its own, which it marks, and which present a Map or a Set. */
function presentedLineage(prototype: object | null): Lineage {
  const presented = ['Map', 'Set'].find((name) => prototype !== null && `isMobXObservable${name}` in prototype);
  return presented === undefined ? lineageOf(prototype) : builtinLineage(builtinNamed(presented));
}
