import { escapeInvisible } from '../base/wording.js';
import { Char } from './characters.js';
import type { Position } from './line-table.js';
import type { Tape } from './tape.js';
import { copyOf } from './utf8.js';

/** How much of the line an excerpt shows on either side of the caret. */
const EXCERPT_REACH = 40;
/** How much of earlier chunks is kept for excerpts. */
const HISTORY_LENGTH = 128;

/** The chunk being read, and where it lies in the whole text. An offset counts from the start of the whole text. */
export class TextWindow {
  text = '';
  /** The offset of `text`. */
  offset = 0;
  private line: number;
  private lineOffset = 0;
  private offsetAfterReturn = -1;
  private history = '';
  private readonly tape: Tape;

  constructor(tape: Tape, firstLine: number) {
    this.tape = tape;
    this.line = firstLine;
  }

  /** The offset after the last character so far. */
  get end(): number {
    return this.offset + this.text.length;
  }

  /** Moves on to a chunk, put after the last `unread` characters of the one before. */
  advance(chunk: string, unread: number): void {
    const { text } = this;
    const read = text.length - unread;
    if (read > 0) {
      const recent = copyOf(text, Math.max(0, read - HISTORY_LENGTH), read);
      this.history =
        (this.history.length > 2 * HISTORY_LENGTH ? this.history.slice(-HISTORY_LENGTH) : this.history) + recent;
    }
    this.text = unread === 0 ? chunk : text.slice(read) + chunk;
    this.offset += read;
    this.startLineAt(this.lineOffset, this.tape.length);
  }

  /** Counts the line break at an index of the chunk. `nextSlot` is the first slot that comes after it. */
  breakLine(index: number, nextSlot: number): void {
    const offset = this.offset + index;
    if (this.text.charCodeAt(index) === Char.Return) {
      this.line++;
      this.offsetAfterReturn = offset + 1;
    } else if (offset !== this.offsetAfterReturn) this.line++;
    this.startLineAt(offset + 1, nextSlot);
  }

  /** Makes an offset the first column of the current line. */
  startLineAt(offset: number, nextSlot: number): void {
    this.lineOffset = offset;
    this.tape.lines.mark(nextSlot, this.line, this.offset - offset + 1);
  }

  /** The position of an offset on the current line. */
  positionAt(offset: number): Position {
    return { line: this.line, column: offset - this.lineOffset + 1 };
  }

  /** The current line around an offset, with a caret below it, or undefined if that text is gone or blank. */
  excerptAt(offset: number): string | undefined {
    const start = Math.max(this.lineOffset, offset - EXCERPT_REACH, this.offset - this.history.length);
    if (start > offset) return undefined;
    const before = this.between(start, offset);
    const [after] = this.between(offset, offset + EXCERPT_REACH + 1).split(/[\n\r]/, 1);
    if (before === '' && after === '') return undefined;
    const left = printable(start > this.lineOffset ? `…${before}` : before);
    const right = printable(after.length > EXCERPT_REACH ? `${after.slice(0, EXCERPT_REACH)}…` : after);
    return `  ${left}${right}\n  ${' '.repeat(widthOf(left))}^`;
  }

  private between(start: number, end: number): string {
    const historyOffset = this.offset - this.history.length;
    const earlier = this.history.slice(start - historyOffset, end - historyOffset);
    return earlier + this.text.slice(Math.max(0, start - this.offset), Math.max(0, end - this.offset));
  }
}

function printable(text: string): string {
  return escapeInvisible(text.replaceAll('\t', ' ')).replace(/\p{Cs}/gu, '…');
}

/** Roughly the cells that a terminal gives a text: none for a combining mark, two for East Asian text and emoji. */
function widthOf(text: string): number {
  const wide = /[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/gu;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(wide, '  ')].length;
}
