import { UnplacedError } from '../../base/unplaced-error.js';
import { Base64 } from '../../builtins/types/base64.js';
import { Byte } from '../text/encode.js';
import type { Tokens } from '../text/tokens.js';
import { FrameKind, type Frames } from './frames.js';

/** Longer strings and bytes are written a slice at a time. A multiple of three, for base64. */
const SLICE_LENGTH = 3 << 10;
/** The most bytes in one base64 string, so that none outgrows an engine. */
const PIECE_LENGTH = 48 << 20;

/** The fault of a list or of bytes that were left where they are, and have changed since the trace. */
export function graphChanged(): UnplacedError {
  return new UnplacedError(
    'GRAPH_CHANGED',
    'the graph changed while it was being written',
    'Leave it alone until the write ends.',
  );
}

/** Writes a short string, or begins the frame of a long one. */
export function openText(frames: Frames, tokens: Tokens, text: string): void {
  if (text.length <= SLICE_LENGTH) tokens.string(text);
  else {
    tokens.output.byte(Byte.Quote);
    frames.push(FrameKind.Text, text, 0, text.length, undefined);
  }
}

/** Begins the frame of a base64 string, or of a list of them. */
export function openBase64(frames: Frames, tokens: Tokens, source: Base64): void {
  const { length } = source.bytes;
  if (length <= PIECE_LENGTH) {
    tokens.output.byte(Byte.Quote);
    frames.push(FrameKind.Base64, source, 0, length, undefined);
  } else {
    tokens.open(Byte.OpenArray);
    frames.push(FrameKind.Pieces, source, 0, Math.ceil(length / PIECE_LENGTH), undefined);
  }
}

/** Goes one step further in a frame that one of the above began. */
export function writeSlice(frames: Frames, tokens: Tokens): void {
  const { index: start, source } = frames;
  if (frames.kind === FrameKind.Pieces) {
    const { bytes } = source as Base64;
    if (Math.ceil(bytes.length / PIECE_LENGTH) !== frames.length) throw graphChanged();
    frames.index++;
    tokens.next();
    openBase64(frames, tokens, new Base64(bytes.subarray(start * PIECE_LENGTH, (start + 1) * PIECE_LENGTH)));
    return;
  }
  let end = Math.min(start + SLICE_LENGTH, frames.length);
  if (typeof source === 'string') {
    if ((source.codePointAt(end - 1) as number) > 0xffff) end++;
    tokens.output.text(tokens.speller.escaped(source.slice(start, end), start === 0));
  } else if ((source as Base64).bytes.length !== frames.length) throw graphChanged();
  else tokens.output.base64(source as Base64, start, end);
  frames.index = end;
}
