import type { JsonIoError } from '../base/error.js';
import { Refusal } from '../base/unplaced-error.js';
import { quote, unicodeEscape } from '../base/wording.js';
import type { Position } from './line-table.js';
import { Expect, NO_CONTAINER, type Progress } from './parser-state.js';

/** A syntax error at an offset of the current line. */
export function syntaxError(progress: Progress, offset: number, problem: string, remedy?: string): JsonIoError {
  return progress.errorAt(offset, new Refusal('SYNTAX', problem, remedy));
}

/** Refuses a construct of JSON5, such as "a comment", if only JSON is accepted. */
export function requireJson5(progress: Progress, offset: number, construct: string): void {
  if (!progress.options.strictJson) return;
  const remedy = 'Rewrite it as standard JSON, or read without strictJson().';
  throw syntaxError(progress, offset, `found ${construct}, which is JSON5 and not JSON,`, remedy);
}

/** Quotes text from the document, and spells out the characters that cannot be seen. */
export function show(text: string): string {
  return quote(text).replace(/(?! )[\p{Zs}\p{Cf}]/gu, (found) => found.split('').map(unicodeEscape).join(''));
}

/** Text that the grammar does not allow where it is. */
export function unexpected(progress: Progress, offset: number, found: string, remedy?: string): JsonIoError {
  const problem = `expected ${expectation(progress)} but found ${show(found)}`;
  const several = 'To read one document from each line, use readJsonLines.';
  return syntaxError(progress, offset, problem, progress.isComplete ? several : remedy);
}

/** Input that ends before the root value does. */
export function endedEarly(progress: Progress): JsonIoError {
  if (progress.container !== NO_CONTAINER) return cutOff(progress, `: expected ${expectation(progress)}`);
  const { source } = progress;
  const detail =
    source.end === 0 || (source.end === 1 && source.text === '\ufeff') ? '' : ' but for white space or comments';
  return syntaxError(progress, source.end, `expected a value but the input is empty${detail}`);
}

/** Input that ends inside a string or a comment. */
export function unclosed(progress: Progress, what: string, { line, column }: Position): JsonIoError {
  return cutOff(progress, ` inside the ${what} that starts at line ${line}, column ${column},`);
}

/** Input that ends too soon. `detail` follows "the input is cut off". */
export function cutOff(progress: Progress, detail: string): JsonIoError {
  const remedy = 'Check that the whole document was written and read.';
  return syntaxError(progress, progress.source.end, `the input is cut off${detail}`, remedy);
}

function expectation(progress: Progress): string {
  switch (progress.expect) {
    case Expect.Value:
    case Expect.NextElement:
      return 'a value';
    case Expect.FirstElement:
      return 'a value or "]"';
    case Expect.FirstKey:
      return 'a key or "}"';
    case Expect.NextKey:
      return 'a key';
    case Expect.Colon:
      return '":"';
    case Expect.Separator:
      if (progress.isComplete) return 'the end of the input';
      return progress.inObject ? '"," or "}"' : '"," or "]"';
  }
}
