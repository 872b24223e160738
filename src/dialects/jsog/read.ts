import type { ForeignTypes } from '../../builtins/foreign-types.js';
import type { ReadDialect } from '../../read/model/dialect.js';
import { depthFirstIds } from '../depth-first.js';
import { hintFor } from '../hints.js';

const none = (): undefined => undefined;

const NO_TYPES: ForeignTypes = {
  description: 'a foreign type',
  typeNamed: none,
  typeWithKeys: none,
  collectionNamed: none,
  enumNameIn: (name) => name,
  variantOf: none,
};

/** JSOG, which has `@id` and `@ref`, and no other meta key. It escapes nothing. */
export function jsogDialect(): ReadDialect {
  return {
    ...depthFirstIds(),
    foreignTypes: NO_TYPES,
    keyOf: (key) => ({ spelling: key, name: key, meta: key === '@id' ? 'id' : key === '@ref' ? 'ref' : undefined }),
    hintFor,
  };
}
