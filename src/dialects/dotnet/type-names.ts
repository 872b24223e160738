// .NET names a type as "Namespace.Outer+Inner`2[[Key, Assembly],[Value, Assembly]][], Assembly, Version=…".

/** A type's name, taken apart. */
export interface DotnetName {
  /** Without type arguments and array brackets, such as ``System.Collections.Generic.List`1``. */
  readonly definition: string;
  readonly typeArguments: readonly string[];
}

/** The name without any of its assemblies: ``List`1[[Shop.Item]]``. */
export function withoutAssemblies(name: string): string {
  // The other commas are those between type arguments, and those of an array with several dimensions.
  return name.replace(/,\s*[^\s,[\]][^[\]]*/g, '').trim();
}

/** The element type of an array. That of an array with several dimensions is an array too. */
export function elementOfArray(name: string): string | undefined {
  const start = name.lastIndexOf('[');
  const commas = /^\[(,*)\]$/.exec(name.slice(start))?.[1];
  return start > 0 && commas !== undefined ? name.slice(0, start) + '[]'.repeat(commas.length) : undefined;
}

/** Takes apart a name that has no assemblies, and is no array's. */
export function parseName(name: string): DotnetName {
  const open = name.indexOf('[');
  if (open < 0) return { definition: name, typeArguments: [] };
  const typeArguments: string[] = [];
  for (let index = open, depth = 0, start = 0; index < name.length; index++) {
    if (name[index] === '[' && ++depth === 2) start = index + 1;
    else if (name[index] === ']' && depth-- === 2) typeArguments.push(name.slice(start, index));
  }
  return { definition: name.slice(0, open), typeArguments };
}

/** A generic type's definition without its count of type arguments. */
export function withoutArity(definition: string): string {
  return definition.replace(/`\d+/g, '');
}
