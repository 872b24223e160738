/** A token that is read outside the hot loop, and may span any number of chunks. */
export interface Token {
  /** Whether it has been read to its end, and the parser has been told of it. */
  readonly done: boolean;
  /**
   * Reads on from an index of the current chunk, and returns where it stopped. If it stops early without being
   * done, the few characters that are left come again at the start of the next chunk.
   */
  read(start: number): number;
  /** Called at the end of the input, unless it is done. */
  end(): void;
}
