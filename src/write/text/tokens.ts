import { limitExceeded } from '../../base/unplaced-error.js';
import type { WriteOptions } from '../../contracts/specs-and-options.js';
import type { Label, Speller } from '../model/label.js';
import type { Member, WriteContext } from '../model/model.js';
import { ByteBuffer } from './byte-buffer.js';
import { Byte, encodeLabel, LONGEST_PLAIN_STRING } from './encode.js';

/** Indentation stops here, so that the output stays linear in the depth. */
const DEEPEST_INDENTATION = 100;
const USES_BEFORE_LABEL = 4;

/** Writes JSON's tokens with the commas and white space between them, and holds the document to its limits. */
export class Tokens {
  readonly output = ByteBuffer.take();
  readonly options: WriteOptions;
  readonly speller: Speller;
  depth = 0;
  containerCount = 0;
  /** Whether the innermost open container has no member yet. */
  isEmpty = true;

  constructor({ options, speller }: WriteContext) {
    this.options = options;
    this.speller = speller;
  }

  open(bracket: number): void {
    const { maxDepth, maxObjectCount } = this.options;
    if (++this.depth > maxDepth) throw limitExceeded('maxDepth', maxDepth);
    if (++this.containerCount > maxObjectCount) throw limitExceeded('maxObjectCount', maxObjectCount);
    this.output.byte(bracket);
    this.isEmpty = true;
  }

  close(bracket: number): void {
    this.depth--;
    if (this.options.prettyPrint && !this.isEmpty) this.newLine();
    this.output.byte(bracket);
    this.isEmpty = false;
  }

  /** Starts the next element or member. */
  next(): void {
    if (this.isEmpty) this.isEmpty = false;
    else this.output.byte(Byte.Comma);
    if (this.options.prettyPrint) this.newLine();
  }

  /** Starts a member with its encoded key, or writes the whole of an encoded member. */
  label(label: Label): void {
    this.next();
    this.output.label(label);
  }

  /** Starts a member. */
  key(key: string): void {
    this.next();
    if (this.speller.hasBareKeys) this.output.text(this.speller.key(key));
    else {
      this.string(key);
      this.output.ascii(this.options.prettyPrint ? ': ' : ':');
    }
  }

  /** Starts a member of a layout. */
  member(member: Member): void {
    if (member.label !== undefined) this.label(member.label);
    else {
      this.key(member.key);
      if (++member.uses === USES_BEFORE_LABEL) member.label = encodeLabel(this.speller.key(member.key));
    }
  }

  string(text: string): void {
    const isEasy = text.length <= LONGEST_PLAIN_STRING && !this.options.escapeHtml;
    if (!isEasy || !this.output.tryPlainString(text)) this.output.text(`"${this.speller.escaped(text)}"`);
  }

  /** A finite number. */
  number(value: number): void {
    const start = this.output.length;
    this.output.number(value);
    this.checkNumberLength(this.output.length - start);
  }

  /** A number that is spelled already. */
  numeral(text: string): void {
    this.checkNumberLength(text.length);
    this.output.ascii(text);
  }

  checkNumberLength(length: number): void {
    if (length > this.options.maxNumberLength) throw limitExceeded('maxNumberLength', this.options.maxNumberLength);
  }

  private newLine(): void {
    this.output.newLine(Math.min(this.depth, DEEPEST_INDENTATION) * this.options.indentationSize);
  }
}
