import type { Type } from '../../contracts/declared-types.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { MOST_BYTES_AT_ONCE, readBytesAtOnce } from '../../read/at-once.js';
import { constraintOfRoot, DocumentReader } from '../../read/document-reader.js';
import { readContextFor } from '../../read/plan/context.js';

/** Reads the document in a file. One that turns out to be small is gathered, since a whole text is faster to read. */
export class FileReader {
  private readonly options: ReadOptions;
  private readonly rootType: Type | undefined;
  /** Made when it is first needed, which for most small files is never. */
  private general: DocumentReader | undefined = undefined;
  private readonly gathered: Uint8Array[] = [];
  private size = 0;

  constructor(options: ReadOptions, rootType?: Type) {
    this.options = options;
    this.rootType = rootType;
    // A wrong type is refused before the file is opened.
    constraintOfRoot(readContextFor(options), rootType);
  }

  /** Takes bytes that will not be written over. */
  write(chunk: string | Uint8Array): void {
    this.size += chunk.length;
    if (this.size > Math.min(MOST_BYTES_AT_ONCE, this.options.maxInputSize)) this.stopGathering();
    if (this.general === undefined) this.gathered.push(chunk as Uint8Array);
    else this.general.write(chunk);
  }

  /** From now on bytes are parsed as they come, as those of a pipe must be: its end may be long in coming. */
  stopGathering(): DocumentReader {
    this.general ??= new DocumentReader(this.options, this.rootType);
    for (const bytes of this.gathered.splice(0)) this.general.write(bytes);
    return this.general;
  }

  end(): unknown {
    if (this.general !== undefined) return this.general.end();
    const value = readBytesAtOnce(Buffer.concat(this.gathered), this.options, this.rootType);
    return value === undefined ? this.stopGathering().end() : value;
  }
}
