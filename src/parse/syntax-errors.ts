import type { JsonIoError } from '../base/error.js';
import { UnplacedError } from '../base/unplaced-error.js';
import { quote, unicodeEscape } from '../base/wording.js';
import type { Position } from './line-table.js';
import { Expect, NO_CONTAINER, type ParserState } from './parser-state.js';

/** A syntax error at an offset of the current line. */
export function syntaxError(state: ParserState, offset: number, problem: string, remedy?: string): JsonIoError {
  return state.errorAt(offset, new UnplacedError('SYNTAX', problem, remedy));
}

/** Refuses a construct of JSON5, such as "a comment", if only JSON is accepted. */
export function requireJson5(state: ParserState, offset: number, construct: string): void {
  if (!state.options.strictJson) return;
  const remedy = 'Rewrite it as standard JSON, or read without strictJson().';
  throw syntaxError(state, offset, `found ${construct}, which is JSON5 and not JSON,`, remedy);
}

/** Quotes text from the document, and spells out the characters that cannot be seen. */
export function show(text: string): string {
  return quote(text).replace(/(?! )[\p{Zs}\p{Cf}]/gu, (found) => found.split('').map(unicodeEscape).join(''));
}

/** Text that the grammar does not allow where it is. */
export function unexpected(state: ParserState, offset: number, found: string, remedy?: string): JsonIoError {
  const problem = `expected ${expectation(state)} but found ${show(found)}`;
  const several = 'To read one document from each line, use readJsonLines.';
  return syntaxError(state, offset, problem, state.isComplete ? several : remedy);
}

/** Input that ends before the root value does. */
export function endedEarly(state: ParserState): JsonIoError {
  if (state.container !== NO_CONTAINER) return cutOff(state, `: expected ${expectation(state)}`);
  const { source } = state;
  const detail =
    source.end === 0 || (source.end === 1 && source.text === '\ufeff') ? '' : ' but for white space or comments';
  return syntaxError(state, source.end, `expected a value but the input is empty${detail}`);
}

/** Input that ends inside a string or a comment. */
export function unclosed(state: ParserState, what: string, { line, column }: Position): JsonIoError {
  return cutOff(state, ` inside the ${what} that starts at line ${line}, column ${column},`);
}

/** Input that ends too soon. `detail` follows "the input is cut off". */
export function cutOff(state: ParserState, detail: string): JsonIoError {
  const remedy = 'Check that the whole document was written and read.';
  return syntaxError(state, state.source.end, `the input is cut off${detail}`, remedy);
}

function expectation(state: ParserState): string {
  switch (state.expect) {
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
      if (state.isComplete) return 'the end of the input';
      return state.inObject ? '"," or "}"' : '"," or "]"';
  }
}
