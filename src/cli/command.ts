import type { ReadOptions } from '../contracts/specs-and-options.js';
import type { Input } from './input.js';
import type { Given, Option } from './options.js';

/** One of the things that `json-io` does with a document. */
export interface Command {
  readonly name: string;
  /** One line, for the list of commands. */
  readonly summary: string;
  /** What its own help adds to the summary. */
  readonly details: string;
  readonly options: readonly Option[];
  /** Pairs of options that contradict each other. */
  readonly conflicts?: readonly (readonly [string, string])[];
  readonly takesManyFiles?: boolean;
  /** Checks the options before any input is touched, and returns the work to do on each. */
  prepare(given: Given, readOptions: ReadOptions): (input: Input) => Promise<void>;
}
