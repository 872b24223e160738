import { ACCESSOR, isGroup, type SourceToken, tokenize } from './source-tokens.js';

/** What the source of one class shows of its instances. */
export interface SourceMembers {
  /** How many `#private` fields and `accessor`s there are. They are counted, since compilers rename them. */
  readonly privateFields: number;
  readonly hasPrivateMethods: boolean;
}

/** A call, by the last two words of its callee and by its arguments. */
interface Call {
  readonly receiver: string;
  readonly callee: string;
  readonly args: readonly (readonly SourceToken[])[];
}

// The helpers of esbuild, Babel, SWC and TypeScript. Bundlers add a suffix to tell copies apart.
const ADDS_MEMBER = /^_+(?:privateAdd|classPrivateFieldInitSpec|class_private_field_init)[$_\d]*$/;
const ADDS_METHODS = /^_+(?:classPrivateMethodInitSpec|class_private_method_init)[$_\d]*$/;
const CALLS_METHOD = /^_+(?:privateMethod|classPrivateMethodGet)[$_\d]*$/;
const USES_MEMBER = /^_+class_?private_?field_?(?:get|set|in|loose_?base)[$_\d]*$/i;
const DEFINES_FIELD = /^_*(?:publicField|defineProperty|define_property)[$_\d]*$/;
const METHODS_BRAND = /^_.+_instances[$_\d]*$/;

/** Spares most classes the scan. */
const MAY_HAVE_MEMBERS = /#|accessor|private|\.(?:set|add)\(\s*_?this/i;

/** Finds the private members that a class's own source gives its instances, native or lowered by a compiler. */
export function membersInSource(source: string, className: string): SourceMembers {
  if (!MAY_HAVE_MEMBERS.test(source)) return { privateFields: 0, hasPrivateMethods: false };
  const { declarations, code } = partsOf(source);
  const members = [...nativeMembers(declarations), ...loweredMembers(code.flatMap(callsIn), className)];
  return {
    privateFields: members.filter((member) => member === 'field').length,
    hasPrivateMethods: members.includes('method'),
  };
}

/** The public properties that a class's own source declares or assigns. */
export function publicFieldsInSource(source: string): string[] {
  const { declarations, code } = partsOf(source);
  const definitions = code.flatMap(callsIn).filter((call) => DEFINES_FIELD.test(call.callee) && isOnThis(call));
  return [
    ...declarations.filter((_, at) => declaresField(declarations, at)).map(wordOf),
    ...code.flatMap(assignedToThis),
    ...definitions.flatMap(quotedKey),
  ];
}

function partsOf(source: string): { declarations: readonly SourceToken[]; code: (readonly SourceToken[])[] } {
  const tokens = tokenize(source);
  const last = tokens.at(-1);
  const body = isGroup(last, '{') ? last.tokens : [];
  return { declarations: tokens[0] === 'class' ? body : [], code: instanceCodeIn(body) };
}

function wordOf(token: SourceToken | undefined): string {
  return typeof token === 'string' ? token : '';
}

function isStatic(body: readonly SourceToken[], at: number): boolean {
  const modifiers = isGroup(body[at + 1], '(') ? ['get', 'set', 'async', '*'] : [ACCESSOR];
  let before = at - 1;
  while (modifiers.includes(wordOf(body[before]))) before--;
  return body[before] === 'static' && body[before - 1] !== '.';
}

/** Declarations stand directly in the class's body, which leaves out those of nested classes. */
function nativeMembers(body: readonly SourceToken[]): ('field' | 'method')[] {
  const isPrivateName = (at: number): boolean => wordOf(body[at]).startsWith('#');
  return body.flatMap((token, at) => {
    const isDeclared = token === ACCESSOR ? !isPrivateName(at + 1) : isPrivateName(at);
    const isUse = body[at - 1] === '.' || body[at + 1] === 'in' || body[at + 1] === 'instanceof';
    if (!isDeclared || isUse || isStatic(body, at)) return [];
    return isGroup(body[at + 1], '(') ? 'method' : 'field';
  });
}

function declaresField(body: readonly SourceToken[], at: number): boolean {
  const [before, after] = [body[at - 1], body[at + 1]];
  const startsMember = before === undefined || before === ';' || isGroup(before, '{');
  const isAssigned = after === '=' && before !== '.' && before !== ACCESSOR && !isStatic(body, at);
  return isAssigned || (startsMember && (after === undefined || after === ';'));
}

