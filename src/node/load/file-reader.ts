import type { Type } from '../../contracts/declared-types.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { MOST_BYTES_AT_ONCE, readBytesAtOnce } from '../../read/at-once.js';
import { DocumentReader } from '../../read/document-reader.js';

/** Reads the document in a file. One that turns out to be small is gathered, since a whole text is faster to read. */
export class FileReader {
  private readonly options: ReadOptions;
  private readonly rootType: Type | undefined;
  private readonly general: DocumentReader;
  /** Undefined once the bytes go to the general reader. */
  private gathered: Uint8Array[] | undefined = [];
  private size = 0;

  constructor(options: ReadOptions, rootType?: Type) {
    this.options = options;
    this.rootType = rootType;
    this.general = new DocumentReader(options, rootType);
  }

  /** Takes bytes that will not be written over. */
  write(chunk: string | Uint8Array): void {
    this.size += chunk.length;
    if (this.size > Math.min(MOST_BYTES_AT_ONCE, this.options.maxInputSize)) this.stopGathering();
    if (this.gathered === undefined) this.general.write(chunk);
    else this.gathered.push(chunk as Uint8Array);
  }

  /** From now on bytes are parsed as they come, as those of a pipe must be: its end may be long in coming. */
  stopGathering(): void {
    const { gathered = [] } = this;
    this.gathered = undefined;
    for (const bytes of gathered) this.general.write(bytes);
  }

  end(): unknown {
    const value = this.gathered && readBytesAtOnce(Buffer.concat(this.gathered), this.options, this.rootType);
    if (value !== undefined) return value;
    this.stopGathering();
    return this.general.end();
  }
}
