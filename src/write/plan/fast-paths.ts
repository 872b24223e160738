import type { WriteOptions } from '../../contracts/specs-and-options.js';
import { dialectOf } from '../dialect.js';
import { FastPath, MOST_CONTAINERS_IN_SMALL_TREE } from '../model/fast-path.js';
import type { WritePlan } from '../model/model.js';
import { LONGEST_NUMBER } from '../text/encode.js';

const WIDEST_NATIVE_INDENTATION = 10;

/** The fast paths that the options allow. `plainPlans` are those of plain objects and arrays. */
export function allowedFastPaths(options: WriteOptions, plainPlans: readonly WritePlan[]): FastPath {
  const { indentationSize } = options;
  const only = (allowed: FastPath, condition: boolean): FastPath => (condition ? allowed : FastPath.All);
  const limit = (most: number): FastPath => only(~FastPath.SmallTree, most < MOST_CONTAINERS_IN_SMALL_TREE);
  /** For what each path heeds itself, and what bears only on values that none of them takes. */
  const all = FastPath.All;
  /** For what acts through the plans, which only a plain tree is written without. */
  const byPlan = only(
    ~FastPath.PlainTree,
    plainPlans.some(({ writer, keepsAllFields }) => writer !== undefined || !keepsAllFields),
  );

  // A new option does not compile until it is listed here.
  const allowedBy: Record<keyof WriteOptions, FastPath> = {
    dialect: dialectOf(options).fastPaths,
    json5: only(~FastPath.PlainTree, options.json5),
    lossless: only(FastPath.HotLoop, options.lossless),
    prettyPrint: only(FastPath.PlainTree, options.prettyPrint),
    indentationSize: only(
      FastPath.None,
      options.prettyPrint && (indentationSize === 0 || indentationSize > WIDEST_NATIVE_INDENTATION),
    ),
    escapeHtml: only(FastPath.None, options.escapeHtml),
    skipNullFields: only(FastPath.None, options.skipNullFields),
    showTypeInfo: only(FastPath.PlainTree, options.showTypeInfo === 'never'),
    omitRootTypeInfo: only(~FastPath.SmallTree, options.omitRootTypeInfo),
    maxNumberLength: only(FastPath.None, options.maxNumberLength < LONGEST_NUMBER),
    maxDepth: limit(options.maxDepth),
    maxObjectCount: limit(options.maxObjectCount),
    includedFields: byPlan,
    excludedFields: byPlan,
    fieldFilters: byPlan,
    nonStandardGetters: byPlan,
    accessorFactories: byPlan,
    methodFilters: byPlan,
    customWrittenClasses: byPlan,
    notCustomWrittenClasses: byPlan,
    registry: all,
    classes: all,
    aliases: all,
    namingStrategy: all,
    metaPrefix: all,
    dateTimeFormat: all,
    closeStream: all,
    customOptions: all,
    shortMetaKeys: all,
    forceMapOutputAsTwoArrays: all,
    failOnUnregisteredClass: all,
    skipUndefinedFields: all,
    skipUnsupported: all,
    writeLongsAsStrings: all,
    allowNanAndInfinity: all,
    includeErrorStack: all,
    enumForm: all,
    nonReferenceableClasses: all,
    cycleSupport: all,
    maxOutputSize: all,
  };
  return Object.values(allowedBy).reduce((allowed, paths) => allowed & paths);
}
