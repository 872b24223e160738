import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { toJson, WriteOptionsBuilder } from 'json-io-ts';
import { loadGraph, saveGraph, saveGraphSync } from 'json-io-ts/node';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { failureOf, rows } from '../stream/helpers.js';
import { isWindows, openFilesIn, temporaryFolder } from './helpers.js';

const big = rows(30_000);
const read = (path) => fs.readFileSync(path, 'utf8');
const modeOf = (path) => fs.statSync(path).mode & 0o7777;
const systemError = (code) => Object.assign(new Error(code), { code });

/** Has `change` see the arguments of each call of a function of node:fs, in both its forms. It may alter them or throw. */
function intercept(name, change) {
  const [blocking, concurrent] = [fs[`${name}Sync`], fs[name]];
  vi.spyOn(fs, `${name}Sync`).mockImplementation((...args) => {
    change(args);
    return blocking(...args);
  });
  vi.spyOn(fs, name).mockImplementation((...args) => {
    try {
      change(args);
    } catch (error) {
      return args.at(-1)(error);
    }
    concurrent(...args);
  });
}
afterEach(() => vi.restoreAllMocks());

function existingFile() {
  const folder = temporaryFolder();
  const path = join(folder, 'a.json');
  fs.writeFileSync(path, 'old');
  const expectUntouched = () =>
    expect([read(path), fs.readdirSync(folder), openFilesIn(folder)]).toEqual(['old', ['a.json'], []]);
  return { folder, path, expectUntouched };
}

