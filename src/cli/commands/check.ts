import { DocumentReader } from '../../read/document-reader.js';
import type { Command } from '../command.js';
import { KEY_OPTIONS, TEXT_OPTIONS } from '../options.js';
import { print } from '../output.js';

/** `json-io check`. */
export const check: Command = {
  name: 'check',
  summary: 'Check the syntax, the references and the shapes of built-in types',
  details: 'Objects of other types may have any fields. The first fault of each file is shown.',
  takesManyFiles: true,
  options: [
    { name: 'quiet', short: 'q', help: 'Print nothing for a good document' },
    { name: 'java', help: "Check Java's types (ArrayList, UUID, ...) too" },
    {
      name: 'date-format',
      value: '<pattern>',
      help: 'The pattern that dates were written with',
      apply: (builder, pattern) => builder.dateTimeFormat(pattern),
    },
    ...KEY_OPTIONS,
    ...TEXT_OPTIONS,
  ],
  conflicts: [
    ['plain', 'meta-prefix'],
    ['plain', 'java'],
    ['plain', 'date-format'],
  ],
  prepare: (given, readOptions) => async (input) => {
    const begin = (line: number): DocumentReader => new DocumentReader(readOptions, undefined, line);
    for await (const _ of input.documents(readOptions, begin, 'Checking'));
    input.progress.end();
    if (!given.has('quiet')) await print(`${input.name}: ok\n`);
  },
};
