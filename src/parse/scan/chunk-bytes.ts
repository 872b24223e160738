import { Char } from '../characters.js';

/** The most code units that are scanned at once. Their bytes stay in the processor's cache. */
export const LONGEST_CHUNK = 1 << 15;
/** Room for what a token left unread of the chunk before, and for reading a word at the last index. */
const MARGIN = 16;
/** Below this length a loop beats the call to the encoder. */
const SHORTEST_ENCODED = 32;
/** Stands for every code unit beyond ASCII. */
const NOT_ASCII = 0xff;

const MEMORY = /* @__PURE__ */ new ArrayBuffer(LONGEST_CHUNK + MARGIN);

/**
 * The chunk being scanned, with one byte for each code unit, since bytes are several times as fast to read as a string.
 * A zero follows it, which no token takes, so that nothing else has to check for the end. No code of the user's runs
 * during a scan, so one buffer will do, and as a constant it is read without any checks of its type and place.
 */
export const BYTES = /* @__PURE__ */ new Uint8Array(MEMORY);
/** The same memory, to be read four bytes at a time. */
export const WORDS = /* @__PURE__ */ new DataView(MEMORY);

let encoder: InstanceType<typeof TextEncoder> | undefined;

function loadAscii(text: string): boolean {
  // jsdom has no encoder, and some polyfills lack this method.
  encoder ??= typeof TextEncoder === 'function' ? new TextEncoder() : undefined;
  if (encoder?.encodeInto === undefined) return false;
  const { read, written } = encoder.encodeInto(text, BYTES);
  return read === text.length && written === read;
}

/** Puts a chunk in {@link BYTES}. */
export function loadChunk(text: string): void {
  const { length } = text;
  if (length < SHORTEST_ENCODED || !loadAscii(text)) {
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      BYTES[index] = code > Char.Delete ? NOT_ASCII : code;
    }
  }
  BYTES[length] = 0;
}
