import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const fileAt = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const ENTRIES = {
  'json-io-ts': fileAt('src/index.ts'),
  'json-io-ts/node': fileAt('src/node/index.ts'),
  'json-io-ts/lite': fileAt('src/lite/index.ts'),
};

/** The public members that this project declares for a type, as opposed to those of Map or Error. */
function membersOf(type) {
  const isOurs = (declaration) =>
    !declaration.getSourceFile().fileName.includes('node_modules') &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const members = type.isUnion() ? [] : type.getProperties().filter((member) => member.declarations?.some(isOurs));
  return members.map(({ name }) => name).filter((name) => !name.startsWith('__'));
}

// Whatever is in this list is promised to users for good. After adding to it on purpose, run `npx vitest -u`.
it('exports just what public-api.txt lists', async () => {
  const program = ts.createProgram(Object.values(ENTRIES), {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
  });
  const checker = program.getTypeChecker();
  const lines = Object.entries(ENTRIES).flatMap(([entry, file]) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = Boolean(symbol.flags & ts.SymbolFlags.Value);
      const name = `${entry} ${exported.name}`;
      return [
        isValue ? name : `${name} (type)`,
        ...(isValue ? membersOf(checker.getTypeOfSymbol(symbol)).map((member) => `${name}.${member}`) : []),
        ...(symbol.flags & ts.SymbolFlags.Type
          ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)).map((member) => `${name}#${member}`)
          : []),
      ];
    }),
  );
  await expect(`${lines.sort().join('\n')}\n`).toMatchFileSnapshot('public-api.txt');
});
