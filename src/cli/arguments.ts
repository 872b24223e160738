import { parseArgs } from 'node:util';
import { quote } from '../base/wording.js';
import type { Command } from './command.js';
import { HELP, VERSION } from './help.js';
import { STANDARD_INPUT } from './input.js';
import { type Given, UsageError } from './options.js';

/** Splits what follows a command's name into its options and its files. */
export function parseArguments(command: Command, args: string[]): { given: Given; files: string[] } {
  const known = [...command.options, HELP, VERSION];
  const options = Object.fromEntries(
    known.map(({ name, value, short }) => [
      name,
      { type: value === undefined ? 'boolean' : 'string', ...(short && { short }) } as const,
    ]),
  );
  // Not strict, since Node's own messages differ between releases and quote what was typed unescaped.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const option = known.find(({ name }) => name === token.name);
    if (option === undefined) throw new UsageError(`${command.name} has no option ${quote(token.rawName)}`);
    if ((option.value === undefined) !== (token.value === undefined)) {
      throw new UsageError(`--${option.name} ${option.value ? `needs a value: ${option.value}` : 'takes no value'}`);
    }
    given.set(option.name, token.value ?? '');
  }
  for (const [one, other] of command.conflicts ?? []) {
    if (given.has(one) && given.has(other)) throw new UsageError(`--${one} contradicts --${other}. Leave one out.`);
  }
  if (positionals.length > 1 && !command.takesManyFiles) {
    throw new UsageError(`${command.name} takes one file but was given ${positionals.length}`);
  }
  if (positionals.indexOf(STANDARD_INPUT) !== positionals.lastIndexOf(STANDARD_INPUT)) {
    throw new UsageError('standard input (-) can be read only once');
  }
  return { given, files: positionals };
}
