// What the top-level statements of a bundle declare and mention.
import ts from 'typescript';

export interface Statement {
  readonly node: ts.Statement;
  readonly declares: readonly string[];
  /** In a bundle, no inner variable has the name of one at the top level. */
  readonly mentions: readonly ts.Identifier[];
}

export const parseBundle = (code: string): ts.SourceFile =>
  ts.createSourceFile('bundle.js', code, ts.ScriptTarget.Latest, true);

/** The nodes that pass a test, in the order of the text. */
export function nodesIn<T extends ts.Node>(node: ts.Node, test: (node: ts.Node) => node is T, found: T[] = []): T[] {
  if (test(node)) found.push(node);
  ts.forEachChild(node, (child) => void nodesIn(child, test, found));
  return found;
}

function isVariable(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent)) return parent.propertyName !== node;
  const isMember =
    ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent) || ts.isClassElement(parent);
  return !isMember || parent.name !== node;
}

function declaredBy(node: ts.Statement): string[] {
  if (ts.isFunctionDeclaration(node)) return [node.name?.text as string];
  if (!ts.isVariableStatement(node)) return [];
  return node.declarationList.declarations.flatMap(({ name }) => nodesIn(name, isVariable).map(({ text }) => text));
}

export function statementsOf(code: string): Statement[] {
  return parseBundle(code).statements.map((node) => ({
    node,
    declares: declaredBy(node),
    mentions: nodesIn(node, isVariable),
  }));
}

/** Whether a statement does more than declare a function or a class. */
export function isEvaluated({ node }: Statement): boolean {
  if (!ts.isVariableStatement(node)) return !ts.isFunctionDeclaration(node);
  return node.declarationList.declarations.some(({ initializer }) => initializer && !ts.isClassExpression(initializer));
}

export const isCalled = (node: ts.Node): boolean =>
  (ts.isCallExpression(node.parent) || ts.isNewExpression(node.parent)) && node.parent.expression === node;

export const isFunctionBody = (node: ts.Node): node is ts.Block => ts.isBlock(node) && ts.isFunctionLike(node.parent);

export const isInFunction = (node: ts.Node): boolean => ts.findAncestor(node, ts.isFunctionLike) !== undefined;

export function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(parent.operator);
  }
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  }
  const isInPattern =
    ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent) || ts.isObjectLiteralElement(parent);
  return isInPattern && isAssigned(parent);
}
