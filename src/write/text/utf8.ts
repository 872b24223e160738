// Some runtimes, such as Jest's jsdom and React Native, lack TextEncoder. All have the URI functions.

let encoder: InstanceType<typeof TextEncoder> | undefined;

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
