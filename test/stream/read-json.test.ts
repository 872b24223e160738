import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { arrayOf, ReadOptionsBuilder, readJson, toJson, toJsonStream } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../node/helpers.js';
import { abortSoon, byteByByte, failureOf, from, keepSourceOpen, never, pause, rows } from './helpers.js';

const broken = new Error('broken');
const value = rows(3);
const text = toJson(value);
const bytes = new TextEncoder().encode(text);

describe('readJson', () => {
  it.each([
    ['a Node stream', () => Readable.from([bytes.subarray(0, 25), bytes.subarray(25)], { objectMode: false })],
    ['a Node stream of text', () => new PassThrough().setEncoding('utf8').end(bytes)],
    ['a web stream', () => toJsonStream(value)],
    ['single bytes', () => byteByByte(bytes)],
    ['single code units', () => from(...text.split(''))],
    [
      'an ArrayBuffer among empty chunks',
      () => from<unknown>(new Uint8Array(0), bytes.slice().buffer, new Uint8Array(0)),
    ],
  ])('reads %s and reports its bytes', async (_, source) => {
    let progress = 0;
    expect(await readJson(source(), null, null, { onProgress: (count) => (progress = count) })).toEqual(value);
    expect(progress).toBe(bytes.length);
  });

  it('takes a root type', async () => {
    expect(await readJson(from('[7]'), null, arrayOf(Date))).toEqual([new Date(7)]);
  });

  it('lets a source reuse its buffer', async () => {
    async function* reusing() {
      const buffer = new Uint8Array(1);
      for (const byte of bytes) yield buffer.fill(byte);
    }
    expect(await readJson(reusing())).toEqual(value);
  });

  it('stops reading at the first fault, or at maxInputSize', async () => {
    async function* endless(chunk) {
      for (;;) yield chunk;
    }
    expect((await failureOf(readJson(endless('[1 2]  ')))).code).toBe('SYNTAX');
    const small = new ReadOptionsBuilder().maxInputSize(1000).build();
    expect((await failureOf(readJson(endless(' '), small))).message).toContain('maxInputSize');
    const { signal, reason } = abortSoon();
    await expect(readJson(endless(''), null, null, { signal })).rejects.toBe(reason);
  });

  it('rejects when the source fails', async () => {
    const failing = [
      new Readable({
        read() {
          this.destroy(broken);
        },
      }),
      new ReadableStream({ pull: () => Promise.reject(broken) }),
      {
        [Symbol.asyncIterator]: () => ({
          next: () => Promise.reject(broken),
          return: () => Promise.reject(new Error()),
        }),
      },
    ];
    for (const source of failing)
      expect(await failureOf(readJson(source))).toMatchObject({ code: 'IO', cause: broken });
    const missing = createReadStream(join(temporaryFolder(), 'missing'));
    expect((await failureOf(readJson(missing))).cause).toMatchObject({ code: 'ENOENT' });
  });

  it('does not take a Node stream that closes early for a complete one', async () => {
    const source = new PassThrough();
    source.write('12');
    setTimeout(() => source.destroy(), 5);
    expect((await failureOf(readJson(source))).code).toBe('IO');
    expect((await failureOf(readJson(source))).message).toContain('already closed');
  });

  describe.each([
    ['closes', null],
    ['leaves open', keepSourceOpen],
  ])('%s', (_, options) => {
    const closes = options === null;

    it('a Node stream after a refusal', async () => {
      const source = new PassThrough();
      source.write('[1 2]  ');
      await failureOf(readJson(source, options));
      await pause(1);
      expect(source.destroyed).toBe(closes);
      expect(['readable', 'end', 'error', 'close'].map((event) => source.listenerCount(event))).toEqual([0, 0, 0, 0]);
    });

    it('a web stream that does not answer, after an abort', async () => {
      let isCancelled = false;
      const cancel = () => {
        isCancelled = true;
        return never();
      };
      const source = new ReadableStream({ pull: never, cancel });
      const { signal, reason } = abortSoon();
      await expect(readJson(source, options, null, { signal })).rejects.toBe(reason);
      expect([isCancelled, source.locked]).toEqual([closes, false]);
    });

    it('an iterator after a refusal', async () => {
      const source = from('[1 2]  ', 'rest');
      await failureOf(readJson(source, options));
      expect((await source.next()).done).toBe(closes);
    });
  });

  it('aborts while an iterator does not answer', async () => {
    const { signal, reason } = abortSoon();
    const source = { [Symbol.asyncIterator]: () => ({ next: never, return: never }) };
    await expect(readJson(source, null, null, { signal })).rejects.toBe(reason);
  });

  it('takes nothing from an open Node stream after an abort', async () => {
    const source = new PassThrough();
    const { signal, reason } = abortSoon();
    await expect(readJson(source, keepSourceOpen, null, { signal })).rejects.toBe(reason);
    expect(await readJson(source.end('[1]'))).toEqual([1]);
  });

  it('survives a file that fails to open after the call was aborted', async () => {
    const source = createReadStream(join(temporaryFolder(), 'missing'));
    await expect(readJson(source, null, null, { signal: AbortSignal.abort(broken) })).rejects.toBe(broken);
    await new Promise((resolve) => source.on('close', resolve));
  });

  it('refuses bad arguments', async () => {
    const locked = new ReadableStream();
    locked.getReader();
    for (const args of [[null], ['[]'], [bytes], [new Response('1')], [locked], [from(1)], [from('1'), null, 'Date']]) {
      expect((await failureOf(readJson(...args))).code).toBe('INVALID_ARGUMENT');
    }
  });
});