/** The token lists in a class at every depth, without static blocks and nested classes. */
function instanceCodeIn(body: readonly SourceToken[]): (readonly SourceToken[])[] {
  const lists = [body];
  for (const tokens of lists) {
    let classBodies = 0;
    tokens.forEach((token, at) => {
      const next = tokens[at + 1];
      const startsClass = isGroup(next, '{') || /^[\p{ID_Start}$_]/u.test(wordOf(next));
      if (token === 'class' && tokens[at - 1] !== '.' && startsClass) classBodies++;
      if (typeof token === 'string') return;
      if (token.opener === '{' && classBodies > 0) classBodies--;
      else if (token.opener !== '{' || tokens[at - 1] !== 'static') lists.push(token.tokens);
    });
  }
  return lists;
}

function assignedToThis(tokens: readonly SourceToken[]): string[] {
  return tokens
    .filter((_, at) => tokens[at - 2] === 'this' && tokens[at - 1] === '.' && tokens[at + 1] === '=')
    .map(wordOf);
}

function callsIn(tokens: readonly SourceToken[]): Call[] {
  return tokens.flatMap((token, at) => {
    if (!isGroup(token, '(')) return [];
    // An imported helper is called as `(0, module.helper)(…)` or `(0, helper.default)(…)`.
    const before = tokens[at - 1];
    const path = isGroup(before, '(') ? before.tokens.slice(-3) : tokens.slice(Math.max(0, at - 3), at);
    const receiver = path.at(-2) === '.' ? wordOf(path.at(-3)) : '';
    const last = wordOf(path.at(-1));
    const args: SourceToken[][] = [[]];
    for (const part of token.tokens) {
      if (part === ',') args.push([]);
      else args[args.length - 1].push(part);
    }
    return { receiver, callee: last === 'default' || last === '_' ? receiver : last, args };
  });
}

function isOnThis({ args: [target] }: Call): boolean {
  return target.length === 1 && /^_?this\d*$/.test(wordOf(target[0]));
}

function quotedKey({ args }: Call): string[] {
  const key = wordOf(args[1]?.[0]);
  return /^['"]/.test(key) ? [key.slice(1, -1)] : [];
}

/** A lowered field is a WeakMap that the constructor adds the instance to; lowered methods have a WeakSet. */
function loweredMembers(calls: readonly Call[], className: string): Iterable<'field' | 'method'> {
  const storeOf = ({ args }: Call): string => wordOf(args[1]?.[0]);
  const storesIn = (helper: RegExp): Set<string> =>
    new Set(calls.filter(({ callee }) => helper.test(callee)).map(storeOf));
  const [used, called] = [storesIn(USES_MEMBER), storesIn(CALLS_METHOD)];
  // TypeScript adds members without a helper, so only its names tell them from a WeakMap of the user's own.
  const prefix = `_${className.replace(/^_|\$\d+$/g, '')}_`;
  const isStore = (name: string): boolean => used.has(name) || name.startsWith(prefix);
  const isBrand = (name: string): boolean => called.has(name) || METHODS_BRAND.test(name);

  const members = new Map<string, 'field' | 'method'>();
  for (const call of calls) {
    const { receiver, callee, args } = call;
    const store = storeOf(call);
    if (ADDS_MEMBER.test(callee)) members.set(store, args.length === 2 && isBrand(store) ? 'method' : 'field');
    else if (ADDS_METHODS.test(callee)) members.set(store, 'method');
    else if (!isOnThis(call)) continue;
    else if (callee === 'set' && isStore(receiver)) members.set(receiver, 'field');
    else if (callee === 'add' && (isStore(receiver) || called.has(receiver))) members.set(receiver, 'method');
    else if (callee === 'defineProperty' && used.has(store)) {
      members.set(store, isWritable(args[2]) ? 'field' : 'method');
    }
  }
  return members.values();
}

/** Babel's loose mode keeps members in hidden properties, of which only fields are writable. */
function isWritable([descriptor]: readonly SourceToken[] = []): boolean {
  return isGroup(descriptor, '{') && descriptor.tokens.includes('writable');
}
