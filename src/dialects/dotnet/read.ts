import type { MetaName } from '../../base/meta-keys.js';
import type { TypeNames } from '../../classes/type-names.js';
import type { ReadDialect } from '../../read/model/dialect.js';
import { depthFirstIds } from '../depth-first.js';
import { hintFor } from '../hints.js';
import { elementOfArray, parseName, withoutArity, withoutAssemblies } from './type-names.js';
import { DOTNET_TYPES } from './types.js';

const META_KEYS: Readonly<Record<string, MetaName>> = { $id: 'id', $ref: 'ref', $type: 'type', $values: 'items' };

/** System.Text.Json has a name of the user's choice under `$type`, or an integer. */
function typeNameOf(value: unknown, names: TypeNames): string | undefined {
  if (typeof value !== 'string') return Number.isSafeInteger(value) ? String(value) : undefined;
  const name = withoutAssemblies(value);
  if (elementOfArray(name) !== undefined) return name;
  const { definition } = parseName(name);
  return [value, name, definition, withoutArity(definition)].find((each) => names.find(each) !== undefined) ?? name;
}

/** What Json.NET and System.Text.Json write when they preserve references or name types. They escape nothing. */
export function dotnetDialect(): ReadDialect {
  return {
    ...depthFirstIds(),
    foreignTypes: DOTNET_TYPES,
    keyOf: (key) => ({ spelling: key, name: key, meta: Object.hasOwn(META_KEYS, key) ? META_KEYS[key] : undefined }),
    typeNameOf,
    // A declared class needs no registration, and so need not know its namespace.
    bindingOfUnknown(context, name, _roles, expected) {
      const type = expected?.class;
      const shortName = withoutArity(parseName(name).definition).split(/[.+]/).at(-1);
      return type && context.planOf(type).info && context.names.nameOf(type) === shortName
        ? context.bindingOf(type)
        : undefined;
    },
    repeatedMetaKeyRemedy:
      'The document was damaged when written, from a dictionary with such a key. plainJson() reads it as data.',
    hintFor,
  };
}
