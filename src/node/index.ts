export type { StreamControl } from '../stream/types.js';
export { GraphCache } from './cache/graph-cache.js';
export type { GraphCacheOptions } from './cache/options.js';
export { loadAliasFile } from './load/alias-file.js';
export { loadGraph, loadGraphSync } from './load/load-graph.js';
export type { FilePath } from './paths.js';
export { saveGraph, saveGraphSync } from './save/save-graph.js';
