import { ReadOptionsBuilder } from 'json-io-ts';
import { constraintOfRoot, DocumentReader } from '../../../src/read/document-reader.js';
import { allowsOnePass } from '../../../src/read/one-pass/attempt.js';
import { readText } from '../../../src/read/one-pass/read-text.js';
import { StepTable } from '../../../src/read/one-pass/step-table.js';
import { readContextFor } from '../../../src/read/plan/context.js';

const defaults = new ReadOptionsBuilder().build();
const tables = new WeakMap();

/** What the general reader makes of a text. */
export function generally(text, options = defaults, type = undefined) {
  const reader = new DocumentReader(options, type);
  reader.write(text);
  return reader.end();
}

/** What one pass makes of it, in a box; undefined if it gives up. */
export function inOnePass(text, options = defaults, type = undefined) {
  const context = readContextFor(options);
  if (!allowsOnePass(text, context)) return undefined;
  if (!tables.has(context)) tables.set(context, new StepTable(context));
  try {
    return { value: readText(text, tables.get(context), constraintOfRoot(context, type)) };
  } catch {
    return undefined;
  }
}
