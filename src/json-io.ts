import { deepCopy } from './api/deep-copy.js';
import { formatJson } from './api/format-json.js';
import { resolveRefs } from './api/resolve-refs.js';
import { toJson } from './api/to-json.js';
import { toObjects } from './api/to-objects.js';
import { readJson, readJsonLines, toJsonStream, writeJson } from './stream/index.js';

/** The library's functions under one name, as in Java's json-io. */
export const JsonIo = /* @__PURE__ */ Object.freeze({
  toJson,
  toObjects,
  deepCopy,
  formatJson,
  resolveRefs,
  writeJson,
  toJsonStream,
  readJson,
  readJsonLines,
});
