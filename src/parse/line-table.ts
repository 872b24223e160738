import { Growable } from '../base/memory/growable.js';

/** A place in a text. Both count from 1, the column in UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

const ENTRY_SIZE = 3;
const INITIAL_SIZE = 16 * ENTRY_SIZE;

/**
 * Turns a slot and its index in a chunk into a position. It has one entry for each run of slots that share a line
 * and a chunk, so lines and chunks without values cost nothing.
 */
export class LineTable {
  /** For each run: its first slot, its line, and the column that index 0 of its chunk would have on that line. */
  private readonly entries = new Growable(new Float64Array(INITIAL_SIZE));
  private size = 0;

  /** Notes where the slots from `slot` on are. */
  mark(slot: number, line: number, firstColumn: number): void {
    if (this.size > 0 && this.entries.array[this.size - ENTRY_SIZE] === slot) this.size -= ENTRY_SIZE;
    const entries = this.entries.reserve(this.size + ENTRY_SIZE);
    entries[this.size++] = slot;
    entries[this.size++] = line;
    entries[this.size++] = firstColumn;
  }

  positionOf(slot: number, indexInChunk: number): Position {
    const entries = this.entries.array;
    let low = 0;
    let high = this.size / ENTRY_SIZE - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (entries[middle * ENTRY_SIZE] <= slot) low = middle;
      else high = middle - 1;
    }
    return { line: entries[low * ENTRY_SIZE + 1], column: entries[low * ENTRY_SIZE + 2] + indexInChunk };
  }

  clear(): void {
    this.size = 0;
    this.entries.reset();
  }
}
