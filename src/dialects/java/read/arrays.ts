/** The name of an array's element type, from its name in source (`int[][]`) or JVM form (`[Lcom.example.Sku;`). */
export function javaElementName(arrayName: string): string | undefined {
  if (arrayName.endsWith('[]')) return arrayName.slice(0, -2);
  if (arrayName.startsWith('[L') && arrayName.endsWith(';')) return arrayName.slice(2, -1);
  return arrayName.startsWith('[[') ? arrayName.slice(1) : undefined;
}
