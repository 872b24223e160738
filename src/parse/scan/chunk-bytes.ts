import { Char } from '../characters.js';

/** The most code units that are scanned at once. Their bytes stay in the processor's cache. */
export const LONGEST_CHUNK = 1 << 15;
/** Room for what a token left unread of the chunk before, and for some characters that take several bytes in UTF-8. */
const MARGIN = 1 << 13;
/** Below this length a loop beats the call to the encoder. */
const SHORTEST_ENCODED = 32;
/** A code unit beyond ASCII has some byte from this one on. */
const NOT_ASCII = 0x80;

const MEMORY = /* @__PURE__ */ new ArrayBuffer(LONGEST_CHUNK + MARGIN);

/**
 * The chunk being scanned, with one byte for each code unit, since bytes are several times as fast to read as a string.
 * A zero follows it, which no token takes, so that nothing else has to check for the end. No code of the user's runs
 * during a scan, so one buffer will do, and as a constant it is read without any checks of its type and place.
 */
export const BYTES = /* @__PURE__ */ new Uint8Array(MEMORY);
/** The same memory, to be read four bytes at a time. */
export const WORDS = /* @__PURE__ */ new DataView(MEMORY);

/** Tells the chunk in them from all earlier ones. */
export let chunksLoaded = 0;

let encoder: InstanceType<typeof TextEncoder> | undefined;

function loadEncoded(text: string): boolean {
  // jsdom has no encoder, and some polyfills lack this method.
  encoder ??= typeof TextEncoder === 'function' ? new TextEncoder() : undefined;
  if (encoder?.encodeInto === undefined) return false;
  const { read, written } = encoder.encodeInto(text, BYTES);
  if (read !== text.length) return false;
  if (written !== read) keepFirstBytes(written);
  return true;
}

/** Leaves one byte for each code unit of UTF-8 text, and so two of a character that has four. */
function keepFirstBytes(size: number): void {
  for (let from = 0, to = 0; from < size; from++) {
    const code = BYTES[from];
    if ((code & 0xc0) !== NOT_ASCII) BYTES[to++] = code;
    if (code >= 0xf0) BYTES[to++] = NOT_ASCII;
  }
}

/** Puts a chunk in {@link BYTES}. */
export function loadChunk(text: string): void {
  const { length } = text;
  if (length < SHORTEST_ENCODED || !loadEncoded(text)) {
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      BYTES[index] = code > Char.Delete ? NOT_ASCII : code;
    }
  }
  BYTES[length] = 0;
  chunksLoaded++;
}
