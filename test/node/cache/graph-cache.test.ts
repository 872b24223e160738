import { setMaxListeners } from 'node:events';
import { existsSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ReadOptionsBuilder, toJson } from 'json-io-ts';
import { GraphCache } from 'json-io-ts/node';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { abortSoon, failureOf, never, rows } from '../../stream/helpers.js';
import { isWindows, openFilesIn, temporaryFolder } from '../helpers.js';
import { openCache, present } from './helpers.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** A computation that the test finishes. */
function slowCompute() {
  let finish: (value: unknown) => void;
  let begin: () => void;
  const begun = new Promise<void>((resolve) => (begin = resolve));
  const result = new Promise((resolve) => (finish = resolve));
  const compute = vi.fn(() => {
    begin();
    return result;
  });
  return { compute, begun, finish };
}

describe('GraphCache', () => {
  it('stores, finds, deletes and clears, and makes its folder only to store', async () => {
    const { cache, directory } = openCache({ directory: join(temporaryFolder(), 'x', 'y') });
    await cache.clear();
    expect([await cache.get('a'), await cache.has('a'), await cache.delete('a')]).toEqual([undefined, false, false]);
    expect(existsSync(directory)).toBe(false);
    const ring = new Map();
    expect(await cache.set('a', ring.set('self', ring))).toBe(true);
    await cache.set('b', 2);
    const copy = await cache.get('a');
    expect(copy.get('self')).toBe(copy);
    expect([await cache.delete('a'), await present(cache, 'ab')]).toEqual([true, ['b']]);
    await cache.clear();
    expect([readdirSync(directory), openFilesIn(directory)]).toEqual([[], []]);
  });

  it('takes any string as a key', async () => {
    const { cache, entryFiles } = openCache();
    const keys = [
      '',
      '../x',
      '/',
      'a\0b',
      'CON',
      'key',
      'KEY',
      'k'.repeat(100_000),
      '\ud800',
      '\ud801',
      'é',
      'e\u0301',
    ];
    await Promise.all(keys.map((key, index) => cache.set(key, index)));
    expect(await Promise.all(keys.map((key) => cache.get(key)))).toEqual(keys.map((_, index) => index));
    expect(entryFiles()).toHaveLength(keys.length);
  });

  it('applies calls in their order, awaited or not', async () => {
    const { cache } = openCache();
    const calls = [
      cache.set('a', rows(20_000)),
      cache.set('a', 1),
      cache.get('a'),
      cache.clear(),
      cache.has('a'),
      cache.set('a', 2),
    ];
    expect(await Promise.all(calls)).toEqual([true, true, 1, undefined, false, true]);
    expect(await cache.get('a')).toBe(2);
  });

  it.skipIf(isWindows)('keeps that order between caches that spell one folder differently', async () => {
    const folder = temporaryFolder();
    symlinkSync('.', join(folder, 'here'));
    const [one, other] = ['new', 'here/new/'].map((name) => openCache({ directory: join(folder, name) }).cache);
    const calls = [one.set('a', rows(20_000)), other.set('a', 'last'), one.get('a')];
    expect(await Promise.all(calls)).toEqual([true, true, 'last']);
  });

  it('stores a value as it was at the call, also when the call waits its turn', async () => {
    const { cache } = openCache();
    const value = { n: 1 };
    const calls = [cache.get('a'), cache.set('a', value)];
    value.n = 2;
    await Promise.all(calls);
    expect(await cache.get('a')).toEqual({ n: 1 });
  });

  it('frees a caller that aborts while it waits for room, and passes its place on', async () => {
    const { cache } = openCache();
    const crowd = (control) => Promise.allSettled(rows(100).map(({ name }) => cache.has(name, control)));
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    const aborted = crowd({ signal: controller.signal });
    controller.abort('enough');
    expect((await aborted).at(-1).reason).toBe('enough');
    expect((await crowd()).map(({ value }) => value)).toEqual(new Array(100).fill(false));
  });

  it('compresses, reads either kind of entry, and reports progress', async () => {
    const { cache, directory, entryFiles } = openCache({ compress: true });
    const value = rows(30_000);
    await cache.set('a', value);
    let progress = 0;
    const copy = await openCache({ directory }).cache.get('a', { onProgress: (bytes) => (progress = bytes) });
    expect(toJson(copy)).toBe(toJson(value));
    expect(statSync(entryFiles()[0]).size).toBeLessThan(progress / 5);
  });

  it('misses on another version, and leaves that entry', async () => {
    const { cache, directory } = openCache({ version: 1 });
    await cache.set('a', 1);
    for (const version of [2, '', undefined])
      expect(await openCache({ directory, version }).cache.has('a')).toBe(false);
    expect(await cache.get('a')).toBe(1);
  });

  it('expires by ttl, counted from the write', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { cache, directory, entryFiles } = openCache({ ttl: 1000 });
    await cache.set('a', 1);
    await cache.set('forgotten', 2);
    vi.advanceTimersByTime(999);
    expect(await openCache({ directory, ttl: 500 }).cache.has('a')).toBe(false);
    expect(await cache.get('a')).toBe(1);
    vi.advanceTimersByTime(1);
    expect([await cache.get('a'), entryFiles().length]).toEqual([undefined, 1]);
    vi.advanceTimersByTime(3_600_000);
    await cache.set('b', 3);
    expect(entryFiles()).toHaveLength(1);
  });

  it('keeps the old value when the new one is refused or aborted', async () => {
    const { cache } = openCache();
    await cache.set('a', 1);
    expect((await failureOf(cache.set('a', () => {}))).code).toBe('UNSUPPORTED_VALUE');
    await expect(cache.set('a', 2, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
    expect(await cache.get('a')).toBe(1);
  });

  it('reads with its options, and reports an entry that they cannot read as a miss', async () => {
    class Point {
      name = 'é';
    }
    const { cache, directory, errors } = openCache();
    await cache.set('a', new Point());
    expect([await cache.get('a'), errors]).toEqual([undefined, [['UNKNOWN_TYPE', 'a']]]);
    const readOptions = new ReadOptionsBuilder().addClasses(Point).charset('latin1').build();
    expect(await openCache({ directory, readOptions }).cache.get('a')).toStrictEqual(new Point());
  });

  it.each([undefined, () => JSON.parse('!')])('warns when there is no onError, or it throws', async (onError) => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    expect(await openCache({ onError }).cache.getOrCompute('a', () => Math.abs)).toBe(Math.abs);
    expect(warn).toHaveBeenCalledOnce();
  });

  it('refuses bad arguments', async () => {
    const directory = temporaryFolder();
    const settings = [
      { ttl: 0 },
      { maxBytes: '1mb' },
      { maxSize: 1 },
      { version: {} },
      { readOptions: {} },
      { directory: '' },
    ];
    for (const options of [undefined, null, directory, {}, ...settings.map((setting) => ({ directory, ...setting }))]) {
      expect(() => new GraphCache(options)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
    }
    const cache = new GraphCache({ directory });
    expect((await failureOf(cache.get(1))).code).toBe('INVALID_ARGUMENT');
    expect((await failureOf(cache.getOrCompute('a', 1))).code).toBe('INVALID_ARGUMENT');
  });
});

describe('getOrCompute', () => {
  it.each([undefined, null, 0, { a: 1 }])('computes %j once for concurrent callers and later ones', async (value) => {
    const { cache, directory } = openCache();
    const compute = vi.fn(async () => value);
    const caches = [cache, cache, openCache({ directory }).cache];
    expect(await Promise.all(caches.map((each) => each.getOrCompute('a', compute)))).toEqual([value, value, value]);
    expect([await cache.getOrCompute('a', compute), await cache.has('a')]).toEqual([value, true]);
    expect(compute).toHaveBeenCalledOnce();
  });

  it('shares a failure, and does not keep it', async () => {
    const { cache } = openCache();
    const reason = new Error('broken');
    const compute = vi.fn(() => Promise.reject(reason));
    const outcomes = await Promise.allSettled([cache.getOrCompute('a', compute), cache.getOrCompute('a', compute)]);
    expect(outcomes.map((outcome) => outcome.reason)).toEqual([reason, reason]);
    expect(compute).toHaveBeenCalledOnce();
    expect(await cache.getOrCompute('a', () => 1)).toBe(1);
  });

  it.each([
    ['set', (cache) => cache.set('a', 'newer'), 'newer'],
    ['delete', (cache) => cache.delete('a'), undefined],
    ['clear', (cache) => cache.clear(), undefined],
  ])('does not store a result that %s has overtaken', async (_, overtake, expected) => {
    const { cache } = openCache();
    const { compute, begun, finish } = slowCompute();
    const stale = cache.getOrCompute('a', compute);
    await begun;
    await overtake(cache);
    finish('stale');
    expect([await stale, await cache.get('a')]).toEqual(['stale', expected]);
  });

  it('lets a computation ask for its own key', async () => {
    const { cache } = openCache();
    const outer = async () => 1 + (await cache.getOrCompute('a', () => 1));
    expect([await cache.getOrCompute('a', outer), await cache.get('a')]).toEqual([2, 2]);
  });

  it.each([
    [{ a: 'a' }, 'a'],
    [{ a: 'b', b: 'c', c: 'a' }, 'a'],
    [{ a: 'b', b: 'c', c: 'a' }, 'abc'],
  ])('refuses keys that need each other as in %j, begun from %s', async (needs, starts) => {
    const { cache, entryFiles } = openCache();
    const find = (key) => cache.getOrCompute(key, () => find(needs[key]));
    const errors = await Promise.all([...starts].map((key) => failureOf(find(key))));
    expect([errors.map(({ code }) => code), entryFiles()]).toEqual([[...starts].map(() => 'CYCLE'), []]);
  });

  it('shares a key that two nested computations both need', async () => {
    const { cache } = openCache();
    const shared = vi.fn(() => 1);
    const side = (key) => cache.getOrCompute(key, () => cache.getOrCompute('shared', shared));
    expect(await cache.getOrCompute('top', () => Promise.all([side('left'), side('right')]))).toEqual([1, 1]);
    expect(shared).toHaveBeenCalledOnce();
  });

  it('lets one caller abort without failing the others', async () => {
    const { cache } = openCache();
    const { compute, finish } = slowCompute();
    const { signal, reason } = abortSoon();
    const [impatient, patient] = [cache.getOrCompute('a', compute, { signal }), cache.getOrCompute('a', compute)];
    await expect(impatient).rejects.toBe(reason);
    finish(1);
    expect([await patient, await cache.get('a')]).toEqual([1, 1]);
  });

  it('starts afresh once every caller has given up', async () => {
    const { cache } = openCache();
    const { signal, reason } = abortSoon();
    await expect(cache.getOrCompute('a', never, { signal })).rejects.toBe(reason);
    expect(await cache.getOrCompute('a', () => 1)).toBe(1);
  });

  it('gives the value although the folder is unusable, where get and set reject', async () => {
    const directory = join(temporaryFolder(), 'file');
    writeFileSync(directory, '');
    const { cache, errors } = openCache({ directory });
    expect(await cache.getOrCompute('a', () => 1)).toBe(1);
    expect(errors).toContainEqual(['IO', 'a']);
    expect((await failureOf(cache.set('a', 1))).code).toBe('IO');
  });
});
