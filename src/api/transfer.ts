import type { Class } from '../contracts/class.js';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import type { DocumentReader } from '../read/document-reader.js';
import { DocumentWriter } from '../write/document-writer.js';

/** Takes a graph through the writer and a reader without ever holding its whole text. */
export function transfer(value: unknown, options: WriteOptions, reader: DocumentReader): unknown {
  const classes = new Map<string, Class>();
  const writer = new DocumentWriter(value, options, { copiedClasses: classes });
  for (let text = writer.nextText(); text !== undefined; text = writer.nextText()) reader.write(text);
  return reader.end(classes);
}
