import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { ReadOptionsBuilder } from 'json-io-ts';
import { describe, expect, it, vi } from 'vitest';
import { CacheFolder } from '../../../src/node/cache/folder.js';
import { isWindows } from '../helpers.js';
import { openCache } from './helpers.js';

describe('an entry', () => {
  it('of layout 1 is still read', async () => {
    const { cache, directory, errors } = openCache({ version: 'v1' });
    fs.cpSync(new URL('layout-1', import.meta.url), directory, { recursive: true });
    for (const key of ['plain', 'gzip']) {
      const value = await cache.get(key);
      expect(value).toMatchObject({ when: new Date(7), tags: new Set(['é']) });
      expect(value.self).toBe(value);
    }
    expect(errors).toEqual([]);
  });

  it.each([false, true])(
    'with any byte flipped is a reported miss, and runs no code (compress: %s)',
    async (compress) => {
      class Point {}
      const factory = vi.fn(() => new Point());
      const readOptions = new ReadOptionsBuilder().addClasses(Point).addClassFactory(Point, factory).build();
      const { cache, errors, entryFiles } = openCache({ compress, readOptions });
      await cache.set('a', new Point());
      const [path] = entryFiles();
      const intact = fs.readFileSync(path);
      for (let index = 0; index < intact.length; index++) {
        fs.writeFileSync(path, intact.with(index, intact[index] ^ 1));
        expect([await cache.get('a'), errors.splice(0), entryFiles()]).toEqual([
          undefined,
          [['DAMAGED_ENTRY', 'a']],
          [],
        ]);
      }
      expect(factory).not.toHaveBeenCalled();
      fs.writeFileSync(path, intact);
      expect(await cache.get('a')).toBeInstanceOf(Point);
    },
  );

  it.each([0, 5, 60, 100, -1])('cut at byte %i is a reported miss, and is computed again', async (length) => {
    const { cache, errors, entryFiles } = openCache();
    await cache.set('a', 'old');
    const [path] = entryFiles();
    fs.writeFileSync(path, fs.readFileSync(path).subarray(0, length));
    expect([await cache.getOrCompute('a', () => 'new'), await cache.get('a')]).toEqual(['new', 'new']);
    expect(errors).toEqual([['DAMAGED_ENTRY', 'a']]);
  });

  it('under the name of another key is a reported miss', async () => {
    const { cache, errors, entryFiles } = openCache();
    await cache.set('a', 1);
    const [first] = entryFiles();
    await cache.set('b', 2);
    fs.copyFileSync(
      first,
      entryFiles().find((path) => path !== first),
    );
    expect([await cache.get('b'), errors]).toEqual([undefined, [['DAMAGED_ENTRY', 'b']]]);
  });

  it('of a later layout is a plain miss, and stays', async () => {
    const { cache, errors, entryFiles } = openCache();
    await cache.set('a', 1);
    const [path] = entryFiles();
    const content = fs.readFileSync(path).subarray(0, -32);
    content.writeUInt32BE(2, 8);
    fs.writeFileSync(path, Buffer.concat([content, createHash('sha256').update(content).digest()]));
    expect([await cache.get('a'), errors, entryFiles()]).toEqual([undefined, [], [path]]);
  });
});

describe('the folder', () => {
  const temporaryName = (space, pid) => `.${space}-${pid}-${'0'.repeat(16)}.json-io-cache-tmp`;
  function plant(directory, name, content, age = 0) {
    fs.writeFileSync(join(directory, name), content);
    fs.utimesSync(join(directory, name), Date.now() / 1000 - age, Date.now() / 1000 - age);
    return name;
  }

  it('keeps foreign files, even those that are named like its own', async () => {
    const { cache, directory } = openCache({ maxBytes: 500, ttl: 60_000 });
    const content = 'precious '.repeat(100);
    const names = [
      'notes.txt',
      'a.tmp',
      `${'a'.repeat(32)}.json-io-cache`,
      '.json-io-cache-journal',
      temporaryName('0'.repeat(8), 1),
    ];
    for (const name of names) plant(directory, name, content, 100_000);
    fs.mkdirSync(join(directory, `${'b'.repeat(32)}.json-io-cache`));
    const before = fs.readdirSync(directory);
    for (const key of 'abcdef') await cache.set(key, key);
    expect([await cache.has('a'), await cache.has('e')]).toEqual([false, true]);
    await cache.clear();
    expect(fs.readdirSync(directory)).toEqual(before);
    for (const name of names) expect(fs.readFileSync(join(directory, name), 'utf8')).toBe(content);
  });

  it.skipIf(isWindows)('neither follows nor removes a link or a pipe in the place of an entry', async () => {
    const { cache, directory, entryFiles } = openCache();
    await cache.set('a', 1);
    const [path] = entryFiles();
    fs.renameSync(path, join(directory, 'backup'));
    for (const make of [() => fs.symlinkSync('backup', path), () => execFileSync('mkfifo', [path])]) {
      make();
      expect([await cache.get('a'), await cache.delete('a')]).toEqual([undefined, false]);
      await expect(cache.set('a', 2)).rejects.toMatchObject({ code: 'IO' });
      await cache.clear();
      expect(fs.readdirSync(directory)).toHaveLength(2);
      fs.unlinkSync(path);
    }
  });

  it('loses old temporary files, but not those that a writer here or elsewhere may still finish', async () => {
    const { cache, directory } = openCache();
    const inUse = [
      plant(directory, new CacheFolder(directory).temporaryName(), 'JSONIOGC'),
      plant(directory, temporaryName('0'.repeat(8), 99_999_999), 'JSONIOGC', 600),
    ];
    plant(directory, temporaryName('1'.repeat(8), 1), 'JSONIOGC and more', 4000);
    plant(directory, temporaryName('2'.repeat(8), 1), '', 4000);
    await cache.has('a');
    expect(fs.readdirSync(directory).sort()).toEqual(inUse.sort());
  });
});
