import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { ByteDecoder } from '../../parse/charsets/decoder.js';
import { type InputOptions, InputParser } from '../../parse/input.js';
import { Reformatter } from '../../parse/reformat.js';
import { ShapeTable } from '../../parse/shape.js';
import { LineReader } from '../../stream/line-reader.js';
import type { Command } from '../command.js';
import type { Input } from '../input.js';
import { TEXT_OPTIONS, wholeNumber } from '../options.js';
import { OutputError, print } from '../output.js';
import { printableJson } from '../terminal.js';

const DEFAULT_INDENT = 2;
const WIDEST_INDENT = 10;
const BATCH_LENGTH = 2 ** 19;
/** Ends the output for a big document that turns out to be bad. No JSON or JSON5 text can end like this. */
const CUT_OFF = '\n<json-io: cut off by an error>\n';

/** The formatted text in batches. Each waits until the next is full, and the last until the document is known good. */
async function* reformatted(input: Input, options: ReadOptions, indent: number): AsyncGenerator<string> {
  const parser = new InputParser({ ...options, keepNumberText: false }, new ShapeTable());
  const decoder = new ByteDecoder(options.charset);
  const reformatter = new Reformatter(indent);
  let waiting = '';
  let filling = '';
  for await (const chunk of input.chunks()) {
    parser.write(chunk);
    filling += reformatter.write(decoder.write(chunk));
    if (filling.length < BATCH_LENGTH) continue;
    if (waiting !== '') yield waiting;
    [waiting, filling] = [filling, ''];
  }
  parser.end().release();
  const last = waiting + filling + reformatter.write(decoder.end()) + reformatter.end();
  yield last.endsWith('\n') ? last : `${last}\n`;
}

/** The formatted text of the lines that each chunk completes, so that a log can be followed as it grows. */
async function* reformattedLines(input: Input, options: ReadOptions, indent: number): AsyncGenerator<string> {
  const parseOptions: InputOptions = { ...options, keepNumberText: false };
  const shapes = new ShapeTable();
  let whole: string[] = [];
  let current: string[] = [];
  const endLine = (): void => {
    for (const piece of current) whole.push(piece);
    if (current.length > 0) whole.push('\n');
    current = [];
  };
  const lines = new LineReader(options, (line) => {
    // Here and not in `end`, which a line of comments never gets to.
    endLine();
    const parser = new InputParser(parseOptions, shapes, line);
    const reformatter = new Reformatter(indent);
    return {
      get isNested() {
        return parser.isNested;
      },
      write(text) {
        parser.write(text);
        const formatted = reformatter.write(text);
        if (formatted !== '') current.push(formatted);
      },
      end: () => parser.end().release(),
    };
  });
  /** The lines before a bad one are given too. */
  function* batchesAfter(reading: Iterable<void>): Generator<string> {
    try {
      for (const _ of reading);
    } finally {
      yield* inBatches(whole);
      whole = [];
    }
  }
  for await (const chunk of input.chunks()) yield* batchesAfter(lines.write(chunk));
  yield* batchesAfter(lines.end());
  endLine();
  yield* inBatches(whole);
}

function* inBatches(pieces: readonly string[]): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = '';
  }
  if (batch !== '') yield batch;
}

/** `json-io format`. */
export const format: Command = {
  name: 'format',
  summary: 'Print the document indented or compact, changing nothing else',
  details: 'Keys, ids, number spellings and comments all stay. The output is UTF-8.',
  options: [
    { name: 'compact', help: 'Leave out all optional white space' },
    { name: 'indent', value: '<n>', help: `Spaces for each level (default: ${DEFAULT_INDENT})` },
    ...TEXT_OPTIONS,
  ],
  conflicts: [['compact', 'indent']],
  prepare(given, readOptions) {
    const spaces = wholeNumber('indent', given.get('indent') ?? `${DEFAULT_INDENT}`, 1, WIDEST_INDENT);
    const { isTTY } = process.stdout;
    return async (input) => {
      // The text itself shows the progress.
      if (isTTY) input.progress.end();
      let hasPrinted = false;
      try {
        const batchesOf = input.hasLines ? reformattedLines : reformatted;
        for await (const batch of batchesOf(input, readOptions, given.has('compact') ? 0 : spaces)) {
          await print(isTTY ? printableJson(batch) : batch);
          hasPrinted = true;
        }
      } catch (thrown) {
        // The document's fault matters more than a reader that has left in the meantime.
        if (hasPrinted && !(thrown instanceof OutputError)) await print(CUT_OFF).catch(() => {});
        throw thrown;
      }
    };
  },
};
