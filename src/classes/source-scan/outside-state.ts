import { isGroup, type SourceToken, tokenize } from './source-tokens.js';

/** What a constructor does with `this` that could keep state outside the instance. */
export type OutsideState = 'stores' | 'may store' | undefined;

function constructorBodyOf(source: string): readonly SourceToken[] {
  const tokens = tokenize(source);
  const last = tokens.at(-1);
  const body = isGroup(last, '{') ? last.tokens : [];
  if (tokens[0] !== 'class') return body;
  const block = body.find((token, at) => body[at - 2] === 'constructor' && isGroup(token, '{'));
  return isGroup(block, '{') ? block.tokens : [];
}

function isThis(token: SourceToken | undefined): boolean {
  return typeof token === 'string' && /^_?this\d*$/.test(token);
}

/** A cache may be filled on some condition. State is stored always. */
function alwaysStores(statements: readonly SourceToken[]): boolean {
  let isConditional = false;
  return statements.some((token, at) => {
    if (token === ';' || isGroup(token, '{')) isConditional = false;
    else if (typeof token === 'string' && ['if', 'else', '&', '|', '?'].includes(token)) isConditional = true;
    const isSet = statements[at - 2] === '.' && statements[at - 1] === 'set' && isGroup(token, '(');
    return isSet && !isConditional && isThis(token.tokens[0]) && token.tokens[1] === ',';
  });
}

function handsThisOver(body: readonly SourceToken[]): boolean {
  const lists = [body];
  for (const tokens of lists) {
    for (const [at, token] of tokens.entries()) {
      if (typeof token === 'string') continue;
      const isArgument = token.tokens.some((part, index) => isThis(part) && (token.tokens[index + 1] ?? ',') === ',');
      if (token.opener === '(' && isArgument && !['call', 'apply', 'bind'].includes(tokens[at - 1] as string))
        return true;
      lists.push(token.tokens);
    }
  }
  return false;
}

/** Reads the source of a class for signs of a WeakMap, be it the author's or one that a compiler made of `#private`. */
export function outsideStateIn(source: string): OutsideState {
  const body = constructorBodyOf(source);
  if (alwaysStores(body)) return 'stores';
  return handsThisOver(body) ? 'may store' : undefined;
}
