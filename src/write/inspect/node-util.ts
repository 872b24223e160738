import { globalNamed } from '../../builtins/builtin.js';

interface NodeUtil {
  inspect(value: unknown, options: object): string;
  readonly types: { isProxy(value: unknown): boolean };
}

let util: NodeUtil | undefined;

/** Node's own ways to look at an object, which see what the language cannot. They need no import from Node 20.16 on. */
export function nodeUtil(): NodeUtil | undefined {
  util ??= globalNamed<{ getBuiltinModule?(name: string): NodeUtil }>('process')?.getBuiltinModule?.('util');
  return util;
}
