// Finds the member names that the build may shorten. A user's minifier cannot know which those are.
import { relative, sep } from 'node:path';
import ts from 'typescript';

/** No object of a type that is declared here is given to the user, or to another copy of the library. */
const ENGINE = [
  ...['read/', 'write/', 'parse/', 'dialects/', 'base/memory/', 'builtins/builtin', 'builtins/foreign-types'],
  ...['classes/source-scan/', 'classes/content-check', 'classes/lineage', 'classes/type-'],
  ...['declared/linker', 'declared/referents', 'declared/slots', 'declared/type-code'],
  ...['cli/object-graph', 'cli/graph/'],
];

/** Declared in the engine, but part of what `checkGraph` returns, or called by the language itself. */
const OUTWARD = ['kind', 'path', 'count', 'message', 'then', 'next', 'return', 'throw', 'done', 'toString', 'valueOf'];

const pathOf = (fileName: string): string => relative('src', fileName).replaceAll(sep, '/');

/** Classes that users may extend, whose private names must not come to clash with theirs. */
const EXTENSIBLE = /^(collections|options)\/|graph-cache|json-object|error/;

function isInternal(declaration: ts.Declaration): boolean {
  const path = pathOf(declaration.getSourceFile().fileName);
  const isPrivate = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0;
  return ENGINE.some((start) => path.startsWith(start)) || (isPrivate && !EXTENSIBLE.test(path));
}

/**
 * Matches a name if a class or an interface of the engine declares it, each use of it is of a member that the engine
 * declares, and no string spells it. One that is only ever read belongs to somebody else's object.
 */
export function internalMemberNames(): RegExp {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(
    fileNames.filter((name) => !pathOf(name).startsWith('lite/')),
    options,
  );
  const checker = program.getTypeChecker();
  const declared = new Set<string>();
  const givenAValue = new Set<string>();
  const kept = new Set(OUTWARD);

  const noteUse = (name: string, symbols: (ts.Symbol | undefined)[]): void => {
    if (symbols.length === 0 || !symbols.every((symbol) => symbol?.declarations?.every(isInternal))) kept.add(name);
  };
  const membersOf = (type: ts.Type, name: string): ts.Symbol[] =>
    (type.isUnion() ? type.types : [type]).flatMap((each) => checker.getApparentType(each).getProperty(name) ?? []);

  const noteMember = (node: ts.Node, name: ts.Identifier): void => {
    const { parent } = node;
    if (ts.isClassElement(node) || ts.isObjectLiteralExpression(parent)) givenAValue.add(name.text);
    if (ts.isClassElement(node) || ts.isInterfaceDeclaration(parent)) declared.add(name.text);
    if (ts.isObjectLiteralExpression(parent)) {
      noteUse(name.text, membersOf(checker.getContextualType(parent) ?? checker.getTypeAtLocation(parent), name.text));
    } else if (ts.isObjectBindingPattern(parent)) {
      noteUse(name.text, membersOf(checker.getTypeAtLocation(parent), name.text));
    } else if (ts.isPropertyAccessExpression(node) || ts.isClassElement(node)) {
      noteUse(name.text, [checker.getSymbolAtLocation(name)]);
    }
  };
  /** A type is none, and neither is the value of a property that takes any text. */
  const mayBeKey = (text: ts.StringLiteralLike): boolean =>
    !ts.isLiteralTypeNode(text.parent) &&
    !(
      ts.isPropertyAssignment(text.parent) &&
      checker.getContextualType(text) === checker.getStringType() &&
      text.parent.initializer === text
    );
  const visit = (node: ts.Node): void => {
    const name = (node as ts.BindingElement).propertyName ?? (node as ts.NamedDeclaration).name;
    if (ts.isStringLiteralLike(node) && mayBeKey(node)) kept.add(node.text);
    else if (name !== undefined && ts.isIdentifier(name)) noteMember(node, name);
    ts.forEachChild(node, visit);
  };
  for (const name of program.getRootFileNames()) visit(program.getSourceFile(name) as ts.SourceFile);
  const names = [...declared].filter((name) => givenAValue.has(name) && !kept.has(name));
  return new RegExp(`^(${names.join('|')})$`);
}
