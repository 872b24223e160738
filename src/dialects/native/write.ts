import { escapeKey } from '../../base/meta-keys.js';
import type { WriteDialect } from '../../write/dialect.js';
import { Scalars } from '../../write/emit/scalars.js';
import { FastPath } from '../../write/model/fast-path.js';

/** This library's own format, which keeps everything. */
export const NATIVE_DIALECT: WriteDialect = {
  hasMetaKeys: true,
  valuesKey: 'values',
  keptOfMetaKeys: 'spelling',
  hasOwnForms: true,
  fastPaths: FastPath.All,
  describerFor: (_plan, usual) => usual,
  dataKey: (key, { metaPrefix }) => escapeKey(key, metaPrefix),
  needsTwoArrays: () => false,
  layoutForDeclaredKeys: (layout, { kind }) => (kind === 'string' ? layout : undefined),
  builtinName: (context, name, type) => context.aliasFor(name, type),
  knowsAlias: () => true,
  scalarWriter: (context, tokens) => new Scalars(context, tokens),
};
