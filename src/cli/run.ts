import { version } from '../../package.json';
import { quote } from '../base/wording.js';
import { parseArguments } from './arguments.js';
import type { Command } from './command.js';
import { check } from './commands/check.js';
import { format } from './commands/format.js';
import { graph } from './commands/graph.js';
import { stats } from './commands/stats.js';
import { reportBadInput, reportFailure } from './failures.js';
import { commandHelp, generalHelp } from './help.js';
import { Input, STANDARD_INPUT } from './input.js';
import { readOptionsFrom, UsageError } from './options.js';
import { OutputError, print } from './output.js';

const COMMANDS: readonly Command[] = [format, check, stats, graph];

/** Does what the arguments ask, and returns the exit code. It never rejects. */
export async function run([first, ...rest]: string[]): Promise<number> {
  const command = COMMANDS.find(({ name }) => name === first);
  try {
    if (command !== undefined) return await runCommand(command, rest);
    await print(answerTo(first, rest[0]));
    return 0;
  } catch (thrown) {
    return reportFailure(thrown, command?.name);
  }
}

/** The help or the version, for a first argument that is no command. */
function answerTo(first: string | undefined, topic: string | undefined): string {
  if (first === '--version' || first === '-v') return `${version}\n`;
  if (first === '--help' || first === '-h' || first === 'help') {
    const command = COMMANDS.find(({ name }) => name === topic);
    return command === undefined ? generalHelp(COMMANDS) : commandHelp(command);
  }
  const names = COMMANDS.map(({ name }) => name).join(', ');
  throw new UsageError(`expected a command (${names})${first === undefined ? '' : ` but found ${quote(first)}`}`);
}

async function runCommand(command: Command, args: string[]): Promise<number> {
  const { given, files } = parseArguments(command, args);
  if (given.has('help') || given.has('version')) {
    await print(given.has('help') ? commandHelp(command) : `${version}\n`);
    return 0;
  }
  const readOptions = readOptionsFrom(command.options, given);
  const work = command.prepare(given, readOptions);
  if (files.length === 0 && process.stdin.isTTY) {
    throw new UsageError('expected a file, or a document on standard input. To type one, give - as the file.');
  }
  let exitCode = 0;
  for (const file of files.length === 0 ? [STANDARD_INPUT] : files) {
    const input = new Input(file, given.has('lines'));
    try {
      await work(input).finally(() => input.progress.end());
    } catch (thrown) {
      // A reader that has left changes nothing about the documents, so a verdict on the rest is still due.
      const code = thrown instanceof OutputError ? reportFailure(thrown) : reportBadInput(thrown, input.name);
      exitCode = Math.max(exitCode, code);
    }
  }
  return exitCode;
}
