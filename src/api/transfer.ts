import { keepShape } from '../base/memory/keep-shape.js';
import type { Class } from '../contracts/class.js';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import type { DocumentReader } from '../read/document-reader.js';
import { DocumentWriter } from '../write/document-writer.js';
import { SmallTree } from '../write/fast/small-tree.js';
import { writeContextFor } from '../write/plan/context.js';

/** A small tree with a longer string goes in chunks like any other graph. */
const LONGEST_STRING = 1 << 10;

/** Takes a graph through the writer and a reader without ever holding more than a chunk of its text. */
export function transfer(value: unknown, options: WriteOptions, reader: DocumentReader): unknown {
  const classes = new Map<string, Class>();
  const small = new SmallTree(writeContextFor(options), LONGEST_STRING);
  const whole = small.stringify(value, classes);
  if (whole !== undefined) reader.write(whole);
  else {
    const writer = new DocumentWriter(value, options, { copiedClasses: classes, described: small });
    for (let text = writer.nextText(); text !== undefined; text = writer.nextText()) reader.write(text);
  }
  keepShape(small);
  return reader.end(classes);
}
