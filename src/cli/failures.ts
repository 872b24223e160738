import { getSystemErrorMap } from 'node:util';
import { JsonIoError } from '../base/error.js';
import { UsageError } from './options.js';
import { OutputError, warn } from './output.js';
import { printable } from './terminal.js';

const BAD_DOCUMENT = 1;
const BAD_USAGE = 2;

/** What the library's messages advise, and its counterpart at the command line. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/\bplainJson\(\)/g, '--plain'],
  [/\bstrictJson\(\)/g, '--strict'],
  [/\bmetaPrefix\(('.')\)/g, '--meta-prefix $1'],
  [/\bduplicateKeys\('(\w+)'\)/g, '--duplicate-keys $1'],
  [/\bcharset\((?:'([\w-]+)'|…)?\)/g, '--charset $1'],
  [/\bdateTimeFormat\(\)/g, '--date-format'],
  [/\bmaxDepth\b/g, '--max-depth'],
  [/\bmaxObjectCount\b/g, '--max-object-count'],
  [/\bmaxNumberLength\b/g, '--max-number-length'],
  [/\bmaxInputSize\b/g, '--max-input-size'],
  [/\breadJsonLines\b/g, '--lines'],
  [/: write it without prettyPrint\(\), or read it with readJson\(\)/g, ', or else leave out --lines'],
  [/ To take its text, give coerceClass\(.*/g, ''],
  [/, or pass \{ format, parse \}/g, ''],
];

/** Text from the document: in quotes, or a path. */
const USERS_TEXT = /("(?:[^"\\]|\\.)*"|(?<= at )\$(?:"(?:[^"\\]|\\.)*"|\S)*)/;

function inOwnWords(message: string): string {
  const reword = (text: string): string =>
    ADVICE.reduce((result, [advice, own]) => result.replace(advice, own), text).replace(/(?<=--charset) (?!\w)/, '');
  return message
    .split(USERS_TEXT)
    .map((part, index) => (index % 2 === 0 ? reword(part) : part))
    .join('');
}

/** The system's own words for a failed call, such as "no such file or directory". */
function systemReason({ cause }: Error): string | undefined {
  return getSystemErrorMap().get((cause as NodeJS.ErrnoException | undefined)?.errno ?? 0)?.[1];
}

/** Reports what went wrong with an input as `file:line:column: message`, and returns the exit code. */
export function reportBadInput(thrown: unknown, name: string): number {
  if (!(thrown instanceof JsonIoError)) return reportFailure(thrown);
  const { code, line, column } = thrown;
  if (code === 'IO') {
    warn(`${name}: ${printable(systemReason(thrown) ?? thrown.message)}`);
    return BAD_USAGE;
  }
  const [message, ...rest] = thrown.message.split('\n');
  const place = [name, line, column].filter((part) => part !== undefined).join(':');
  const problem = inOwnWords(message.replace(/^line \d+: /, '').replace(` (line ${line}, column ${column})`, ''));
  // An excerpt of the document is indented, and advice is not.
  const below = rest.map((text) => (text.startsWith(' ') ? text : inOwnWords(text)));
  warn([`${place}: ${printable(problem)}`, ...below.map(printable)].join('\n'));
  return BAD_DOCUMENT;
}

/** Reports a failure that is no input's fault, and returns the exit code. */
export function reportFailure(thrown: unknown, commandName?: string): number {
  if (thrown instanceof OutputError) {
    if (thrown.isClosedPipe) return 0;
    warn(`json-io: could not write the output: ${printable(systemReason(thrown) ?? thrown.message)}`);
    return BAD_USAGE;
  }
  warn(`json-io: ${printable(inOwnWords(thrown instanceof Error ? thrown.message : String(thrown)))}`);
  if (thrown instanceof UsageError || thrown instanceof JsonIoError) {
    warn(`See "json-io ${commandName === undefined ? '' : `${commandName} `}--help".`);
  }
  return BAD_USAGE;
}
