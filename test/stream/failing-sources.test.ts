import { EventEmitter, on } from 'node:events';
import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import { readJson, readJsonLines } from 'json-io-ts';
import { expect, it } from 'vitest';
import { collect, failureOf, keepSourceOpen, pause } from './helpers.js';

// An `error` event that nothing listens to is thrown by `emit`, and so fails the test.
const cause = new Error('broken');
const readLines = (...args) => collect(readJsonLines(...args));

it.each([
  ['a stream', (emitter) => emitter],
  ['a readline interface', (input) => createInterface({ input })],
  [
    'an iterable emitter',
    (emitter) => emitter,
    Object.assign(new EventEmitter(), { [Symbol.asyncIterator]: () => on(new EventEmitter(), 'data') }),
  ],
])('gives the loop the failure of %s from before it began', async (_, wrap, emitter = new PassThrough()) => {
  const lines = readJsonLines(wrap(emitter));
  emitter.emit('error', cause);
  await pause(1);
  expect(await failureOf(collect(lines))).toMatchObject({ code: 'IO', cause });
});

it.each([readJson, readLines])('%# outlives a source that fails after a refused argument or an abort', async (read) => {
  const sources = [new PassThrough(), new PassThrough()];
  expect((await failureOf(read(sources[0], 'no options'))).code).toBe('INVALID_ARGUMENT');
  await expect(read(sources[1], keepSourceOpen, null, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  for (const source of sources) expect(source.emit('error', cause)).toBe(true);
});

it('outlives a source that fails again and again, or cannot be destroyed', async () => {
  const [failing, old] = [new PassThrough(), Object.assign(new PassThrough(), { destroy: undefined })];
  const reading = readJson(failing);
  failing.emit('error', cause);
  expect((await failureOf(reading)).code).toBe('IO');
  old.write('] ');
  expect((await failureOf(readJson(old))).code).toBe('SYNTAX');
  await pause(1);
  for (const source of [failing, failing, old]) expect(source.emit('error', cause)).toBe(true);
});

it('outlives the input of a readline interface that fails after the loop was left', async () => {
  const input = new PassThrough();
  input.write('1\n');
  for await (const _ of readJsonLines(createInterface({ input }))) break;
  expect(input.emit('error', cause)).toBe(true);
});
