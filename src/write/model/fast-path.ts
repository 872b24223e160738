/** The ways around the general path, as bits. Each writes the very text that the general path would. */
// biome-ignore lint/suspicious/noConstEnum: inlined in the bundle
export const enum FastPath {
  None = 0,
  /** `stringifyPlainTree`. */
  PlainTree = 1,
  /** `SmallTree`. */
  SmallTree = 2,
  /** `emitHotLoop`. */
  HotLoop = 4,
  All = 7,
}

/** The most JSON objects and arrays that a small tree can come to. */
export const MOST_CONTAINERS_IN_SMALL_TREE = 136;
