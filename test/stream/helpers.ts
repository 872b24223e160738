import { Writable } from 'node:stream';
import { JsonIoError, ReadOptionsBuilder, WriteOptionsBuilder } from 'json-io-ts';
import { expect } from 'vitest';

export const keepSinkOpen = new WriteOptionsBuilder().closeStream(false).build();
export const keepSourceOpen = new ReadOptionsBuilder().closeStream(false).build();

export const never = () => new Promise<never>(() => {});
export const pause = (ms = 10) => new Promise((resolve) => setTimeout(resolve, ms));

/** A graph of about 50 bytes for each row. */
export const rows = (count: number, tag = 'row') =>
  Array.from({ length: count }, (_, index) => ({ index, name: `${tag} é€😀 ${index}`, even: index % 2 === 0 }));

export async function* from<T>(...chunks: T[]) {
  yield* chunks;
}

export const byteByByte = (bytes: Uint8Array) => from(...Array.from(bytes, (byte) => Uint8Array.of(byte)));

export async function collect<T>(values: AsyncIterable<T>, into: T[] = []) {
  for await (const value of values) into.push(value);
  return into;
}

/** A Node sink that keeps what it is given, and answers through `respond`. */
export function recorder(respond: (done: (error?: Error) => void) => void = (done) => done(), highWaterMark = 16384) {
  const chunks: Buffer[] = [];
  const sink = new Writable({
    highWaterMark,
    write(chunk, _, done) {
      chunks.push(chunk);
      respond(done);
    },
  });
  return { sink, chunks, text: () => Buffer.concat(chunks).toString() };
}

/** The JsonIoError that a promise rejects with. */
export async function failureOf(promise: Promise<unknown>) {
  const error = await promise.then(
    () => 'no failure',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(JsonIoError);
  return error as JsonIoError;
}

/** A signal that a timer aborts, with `reason`. */
export function abortSoon(ms = 10) {
  const controller = new AbortController();
  const reason = new Error('enough');
  setTimeout(() => controller.abort(reason), ms);
  return { signal: controller.signal, reason };
}
