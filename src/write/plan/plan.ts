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
import { ownSpecOf } from '../../classes/registry/lookup.js';
import { registrationsOf } from '../../classes/registry/registrations.js';
import type { Class } from '../../contracts/class.js';
import type { ClassWriter, WriteOptions } from '../../contracts/specs-and-options.js';
import type { ClassInfo, EnumInfo } from '../../contracts/type-info.js';
import { describerFor } from '../describe/describers.js';
import { dialectOf } from '../dialect.js';
import type { Entry, TypeTag, WriteContext, WritePlan } from '../model/model.js';
import { findRefusal, heldToFactory } from './refusals.js';
import { classTag } from './type-tags.js';

/**
 * Works out how the objects of one prototype are written. `type` is their class, if they have one. `shape` gives plain
 * objects the declared fields that a class would have.
 */
export function planFor(
  context: WriteContext,
  prototype: object | null,
  type: Class | undefined,
  shape?: ClassInfo,
): WritePlan {
  const { options } = context;
  const dialect = dialectOf(options);
  const lineage = presentedLineage(prototype, type);
  const { base } = lineage;
  const isBuiltin = lineage.prototypes.length === 0;
  const info = isBuiltin || type === undefined ? shape : classInfoOf(options.registry, type);
  const classes = classesIn(lineage, options.registry, type);
  const constants = classes.map((link) => registeredEnumOf(options.registry, link)).find(Boolean);
  const hasFieldRules =
    (info !== undefined && (info.fields.size > 0 || options.namingStrategy !== undefined)) ||
    options.fieldFilters.size + options.accessorFactories.size > 0 ||
    [options.includedFields, options.excludedFields, options.nonStandardGetters].some(
      (byClass) => inheritedFrom<unknown>(byClass, lineage).length > 0,
    );
  const plan: { -readonly [Key in keyof WritePlan]: WritePlan[Key] } = {
    context,
    lineage,
    base,
    isBuiltin,
    isJsonObject: isJsonObject(prototype),
    class: isBuiltin ? base.class : type,
    sharesPrototype: !isBuiltin && Object.getOwnPropertyDescriptor(prototype, 'constructor')?.enumerable !== false,
    name: isBuiltin ? base.name : type?.name || 'an anonymous class',
    info,
    enum: constants,
    writer: constants === undefined ? findWriter(options, lineage, classes) : writerOfEnum(options, constants),
    version: dialect.hasMetaKeys && info !== undefined && info.version > 1 ? info.version : undefined,
    isInlined:
      !options.cycleSupport ||
      constants !== undefined ||
      [...options.nonReferenceableClasses].some((ancestor) => descendsFrom(lineage, ancestor)),
    keepsAllFields: info === undefined && !hasFieldRules,
    hasFieldRules,
    // These are worked out from the rest.
    refusal: undefined,
    tag: undefined,
    describe: undefined as never,
    describeWithoutTracer: undefined,
  };
  if (!plan.isJsonObject) {
    plan.refusal = findRefusal(plan);
    plan.tag = findTag(plan);
  }
  plan.describe = dialect.describerFor(plan, heldToFactory(plan, classes, describerFor(plan)));
  const isSimple =
    base.form === 'object' || base.name === 'Date' || (base.form !== 'value' && plan.writer === undefined);
  if (isSimple && !plan.isJsonObject && plan.refusal === undefined) {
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

/**
 * A constant goes by its name, unless the enum itself has a writer. One that it merely inherits is not meant for it.
 * @optional
 */
function writerOfEnum(options: WriteOptions, { source }: EnumInfo): ClassWriter<never> | undefined {
  const type = source as Class;
  return options.notCustomWrittenClasses.has(type) ? undefined : options.customWrittenClasses.get(type);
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
  const isRegistered = registrationsOf(registry).bySource.has(type);
  const isAdded = classes.includes(type) && context.names.find(context.names.nameOf(type)) === type;
  return classTag(context, type, plan.info?.name ?? type.name, isRegistered || isAdded);
}

/** The lineage of what the objects are written as. */
function presentedLineage(prototype: object | null, type: Class | undefined): Lineage {
  // MobX's collections are no proxies but classes of its own, which it marks, and which present a Map or a Set.
  const presented = ['Map', 'Set'].find((name) => prototype !== null && `isMobXObservable${name}` in prototype);
  if (presented !== undefined) return builtinLineage(builtinNamed(presented));
  const lineage = lineageOf(prototype);
  const { base, prototypes } = lineage;
  // Parsers make their dictionaries from an empty prototype, which is faster than having none.
  const isDictionary =
    type === undefined && base.name === 'Object' && prototypes.every((link) => Reflect.ownKeys(link).length === 0);
  return isDictionary && prototypes.length > 0 ? lineageOf(Object.getPrototypeOf(prototypes.at(-1))) : lineage;
}
