import type { Builtin } from '../builtins/builtin.js';
import { findBuiltin } from '../builtins/catalog.js';
import type { ForeignTypes } from '../builtins/foreign-types.js';
import { isReservedName } from '../builtins/reserved-names.js';
import type { Class } from '../contracts/class.js';
import type { CommonOptions, TypeAlias } from '../contracts/specs-and-options.js';
import { strategiesOf } from '../contracts/strategies.js';
import type { EnumInfo } from '../contracts/type-info.js';
import { ADDED_TYPES } from './added-types.js';
import { ownSpecOf, typeNamed } from './registry/lookup.js';

/** What a type name can stand for. */
export type NamedType = Class | EnumInfo | Builtin;

interface AliasTables {
  readonly aliases: ReadonlyMap<Class | string, string>;
  /** Made when a name is first looked up in it. */
  aliased?: Map<string, (Class | string)[]>;
}

/** Most options have the very same list, so options that are built for one call need not index it again. */
const tablesByList = /* @__PURE__ */ new WeakMap<readonly TypeAlias[], AliasTables>();

function tablesOf(list: readonly TypeAlias[]): AliasTables {
  let tables = tablesByList.get(list);
  if (tables === undefined) {
    tables = { aliases: new Map(list.map(({ type, alias }) => [type, alias])) };
    tablesByList.set(list, tables);
  }
  return tables;
}

/** Maps between types and their names in documents, through the registry and the aliases of one set of options. */
export class TypeNames {
  /** Those that a reader with these options knows besides the built-in types. */
  readonly foreignTypes: ForeignTypes;
  private readonly options: CommonOptions;
  private readonly coerced: ReadonlyMap<string, Class> | undefined;
  private readonly tables: AliasTables;

  constructor(options: CommonOptions, coerced?: ReadonlyMap<string, Class>) {
    this.foreignTypes = strategiesOf<Pick<TypeNames, 'foreignTypes'>>(options).foreignTypes;
    this.options = options;
    this.coerced = coerced;
    this.tables = tablesOf(options.aliases);
  }

  private get aliased(): Map<string, (Class | string)[]> {
    const { tables } = this;
    if (tables.aliased === undefined) {
      tables.aliased = new Map();
      for (const { type, alias } of this.options.aliases)
        tables.aliased.set(alias, [...(tables.aliased.get(alias) ?? []), type]);
    }
    return tables.aliased;
  }

  /** The name that a class is registered under, or else its own. */
  nameOf(type: Class): string {
    return ownSpecOf(this.options.registry, type)?.name ?? type.name;
  }

  /** The alias given to a class or to a name. */
  aliasOf(type: Class | string): string | undefined {
    return this.tables.aliases.get(type);
  }

  /** The first full name that has this alias. @optional */
  firstNameFor(alias: string): string | undefined {
    return this.aliased.get(alias)?.find((type) => typeof type === 'string');
  }

  /** The classes and names that a name in a document may stand for, in the order in which they are tried. */
  meaningsOf(name: string): (Class | string)[] {
    // Many foreign classes have a reserved name as their alias, and none of them takes that name over.
    return isReservedName(name) ? [name] : [...(this.aliased.get(name) ?? []), name];
  }

  /** The type that a name in a document stands for. The user's types outrank foreign ones. */
  find(name: string): NamedType | undefined {
    for (const meaning of this.meaningsOf(name)) {
      const found = this.findExactly(meaning);
      if (found !== undefined) return found;
    }
    const alias = this.tables.aliases.get(name);
    return this.findForeignType(name) ?? (alias === undefined ? undefined : this.findExactly(alias));
  }

  /** The foreign type that has this full name or alias, unless it is simply one of JavaScript's. */
  findForeignType(name: string): Builtin | undefined {
    const alias = this.tables.aliases.get(name) ?? name;
    return this.aliased.has(alias) ? this.foreignTypes.typeNamed(alias) : undefined;
  }

  private findExactly(type: Class | string): NamedType | undefined {
    if (typeof type !== 'string') return this.coerced?.get(this.nameOf(type)) ?? type;
    return (
      this.coerced?.get(type) ??
      this.options.classes.find((added) => this.namesOf(added).includes(type)) ??
      typeNamed(this.options.registry, type) ??
      (isReservedName(type) ? findBuiltin(({ name }) => name === type) : ADDED_TYPES.find(({ name }) => name === type))
    );
  }

  /** A class's name and its former names. */
  namesOf(type: Class): string[] {
    return [this.nameOf(type), ...(ownSpecOf(this.options.registry, type)?.formerNames ?? [])];
  }
}
