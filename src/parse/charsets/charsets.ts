/** Turns the chunks of one input, in one encoding, into text. */
export interface Charset {
  /** The text of the characters that are whole so far. With `isLast`, none may be left unfinished. */
  decode(bytes: Uint8Array, isLast: boolean): string | Fault;
}

/** Bytes that are no text. */
export interface Fault {
  /** The text that comes before the fault and has not been returned yet. */
  readonly textBefore: string;
  /** Where the fault is in the chunk; negative if in an earlier one. */
  readonly index: number;
  /** Whether the input ends inside a character. */
  readonly isCutOff: boolean;
}

/** The standard name of the encoding with a label, or undefined if this runtime has none. @optional */
export function charsetNameOf(label: string): string | undefined {
  const [, bits, order = 'le'] = /^\s*utf-?(8|16|32)(le|be)?\s*$/.exec(label.toLowerCase()) ?? [];
  if (bits !== undefined) return `utf-${bits}${bits === '8' ? '' : order}`;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The Windows code pages that the platform knows only by another name. */
const CODE_PAGES: Record<string, string | undefined> = { 932: 'sjis', 936: 'gbk', 950: 'big5', 65001: 'utf-8' };

/**
 * A label that {@link charsetNameOf} knows for what the user wrote, if there is one. The platform has only the labels
 * of the web, so those of Node, Python, Java and Windows are respelled.
 */
export function knownCharsetLabel(label: unknown): string | undefined {
  if (typeof label !== 'string') return undefined;
  const bare = label.toLowerCase().replace(/[\s_-]/g, '');
  const respelled = bare
    .replace(/^(?:cp|ms|win|windows)(\d+)$/, (_, page) => CODE_PAGES[page] ?? `windows-${page}`)
    .replace(/^(euc|koi8|shift|ucs|big5)(?=.)/, '$1-')
    .replace(/^(utf.+)(?:bom|sig)$/, '$1');
  return [label, bare, respelled].find(charsetNameOf);
}

/** Two runs of bytes as one, which may be the second itself. */
export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** What a fatal decoder makes of some bytes, or undefined if they are invalid. */
export function tryDecode(
  decoder: InstanceType<typeof TextDecoder>,
  bytes: Uint8Array,
  stream: boolean,
): string | undefined {
  try {
    return stream ? decoder.decode(bytes, { stream }) : decoder.decode(bytes);
  } catch (thrown) {
    // By name, since a test runner may give this code other globals than the decoder has.
    if ((thrown as Error).name === 'TypeError') return undefined;
    throw thrown;
  }
}

/** What windows-1252 has from 0x80 to 0x9f, where Latin-1 has control characters. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Node's Shift_JIS and IBM866 give these three in each other's places. */
const SWAPPED_CONTROLS = '\x1a\x1c\x7f';

/**
 * What these encodings have no bytes for. Node gives it all the same for the parts that it lacks: the syllables
 * that Windows adds to EUC-KR, and Hong Kong's characters in Big5.
 */
const GARBLED: Record<string, RegExp | undefined> = {
  'euc-kr': /[\x80-\x9f]/,
  big5: /[\x80-\x9f\ue000-\uf8ff]/,
};

/** What else to say of bytes that are not valid in a legacy encoding. @optional */
export function otherRemedyFor(name: string): string {
  return name in GARBLED ? ` Otherwise convert it to UTF-8: Node knows only part of ${name.toUpperCase()}.` : '';
}

/** An encoding other than Unicode's own, in which only the platform knows where a character ends. @optional */
export class LegacyCharset implements Charset {
  private readonly name: string;
  private readonly decoder: InstanceType<typeof TextDecoder>;
  /** Stays a chunk behind. A decoder that fails says nothing of where, so this one then goes a byte at a time. */
  private readonly follower: InstanceType<typeof TextDecoder>;
  /** What this runtime makes of {@link SWAPPED_CONTROLS}. */
  private readonly controls: string;

  constructor(name: string) {
    this.name = name;
    this.decoder = new TextDecoder(name, { fatal: true });
    this.follower = new TextDecoder(name, { fatal: true });
    this.controls = this.decoder.decode(Uint8Array.of(0x1a, 0x1c, 0x7f));
  }

  decode(bytes: Uint8Array, isLast: boolean): string | Fault {
    const text = this.mended(tryDecode(this.decoder, bytes, !isLast));
    if (text === undefined) return this.findFault(bytes);
    if (this.name !== 'windows-1252') tryDecode(this.follower, bytes, !isLast);
    return text;
  }

  /** Puts right what the platform is known to get wrong, or gives undefined where that cannot be done. */
  private mended(text: string | undefined): string | undefined {
    if (text === undefined || GARBLED[this.name]?.test(text)) return undefined;
    if (this.name === 'windows-1252') {
      // Some releases of Node decode it as Latin-1.
      return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_EXTRAS[control.charCodeAt(0) - 0x80]);
    }
    if (this.controls === SWAPPED_CONTROLS) return text;
    return text.replace(/\p{Cc}/gu, (control) => SWAPPED_CONTROLS[this.controls.indexOf(control)] ?? control);
  }

  private findFault(bytes: Uint8Array): Fault {
    let textBefore = '';
    for (let index = 0; index < bytes.length; index++) {
      const text = this.mended(tryDecode(this.follower, bytes.subarray(index, index + 1), true));
      if (text === undefined) return { textBefore, index, isCutOff: false };
      textBefore += text;
    }
    return { textBefore, index: bytes.length, isCutOff: true };
  }
}
