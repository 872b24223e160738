import type { WriteOptions } from '../../contracts/specs-and-options.js';
import { dialectOf } from '../dialect.js';
import { FastPath, MOST_CONTAINERS_IN_SMALL_TREE } from '../model/fast-path.js';
import type { WritePlan } from '../model/model.js';
import { LONGEST_NUMBER } from '../text/encode.js';

const WIDEST_NATIVE_INDENTATION = 10;

/** The options that each path heeds itself, or that bear only on values that none of them takes. */
type Harmless =
  | 'registry'
  | 'classes'
  | 'aliases'
  | 'namingStrategy'
  | 'metaPrefix'
  | 'dateTimeFormat'
  | 'closeStream'
  | 'customOptions'
  | 'shortMetaKeys'
  | 'forceMapOutputAsTwoArrays'
  | 'failOnUnregisteredClass'
  | 'skipUndefinedFields'
  | 'skipUnsupported'
  | 'writeLongsAsStrings'
  | 'allowNanAndInfinity'
  | 'includeErrorStack'
  | 'enumForm'
  | 'nonReferenceableClasses'
  | 'cycleSupport'
  | 'maxOutputSize';

/** The fast paths that the options allow. `plainPlans` are those of plain objects and arrays. */
export function allowedFastPaths(options: WriteOptions, plainPlans: readonly WritePlan[]): FastPath {
  const { indentationSize } = options;
  const only = (allowed: FastPath, condition: boolean): FastPath => (condition ? allowed : FastPath.All);
  const limit = (most: number): FastPath => only(~FastPath.SmallTree, most < MOST_CONTAINERS_IN_SMALL_TREE);
  /** For what acts through the plans, which only a plain tree is written without. */
  const byPlan = only(
    ~FastPath.PlainTree,
    plainPlans.some(({ writer, keepsAllFields }) => writer !== undefined || !keepsAllFields),
  );

  // A new option does not compile until it is listed here or as harmless.
  const allowedBy: Record<Exclude<keyof WriteOptions, Harmless>, FastPath> = {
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
  };
  return Object.values(allowedBy).reduce((allowed, paths) => allowed & paths);
}
