import type { ReadDialect } from '../../read/model/dialect.js';
import { documentKeyOf } from '../../read/model/key-roles.js';
import { hintFor } from '../hints.js';
import { javaForms } from '../java/read/index.js';

/** This library's own format. Java's json-io shares its meta keys, so what that writes is read too. */
export function nativeReadDialect(): ReadDialect {
  return { keyOf: (spelling, { metaPrefix }) => documentKeyOf(spelling, metaPrefix), hintFor, ...javaForms() };
}
