import { Char, isLineTerminator, isWhitespace } from '../parse/characters.js';

/** Follows the white space and comments at the start of a line, to tell whether the line holds anything else. */
export class LineStart {
  private state: 'space' | 'slash' | 'line comment' | 'block comment' | 'star' | 'content' = 'space';

  /** Whether there has been nothing but white space and whole comments. */
  get isBlank(): boolean {
    return this.state === 'space' || this.state === 'line comment';
  }

  /** Whether a block comment is open, which the end of the line does not end. */
  get isInComment(): boolean {
    return this.state === 'block comment' || this.state === 'star';
  }

  /** Reads on. */
  write(text: string): void {
    for (let index = 0; index < text.length && this.state !== 'content'; index++) {
      this.state = this.after(text.charCodeAt(index));
    }
  }

  private after(code: number): LineStart['state'] {
    switch (this.state) {
      case 'space':
        return code === Char.Slash ? 'slash' : isWhitespace(code) ? 'space' : 'content';
      case 'slash':
        return code === Char.Slash ? 'line comment' : code === Char.Star ? 'block comment' : 'content';
      case 'line comment':
        return isLineTerminator(code) ? 'space' : 'line comment';
      default:
        if (this.state === 'star' && code === Char.Slash) return 'space';
        return code === Char.Star ? 'star' : 'block comment';
    }
  }
}
