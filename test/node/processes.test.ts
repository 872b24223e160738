import { once } from 'node:events';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { GraphCache, loadGraph, saveGraph } from 'json-io-ts/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { pause } from '../stream/helpers.js';
import { bundle } from '../support/bundle.js';
import { isWindows, start, temporaryFolder } from './helpers.js';

let program: string;
beforeAll(async () => {
  program = await bundle(new URL('child.ts', import.meta.url));
});
const run = (...args: string[]) => start(process.execPath, program, ...args);

describe.skipIf(isWindows).each(['async', 'sync'])('a process that saves (%s)', (mode) => {
  it.each([0, 7])('leaves a whole graph, no older than its last save, when killed %i ms on', async (delay) => {
    const path = join(temporaryFolder(), 'a.json');
    const { child, output } = run('saveForever', path, mode);
    await once(child.stdout, 'data');
    await pause(delay);
    child.kill('SIGKILL');
    const lastSaved = Number((await output).trim().split('\n').at(-1));
    const { number, cells } = await loadGraph(path);
    expect([lastSaved, lastSaved + 1]).toContain(number);
    expect(cells.join()).toBe(new Array(300_000).fill(number).join());
  });

  it('leaves a read-only file alone', async () => {
    const folder = temporaryFolder();
    chmodSync(folder, 0o777);
    const path = join(folder, 'a.json');
    expect(await run('saveOverReadOnly', path, mode).output).toBe('IO EACCES\n');
    expect([await loadGraph(path), readdirSync(folder)]).toEqual(['keep', ['a.json']]);
  });

  it('keeps the old graph and no temporary file when the disk takes no more', async () => {
    const folder = temporaryFolder();
    const path = join(folder, 'a.json');
    await saveGraph(path, 'old');
    const { output } = start(
      'sh',
      '-c',
      'ulimit -f 100; exec "$@"',
      'sh',
      process.execPath,
      program,
      'saveOnce',
      path,
      mode,
    );
    expect(await output).toBe('IO EFBIG\n');
    expect([await loadGraph(path), readdirSync(folder)]).toEqual(['old', ['a.json']]);
  });
});

it('keeps the old graph when a process is killed in mid-write, and the next save clears away what it left', async () => {
  const folder = temporaryFolder();
  const path = join(folder, 'a.json');
  await saveGraph(path, 'old');
  await run('dieWhileSaving', path).output;
  expect(await loadGraph(path)).toBe('old');
  expect(readdirSync(folder)).toHaveLength(2);
  await saveGraph(path, 'new');
  expect(readdirSync(folder)).toEqual(['a.json']);
});

it.skipIf(isWindows)('takes many more calls at once than the process may open files', async () => {
  const limited = ['-c', 'ulimit -n 128; exec "$@"', 'sh', process.execPath];
  expect(await start('sh', ...limited, program, 'crowd', temporaryFolder()).output).toBe('300\n');
});

it('keeps the old entry when a process is killed in mid-write, and clears away what it left', async () => {
  const directory = temporaryFolder();
  await new GraphCache({ directory }).set('key', 'old');
  await run('dieWhileCaching', directory).output;
  expect(readdirSync(directory)).toHaveLength(2);
  expect(await new GraphCache({ directory }).get('key')).toBe('old');
  expect(readdirSync(directory)).toHaveLength(1);
});

it('lets several processes share a cache, and keeps it within maxBytes', async () => {
  const directory = temporaryFolder();
  const complaints = await Promise.all(
    ['1', '2', '3', '5'].map((stride) => run('shareCache', directory, stride).output),
  );
  expect(complaints).toEqual(['', '', '', '']);
  const sizes = readdirSync(directory).map((name) => statSync(join(directory, name)).size);
  expect(sizes.length).toBeGreaterThan(4);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(20_000);
});

it('writes to standard output without closing it', async () => {
  const [first, second] = (await run('print').output).split('\n');
  expect([JSON.parse(first).cells.length, second]).toEqual([300_000, '"still open"']);
});
