/** What stands between a pair of brackets, or in a template's `${…}`. */
export interface Group {
  readonly opener: string;
  readonly tokens: SourceToken[];
}

/** A word, a literal, a punctuator or a group. */
export type SourceToken = string | Group;

/** The keyword `accessor`, which is one only if a name follows on the same line. */
export const ACCESSOR = 'accessor ';

const BLANK = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const wordPattern = (): RegExp => /accessor (?= *[\p{ID_Continue}$#'"[])|#?[\p{ID_Continue}$\\]+/uy;
const STRING = /"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"|'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'/y;
const REGEXP = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.)*\])+\/\w*/y;
const TEMPLATE_TEXT = /[`}][^`\\$]*(?:(?:\\[\s\S]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;
const PUNCTUATOR = /\+\+|--|\.\.\.|=>|[=!]==?|[\s\S]/y;
const BEFORE_OPERAND = /^(?:return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await)$/;
const endsOperand = (): RegExp => /^(?:[\p{ID_Continue}$#'"`]|\/.|\+\+|--)/u;

/** Whether a token is a group that this bracket opens. */
export function isGroup(token: SourceToken | undefined, opener: string): token is Group {
  return typeof token === 'object' && token.opener === opener;
}

/** Splits valid JavaScript into tokens, nested as its brackets are. Comments and the text of templates are dropped. */
export function tokenize(source: string): SourceToken[] {
  const open: Group[] = [{ opener: '', tokens: [] }];
  const word = wordPattern();
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    at += text?.length ?? 0;
    return text;
  };
  const add = (token: SourceToken): void => {
    open[open.length - 1].tokens.push(token);
    if (typeof token === 'object') open.push(token);
  };
  while (at < source.length) {
    if (take(BLANK) !== undefined) continue;
    const { opener, tokens } = open[open.length - 1];
    const first = source[at];
    if (')]}'.includes(first) && open.length > 1) open.pop();
    if (first === '`' || (first === '}' && opener === '${')) {
      add((take(TEMPLATE_TEXT) ?? take(PUNCTUATOR))?.endsWith('${') ? { opener: '${', tokens: [] } : '`');
    } else {
      const regexp = first === '/' && expectsOperand(tokens) ? take(REGEXP) : undefined;
      const text = regexp ?? take(word) ?? take(STRING) ?? (take(PUNCTUATOR) as string);
      if ('([{'.includes(first)) add({ opener: first, tokens: [] });
      else if (!')]}'.includes(first)) add(text);
    }
  }
  return open[0].tokens;
}

/** Whether a slash after these tokens starts a regular expression, rather than dividing. */
function expectsOperand(tokens: readonly SourceToken[]): boolean {
  const [last, before] = [tokens.at(-1), tokens.at(-2)];
  if (last === undefined) return true;
  if (typeof last === 'string') return !endsOperand().test(last) || (BEFORE_OPERAND.test(last) && before !== '.');
  if (last.opener !== '(') return last.opener === '{';
  return (before === 'if' || before === 'while' || before === 'for') && tokens.at(-3) !== '.';
}