describe.each([
  ['saveGraph', saveGraph],
  ['saveGraphSync', async (...args) => saveGraphSync(...args)],
])('%s', (_, save) => {
  it('writes the text of toJson and a newline, and creates missing folders', async () => {
    const path = join(temporaryFolder(), 'x', 'y', 'a.json');
    await save(pathToFileURL(path), big);
    expect(read(path)).toBe(`${toJson(big)}\n`);
    await save(pathToFileURL(path).href, 1);
    expect(read(path)).toBe('1\n');
  });

  it('writes one gzip member when the path ends in .gz', async () => {
    const path = join(temporaryFolder(), 'a.json.gz');
    await save(path, big);
    const bytes = fs.readFileSync(path);
    const expected = Buffer.from(`${toJson(big)}\n`);
    expect(gunzipSync(bytes).equals(expected)).toBe(true);
    expect(bytes.readUInt32LE(bytes.length - 4)).toBe(expected.length);
    expect(bytes.length).toBeLessThan(expected.length / 5);
  });

  it('takes a name of the greatest length', async () => {
    const path = join(temporaryFolder(), 'n'.repeat(255));
    await save(path, 1);
    expect(read(path)).toBe('1\n');
  });

  it('syncs the file, renames it, and syncs the folder', async () => {
    const { path } = existingFile();
    const calls = [];
    intercept('fsync', ([fd]) => calls.push(fs.fstatSync(fd).isFile() ? 'sync file' : 'sync folder'));
    intercept('rename', () => calls.push('rename'));
    await save(path, 1);
    expect(calls).toEqual(['sync file', 'rename', 'sync folder']);
  });

  it('completes short writes', async () => {
    const { path } = existingFile();
    intercept('write', (args) => (args[3] = Math.min(args[3], 9973)));
    await save(path, big);
    expect(read(path)).toBe(`${toJson(big)}\n`);
  });

  it.each(['write', 'fsync', 'rename'])('keeps the old file when %s finds the disk full', async (name) => {
    const { path, expectUntouched } = existingFile();
    intercept(name, () => {
      throw systemError('ENOSPC');
    });
    expect(await failureOf(save(path, big))).toMatchObject({ code: 'IO', cause: { code: 'ENOSPC' } });
    expectUntouched();
  });

  it('keeps the old file when the value is refused, at once or halfway', async () => {
    const { path, expectUntouched } = existingFile();
    expect((await failureOf(save(path, { run() {} }))).path).toBe('$.run');
    const small = new WriteOptionsBuilder().maxOutputSize(1_200_000).build();
    expect((await failureOf(save(path, big, small))).code).toBe('LIMIT_EXCEEDED');
    expectUntouched();
  });

  it.each([undefined, 3, '', 'a\0b', new URL('https://example.com/a')])('refuses %j as a path', async (path) => {
    expect((await failureOf(save(path, 1))).code).toBe('INVALID_ARGUMENT');
  });

  describe.skipIf(isWindows)('with POSIX files', () => {
    it.each([0o600, 0o666, 0o750, 0o400])('keeps mode %i, and the temporary file is never more open', async (mode) => {
      const { path } = existingFile();
      fs.chmodSync(path, mode);
      const extraBits = new Set();
      intercept('write', ([fd]) => extraBits.add(fs.fstatSync(fd).mode & 0o7777 & ~mode));
      await save(path, 1);
      expect([modeOf(path), [...extraBits]]).toEqual([mode, [0]]);
    });

    it.runIf(process.getuid?.() === 0)('keeps the owner, and never opens the file to another group', async () => {
      const { path } = existingFile();
      fs.chownSync(path, 1234, 5678);
      fs.chmodSync(path, 0o664);
      await save(path, 1);
      expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
      intercept('fchown', () => {
        throw systemError('EPERM');
      });
      await save(path, 2);
      expect(modeOf(path)).toBe(0o644);
    });

    it('follows a chain of links, dangling or not, as the system would', async () => {
      const folder = temporaryFolder();
      fs.mkdirSync(join(folder, 'real', 'deep'), { recursive: true });
      fs.symlinkSync('real/deep', join(folder, 'shortcut'));
      fs.symlinkSync('../new/target.json', join(folder, 'real', 'deep', 'second'));
      fs.symlinkSync('shortcut/second', join(folder, 'first'));
      for (const value of [1, 2]) {
        await save(join(folder, 'first'), value);
        expect(read(join(folder, 'real', 'new', 'target.json'))).toBe(`${value}\n`);
      }
      expect(fs.readlinkSync(join(folder, 'first'))).toBe('shortcut/second');
    });

    it('never replaces a folder, a pipe, or links that lead to one or in a loop', async () => {
      const folder = temporaryFolder();
      fs.mkdirSync(join(folder, 'folder'));
      execFileSync('mkfifo', [join(folder, 'pipe')]);
      fs.symlinkSync('pipe', join(folder, 'link'));
      fs.symlinkSync('loop', join(folder, 'loop'));
      const listing = () => fs.readdirSync(folder).map((name) => [name, fs.lstatSync(join(folder, name)).mode]);
      const before = listing();
      for (const [name] of before) expect((await failureOf(save(join(folder, name), 1))).code).toBe('IO');
      expect(listing()).toEqual(before);
    });
  });
});

describe('saveGraph alone', () => {
  it('lets the last of several concurrent saves win', async () => {
    const { folder, path } = existingFile();
    await Promise.allSettled([saveGraph(path, big), saveGraph(path, () => {}), saveGraph(path, 'last')]);
    expect([await loadGraph(path), fs.readdirSync(folder)]).toEqual(['last', ['a.json']]);
  });

  it('reports progress, and keeps the old file after an abort', async () => {
    const { path, expectUntouched } = existingFile();
    const controller = new AbortController();
    const aborted = saveGraph(path, big, null, {
      signal: controller.signal,
      onProgress: () => controller.abort('enough'),
    });
    await expect(aborted).rejects.toBe('enough');
    expectUntouched();
    const progress = [];
    await saveGraph(path, big, null, { onProgress: (bytes) => progress.push(bytes) });
    expect(progress.length).toBeGreaterThan(1);
    expect(progress.at(-1)).toBe(fs.statSync(path).size);
  });
});
