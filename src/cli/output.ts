import { fstatSync } from 'node:fs';
import { Disk } from '../node/disk.js';
import { runSync } from '../node/steps.js';

const STANDARD_OUTPUT = 1;

/** Standard output does not take what is written to it. */
export class OutputError extends Error {
  /** Whether its reader has only stopped listening, as `head` does. */
  readonly isClosedPipe: boolean;

  constructor(cause: NodeJS.ErrnoException) {
    super(cause.message, { cause });
    this.isClosedPipe = cause.code === 'EPIPE' || cause.code === 'ECONNRESET';
  }
}

/** Writes to standard output and waits until it has taken the text, so a slow reader holds the command back. */
export async function print(text: string): Promise<void> {
  try {
    // To a file, Node's own stream makes one call and takes no notice if that writes only a part.
    if (isFileOutput()) runSync(new Disk('write', 'it').writeAll(STANDARD_OUTPUT, Buffer.from(text)));
    else await new Promise<void>((done, fail) => process.stdout.write(text, (error) => (error ? fail(error) : done())));
  } catch (error) {
    throw new OutputError(((error as Error).cause ?? error) as Error);
  }
}

function isFileOutput(): boolean {
  const stats = fstatSync(STANDARD_OUTPUT);
  return stats.isFile() || stats.isBlockDevice();
}

/** Writes a line to standard error. */
export function warn(line: string): void {
  process.stderr.write(`${line}\n`);
}
