// Some runtimes, such as Jest's jsdom and React Native, lack TextEncoder or TextDecoder. All have the URI functions.

/** Well within the arguments that a call can have. */
const SLICE_LENGTH = 1 << 13;

let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

/** The UTF-8 of well-formed text, with a character for each byte. */
export function utf8Of(text: string): string {
  return unescape(encodeURIComponent(text));
}

/** Encodes well-formed text into bytes that have room for it, and returns how many it took. */
export function encodeInto(text: string, target: Uint8Array): number {
  if (typeof TextEncoder === 'function') encoder ??= new TextEncoder();
  if (encoder?.encodeInto !== undefined) return encoder.encodeInto(text, target).written;
  const bytes = utf8Of(text);
  for (let index = 0; index < bytes.length; index++) target[index] = bytes.charCodeAt(index);
  return bytes.length;
}

/** The text of whole characters that this library has encoded. */
export function decode(bytes: Uint8Array): string {
  if (typeof TextDecoder === 'function') decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  if (decoder !== undefined) return decoder.decode(bytes);
  let escaped = '';
  for (let start = 0; start < bytes.length; start += SLICE_LENGTH) {
    escaped += escape(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + SLICE_LENGTH)));
  }
  return decodeURIComponent(escaped);
}
