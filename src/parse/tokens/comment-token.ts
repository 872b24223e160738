import { Char, isLineBreak, isLineTerminator } from '../characters.js';
import type { Position } from '../line-table.js';
import type { ParserState } from '../parser-state.js';
import { requireJson5, unclosed, unexpected } from '../syntax-errors.js';
import type { Token } from './token.js';

/** A comment, from after its first slash. */
export class CommentToken implements Token {
  done = false;
  private style: 'line' | 'block' | undefined = undefined;
  private afterStar = false;
  private readonly state: ParserState;
  private readonly offset: number;
  private readonly position: Position;

  constructor(state: ParserState, offset: number) {
    this.state = state;
    this.offset = offset;
    this.position = state.source.positionAt(offset);
  }

  read(start: number): number {
    const { source, tape } = this.state;
    const { text } = source;
    for (let index = start; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (this.style === undefined) this.open(code);
      else if (this.style === 'line' ? isLineTerminator(code) : this.afterStar && code === Char.Slash) {
        this.done = true;
        return this.style === 'line' ? index : index + 1;
      } else {
        this.afterStar = code === Char.Star;
        if (isLineBreak(code)) source.breakLine(index, tape.length);
      }
    }
    return text.length;
  }

  end(): void {
    if (this.style === undefined) throw unexpected(this.state, this.offset, '/');
    if (this.style === 'block') throw unclosed(this.state, 'comment', this.position);
  }

  private open(code: number): void {
    if (code !== Char.Slash && code !== Char.Star) throw unexpected(this.state, this.offset, '/');
    requireJson5(this.state, this.offset, 'a comment');
    this.style = code === Char.Slash ? 'line' : 'block';
  }
}
