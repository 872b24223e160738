import { JsonIoError } from '../../base/error.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { describeValue } from '../../base/wording.js';
import { stringTooLong } from '../utf8.js';
import { type Charset, charsetNameOf, type Fault, joinBytes, LegacyCharset, otherRemedyFor } from './charsets.js';
import { NO_BYTES, UnicodeCharset } from './unicode-charset.js';

/** So many bytes tell the encodings apart. */
const SIGNATURE_SIZE = 4;

/** UTF-32 comes first, since its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  { name: 'utf-32le', mark: [0xff, 0xfe, 0, 0] },
  { name: 'utf-32be', mark: [0, 0, 0xfe, 0xff] },
  { name: 'utf-16le', mark: [0xff, 0xfe] },
  { name: 'utf-16be', mark: [0xfe, 0xff] },
  { name: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
];

/** No mark and no wide encoding starts so, which lets a short first line through on a stream that then falls silent. */
function startsWithTwoAsciiCharacters([first, second]: Uint8Array): boolean {
  return first > 0 && first < 0x80 && second > 0 && second < 0x80;
}

/**
 * Turns bytes, cut anywhere, into text. A byte order mark decides the encoding and is dropped; failing that the
 * given charset does, and failing that the zero bytes around the first character.
 */
export class ByteDecoder {
  /** After a refusal: the valid text before the fault that had not been returned yet. */
  textBeforeFault = '';
  private name: string | undefined;
  private charset: Charset | undefined = undefined;
  /** The first bytes, while they are too few to tell the encoding. */
  private head = NO_BYTES;
  /** The offset of the next byte to go to the charset. */
  private offset = 0;

  constructor(charset: string | undefined) {
    this.name = charset === undefined ? undefined : charsetNameOf(charset);
    if (charset !== undefined && this.name === undefined) {
      const message = `expected a charset such as "windows-1252" but found ${describeValue(charset)}`;
      throw new JsonIoError('INVALID_ARGUMENT', message);
    }
  }

  /** The text that these bytes complete. */
  write(bytes: Uint8Array): string {
    return this.decode(bytes, false);
  }

  /** The rest of the text. Refuses an unfinished character. */
  end(): string {
    return this.decode(NO_BYTES, true);
  }

  private decode(chunk: Uint8Array, isLast: boolean): string {
    let bytes = chunk;
    if (this.charset === undefined) {
      bytes = joinBytes(this.head, chunk);
      if (bytes.length < SIGNATURE_SIZE && !isLast && !startsWithTwoAsciiCharacters(bytes)) {
        this.head = new Uint8Array(bytes);
        return '';
      }
      this.charset = this.detect(bytes);
      if (this.offset > 0) bytes = bytes.subarray(this.offset);
    }
    let result: string | Fault;
    try {
      result = this.charset.decode(bytes, isLast);
    } catch (cause) {
      throw stringTooLong(cause);
    }
    if (typeof result !== 'string') throw this.refuse(result);
    this.offset += bytes.length;
    return result;
  }

  /** Settles the encoding, and moves the offset past a byte order mark. */
  private detect(bytes: Uint8Array): Charset {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
      const remedy = 'Decompress it first, or read the file with loadGraph, which does.';
      throw new UnplacedError('ENCODING', 'expected text but found data compressed with gzip', remedy);
    }
    const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
    this.offset = marked?.mark.length ?? 0;
    this.name = marked?.name ?? this.name ?? unmarkedEncodingOf(bytes);
    return this.name.startsWith('utf-') ? new UnicodeCharset(this.name) : new LegacyCharset(this.name);
  }

  private refuse({ textBefore, index, isCutOff }: Fault): UnplacedError {
    this.textBeforeFault = textBefore;
    const encoding = this.name?.toUpperCase();
    const where = `(byte offset ${this.offset + index})`;
    let remedy = "If it is in another encoding, name that with charset(…), such as charset('windows-1252').";
    if (!encoding?.startsWith('UTF-')) remedy += otherRemedyFor(this.name as string);
    const problem = isCutOff
      ? `the input is cut off inside a ${encoding} character ${where}`
      : `the input is not valid ${encoding} ${where}`;
    return new UnplacedError('ENCODING', problem, isCutOff ? `Check that it is complete. ${remedy}` : remedy);
  }
}

/** A document starts with an ASCII character, so the wider encodings show in the zero bytes around it. */
function unmarkedEncodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0) return bytes[1] === 0 ? 'utf-32be' : 'utf-16be';
  if (bytes[1] === 0) return bytes[2] === 0 && bytes[3] === 0 ? 'utf-32le' : 'utf-16le';
  return 'utf-8';
}
