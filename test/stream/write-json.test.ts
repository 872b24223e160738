import { getEventListeners } from 'node:events';
import { createWriteStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { toJson, toJsonStream, toObjects, WriteOptionsBuilder, writeJson } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../node/helpers.js';
import { abortSoon, failureOf, keepSinkOpen, never, pause, recorder, rows } from './helpers.js';

const big = rows(20_000);
const broken = new Error('broken');

describe('writeJson to a Node stream', () => {
  it('writes the text of toJson and a newline in bounded chunks, then ends the sink', async () => {
    const { sink, chunks, text } = recorder();
    const progress = [];
    await writeJson(sink, big, null, { onProgress: (bytes) => progress.push(bytes) });
    expect(text()).toBe(`${toJson(big)}\n`);
    expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(256 * 1024);
    expect(progress).toHaveLength(chunks.length);
    expect(progress.at(-1)).toBe(Buffer.byteLength(text()));
    expect(sink.writableFinished).toBe(true);
  });

  it('writes nothing more until the sink has drained', async () => {
    const queued = [];
    const { sink, chunks } = recorder((done) =>
      setImmediate(() => {
        queued.push(sink.writableLength);
        done();
      }),
    );
    await writeJson(sink, big);
    expect(queued).toEqual(chunks.map(({ length }) => length));
  });

  it('gives NDJSON with closeStream(false), from overlapping calls too, and leaves no listener', async () => {
    const { sink, text } = recorder(setImmediate);
    const { signal } = new AbortController();
    const values = [big, 1, rows(5000, 'other'), 'a\nb'];
    await Promise.all(values.map((value) => writeJson(sink, value, keepSinkOpen, { signal })));
    expect(text()).toBe(values.map((value) => `${toJson(value)}\n`).join(''));
    expect(sink.writable).toBe(true);
    expect(['error', 'close', 'drain', 'finish'].map((event) => sink.listenerCount(event))).toEqual([0, 0, 0, 0]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  it('writes each value as it was at the call, also when the call waits its turn', async () => {
    const { sink, text } = recorder(setImmediate);
    const state = { done: [], rows: rows(5000), todo: ['job'] };
    const expected = `${toJson(state)}\n`.repeat(2);
    const calls = [writeJson(sink, state, keepSinkOpen), writeJson(sink, state, keepSinkOpen)];
    state.done.push(state.todo.pop());
    state.rows[4999].name = 'changed';
    await Promise.all(calls);
    expect(text() === expected).toBe(true);
  });

  it('still pretty prints with closeStream(false)', async () => {
    const { sink, text } = recorder();
    await writeJson(sink, [1], new WriteOptionsBuilder(keepSinkOpen).prettyPrint().build());
    expect(text()).toBe('[\n  1\n]\n');
  });

  it('resolves once a file stream has closed its file', async () => {
    const path = join(temporaryFolder(), 'a.json');
    const sink = createWriteStream(path);
    await writeJson(sink, big);
    expect(sink.closed).toBe(true);
    expect(readFileSync(path, 'utf8')).toBe(`${toJson(big)}\n`);
  });

  it('does not wait for callbacks that a corked sink or a middleware will not call', async () => {
    const { sink, text } = recorder();
    sink.cork();
    await writeJson(sink, 1, keepSinkOpen);
    sink.uncork();
    sink.write = (chunk) => Writable.prototype.write.call(sink, chunk);
    await writeJson(sink, 2, keepSinkOpen);
    expect(text()).toBe('1\n2\n');
  });

  describe.each([
    ['closing', null],
    ['keeping it open', keepSinkOpen],
  ])('%s', (_, options) => {
    it.each([
      ['at once', (done) => done(broken), big],
      ['later', (done) => setTimeout(done, 2, broken), big],
      ['on the only chunk', (done) => setTimeout(done, 2, broken), 1],
    ])('rejects when the sink fails %s', async (_, respond, value) => {
      expect(await failureOf(writeJson(recorder(respond).sink, value, options))).toMatchObject({
        code: 'IO',
        cause: broken,
      });
    });

    it.each(['destroy', 'end'])('rejects when something else calls %s() in mid-write', async (method) => {
      const { sink } = recorder((done) => setImmediate(() => done(void sink[method]())));
      expect((await failureOf(writeJson(sink, big, options))).code).toBe('IO');
    });

    it.each(['destroy', 'end'])('rejects after an earlier %s()', async (method) => {
      const { sink } = recorder();
      sink[method]();
      await pause(1);
      expect((await failureOf(writeJson(sink, 1, options))).message).toContain('already closed');
    });

    it('aborts while the sink does not answer', async () => {
      const { sink } = recorder(() => {});
      const { signal, reason } = abortSoon();
      await expect(writeJson(sink, 1, options, { signal })).rejects.toBe(reason);
      expect(sink.destroyed).toBe(options === null);
    });

    it('never ends the sink after a refusal', async () => {
      const { sink, chunks } = recorder();
      const small = new WriteOptionsBuilder(options).maxOutputSize(300_000).build();
      expect((await failureOf(writeJson(sink, big, small))).code).toBe('LIMIT_EXCEEDED');
      expect(chunks.length).toBeGreaterThan(0);
      expect([sink.writableEnded, sink.destroyed]).toEqual([false, options === null]);
    });
  });

  it('rejects when the sink fails to finish, to close or to open', async () => {
    const write = (_, __, done) => done();
    for (const sink of [
      new Writable({ write, final: (done) => done(broken) }),
      new Writable({ write, destroy: (_, done) => setImmediate(done, broken) }),
    ]) {
      expect((await failureOf(writeJson(sink, 1))).cause).toBe(broken);
    }
    const unopenable = createWriteStream(join(temporaryFolder(), 'no', 'a.json'));
    expect((await failureOf(writeJson(unopenable, 1))).cause).toMatchObject({ code: 'ENOENT' });
  });

  it('sees an abort by timer although the sink never pushes back', async () => {
    const { sink } = recorder(undefined, 2 ** 30);
    const { signal, reason } = abortSoon(1);
    await expect(writeJson(sink, new Float64Array(20_000_000), null, { signal })).rejects.toBe(reason);
  });

  it('frees an aborted call that waits behind another', async () => {
    const { sink } = recorder(() => {});
    const first = abortSoon(50);
    const stuck = writeJson(sink, 1, keepSinkOpen, { signal: first.signal }).catch((error) => error);
    const { signal, reason } = abortSoon(1);
    await expect(writeJson(sink, 2, keepSinkOpen, { signal })).rejects.toBe(reason);
    expect(first.signal.aborted).toBe(false);
    expect(await stuck).toBe(first.reason);
  });

  it('gives a readable document or GRAPH_CHANGED when the graph changes in mid-write', async () => {
    const graph: unknown[] = rows(20_000);
    const { sink, text } = recorder();
    const onProgress = () => graph.splice(-2, 2, graph, { added: graph[0] });
    const outcome = await writeJson(sink, graph, null, { onProgress }).then(
      () => Array.isArray(toObjects(text())),
      (error) => error.code,
    );
    expect([true, 'GRAPH_CHANGED']).toContain(outcome);
  });
});

describe('writeJson to a web stream', () => {
  it.each([
    [null, ['write', 'close']],
    [keepSinkOpen, ['write']],
  ])('writes, closes if it should, and releases the lock', async (options, expected) => {
    const calls = [];
    const sink = new WritableStream({ write: () => void calls.push('write'), close: () => void calls.push('close') });
    await writeJson(sink, 1, options);
    expect([calls, sink.locked]).toEqual([expected, false]);
  });

  it('aborts the sink after a refusal, unless it is to stay open', async () => {
    const reasons = [];
    const sink = new WritableStream({ abort: (reason) => void reasons.push(reason) });
    await failureOf(writeJson(sink, [() => {}], keepSinkOpen));
    const error = await failureOf(writeJson(sink, [() => {}]));
    await pause(1);
    expect(reasons).toEqual([error]);
  });

  it.each(['write', 'close'])('rejects when %s fails', async (method) => {
    const sink = new WritableStream({ [method]: () => Promise.reject(broken) });
    expect(await failureOf(writeJson(sink, big))).toMatchObject({ code: 'IO', cause: broken });
    expect(sink.locked).toBe(false);
  });

  it.each(['write', 'close'])('aborts while %s does not answer', async (method) => {
    const sink = new WritableStream({ [method]: never });
    const { signal, reason } = abortSoon();
    await expect(writeJson(sink, 1, null, { signal })).rejects.toBe(reason);
    expect(sink.locked).toBe(false);
  });
});

describe('toJsonStream', () => {
  it('gives the text of toJson', async () => {
    expect(await new Response(toJsonStream(big)).text()).toBe(toJson(big));
  });

  it('makes a chunk only when one is asked for', async () => {
    const progress = [];
    const reader = toJsonStream(big, null, { onProgress: (bytes) => progress.push(bytes) }).getReader();
    const { value } = await reader.read();
    await pause();
    expect(progress).toEqual([value.length]);
    await reader.cancel();
  });

  it('throws a refusal at once, and errors the stream on an abort', async () => {
    expect(() => toJsonStream({ run() {} })).toThrow('$.run');
    const signal = AbortSignal.abort(broken);
    await expect(toJsonStream(big, null, { signal }).getReader().read()).rejects.toBe(broken);
  });
});

it('refuses bad arguments', async () => {
  const locked = new WritableStream();
  locked.getWriter();
  const calls = [
    [null, 1],
    ['out.json', 1],
    [locked, 1],
    [recorder().sink, 1, {}],
    [recorder().sink, 1, null, new AbortController().signal],
    [recorder().sink, 1, null, { signal: new AbortController() }],
    [recorder().sink, 1, null, { onProgress: true }],
  ];
  for (const args of calls) expect((await failureOf(writeJson(...args))).code).toBe('INVALID_ARGUMENT');
});

it('names an onProgress that throws', async () => {
  const onProgress = () => {
    throw broken;
  };
  const error = await failureOf(writeJson(recorder().sink, 1, null, { onProgress }));
  expect(error).toMatchObject({ code: 'CALLBACK_FAILED', cause: broken });
});
