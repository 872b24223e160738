import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { toJson, WriteOptionsBuilder } from 'json-io-ts';
import { loadGraph, saveGraph, saveGraphSync } from 'json-io-ts/node';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { failureOf, rows } from '../../stream/helpers.js';
import { isWindows, openFilesIn, temporaryFolder } from '../helpers.js';

const big = rows(30_000);
const isRoot = process.getuid?.() === 0;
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

  it.each(['EPERM', 'EBUSY', 'EACCES'])('tries a rename again that fails with %s for a moment', async (code) => {
    const { folder, path } = existingFile();
    let failures = 2;
    intercept('rename', () => {
      if (failures-- > 0) throw systemError(code);
    });
    await save(path, 1);
    expect([read(path), fs.readdirSync(folder)]).toEqual(['1\n', ['a.json']]);
  });

  it.skipIf(isWindows)('explains a file that is a mount point', async () => {
    const { path, expectUntouched } = existingFile();
    intercept('rename', () => {
      throw systemError('EBUSY');
    });
    const message = expect.stringContaining('Mount its folder');
    expect(await failureOf(save(path, 1))).toMatchObject({ code: 'IO', cause: { code: 'EBUSY' }, message });
    expectUntouched();
  });

  it('clears away temporary files that are long untouched, and no others', async () => {
    const { folder, path } = existingFile();
    const temporary = (tag) => `.json-io-${tag}${'0'.repeat(16)}.tmp`;
    const stale = [temporary(''), temporary('00000000-1-')];
    const [foreign, fresh] = ['.json-io-notes.tmp', temporary('00000000-2-')];
    for (const name of [...stale, foreign, fresh]) fs.writeFileSync(join(folder, name), '');
    for (const name of [...stale, foreign]) fs.utimesSync(join(folder, name), 1, 1);
    await save(path, 1);
    expect(fs.readdirSync(folder).sort()).toEqual([fresh, foreign, 'a.json']);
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
    it.each([0o600, 0o666, 0o750, ...(isRoot ? [0o400] : [])])(
      'keeps mode %i, and the temporary file is never more open',
      async (mode) => {
        const { path } = existingFile();
        fs.chmodSync(path, mode);
        const extraBits = new Set();
        intercept('write', ([fd]) => extraBits.add(fs.fstatSync(fd).mode & 0o7777 & ~mode));
        await save(path, 1);
        expect([modeOf(path), [...extraBits]]).toEqual([mode, [0]]);
      },
    );

    it.runIf(isRoot)('keeps the owner, and never opens the file to another group', async () => {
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

    it.each(['/dev/fd', '/proc/self/fd'].filter(fs.existsSync))('never replaces a file through %s', async (open) => {
      const { path, expectUntouched } = existingFile();
      const fd = fs.openSync(path, 'a');
      const link = join(temporaryFolder(), 'stdout');
      fs.symlinkSync(`${open}/${fd}`, link);
      for (const name of [link, `${open}/${fd}`])
        expect((await failureOf(save(name, 1))).message).toContain('writeJson');
      fs.closeSync(fd);
      expectUntouched();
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

  it.skipIf(isWindows).each(['./a.json', 'link', 'here/a.json', 'new.json'])(
    'lets the last call win over a slow one to %s',
    async (spelling) => {
      const { folder } = existingFile();
      fs.symlinkSync('a.json', join(folder, 'link'));
      fs.symlinkSync('.', join(folder, 'here'));
      const path = `${folder}//${spelling === 'new.json' ? spelling : 'a.json'}`;
      await Promise.all([saveGraph(`${folder}/${spelling}`, big), saveGraph(path, 'last')]);
      expect([read(path), fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'))]).toEqual(['"last"\n', []]);
    },
  );

  it('lets a later blocking save win, and an earlier save stand if the later fails', async () => {
    const { path } = existingFile();
    const earlier = [saveGraph(path, 1), saveGraph(path, 2)];
    saveGraphSync(path, 'last');
    await Promise.all(earlier);
    expect(read(path)).toBe('"last"\n');
    const standing = saveGraph(path, 3);
    expect(() => saveGraphSync(path, big, new WriteOptionsBuilder().maxOutputSize(1_200_000).build())).toThrow();
    await standing;
    expect(read(path)).toBe('3\n');
  });

  it('lets a blocking save win over a rename that is already with the thread pool', async () => {
    const { folder, path } = existingFile();
    const { rename } = fs;
    vi.spyOn(fs, 'rename').mockImplementationOnce((...args) => {
      saveGraphSync(path, 'last');
      rename(...args);
    });
    await saveGraph(path, 'first');
    expect([read(path), fs.readdirSync(folder)]).toEqual(['"last"\n', ['a.json']]);
  });

  it('stores the graph as it was at the call, also when it waits its turn', async () => {
    const { path } = existingFile();
    const state = { done: [], pad: 'x'.repeat(600_000), todo: ['job'], count: { n: 1 } };
    const before = structuredClone(state);
    const saves = [saveGraph(`${path}2`, state), saveGraph(path, 0), saveGraph(path, state)];
    state.done.push(state.todo.pop());
    state.count.n++;
    await Promise.all(saves);
    expect([await loadGraph(`${path}2`), await loadGraph(path)]).toEqual([before, before]);
  });

  it('stops trying a rename when it is aborted', async () => {
    const { path, expectUntouched } = existingFile();
    const controller = new AbortController();
    intercept('rename', () => {
      controller.abort('enough');
      throw systemError('EPERM');
    });
    await expect(saveGraph(path, 1, null, { signal: controller.signal })).rejects.toBe('enough');
    expectUntouched();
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
