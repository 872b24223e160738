import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ReadOptionsBuilder, readJson, setOf, toJson, toObjects } from 'json-io-ts';
import { loadAliasFile, loadGraph, loadGraphSync } from 'json-io-ts/node';
import { describe, expect, it } from 'vitest';
import { inputBytes } from '../../../src/node/load/input-bytes.js';
import { byteByByte, failureOf, keepSourceOpen, rows } from '../../stream/helpers.js';
import { isWindows, openFilesIn, start, temporaryFolder } from '../helpers.js';

const big = rows(30_000);
const text = toJson(big);
const limit = (bytes) => new ReadOptionsBuilder().maxInputSize(bytes).build();

function fileOf(content) {
  const path = join(temporaryFolder(), 'a.json');
  writeFileSync(path, content);
  return path;
}

describe.each([
  ['loadGraph', loadGraph],
  ['loadGraphSync', async (...args) => loadGraphSync(...args)],
])('%s', (_, load) => {
  it.each([
    ['UTF-8', () => text],
    ['UTF-16', () => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['gzip, whatever the name', () => gzipSync(text)],
    ['gzip of two members', () => Buffer.concat([gzipSync('[\n'), gzipSync(text.slice(1))])],
  ])('reads %s', async (_, content) => {
    const path = fileOf(content());
    expect(JSON.stringify(await load(path))).toBe(text);
    expect(openFilesIn(path)).toEqual([]);
  });

  it('takes a root type, and a file of one byte', async () => {
    expect(await load(fileOf('[7]'), null, setOf(Date))).toEqual(new Set([new Date(7)]));
    expect(await load(fileOf('7'))).toBe(7);
  });

  it.each([
    ['an empty file', 'SYNTAX', /empty/, () => ''],
    ['a fault in a long file', 'SYNTAX', /line 1/, () => `]${text}`],
    ['a fault in a long gzip', 'SYNTAX', /line 1/, () => gzipSync(`]${text}`, { level: 0 })],
    ['cut-off gzip', 'ENCODING', /cut off/, () => gzipSync('[1]').subarray(0, -3)],
    ['damaged gzip', 'ENCODING', /damaged/, () => gzipSync('[1]').fill(0, 15, 19)],
  ])('refuses %s and closes it', async (_, code, message, content) => {
    const path = fileOf(content());
    expect(await failureOf(load(path, keepSourceOpen))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
    expect(openFilesIn(path)).toEqual([]);
  });

  it.each([
    ['SYNTAX', '[1,\n2 3]', { line: 2, column: 3, path: '$' }],
    ['BAD_REFERENCE', '[{"@ref":1}]', { path: '$[0]' }],
    ['ENCODING', gzipSync('[1]').subarray(0, -3), {}],
    ['LIMIT_EXCEEDED', ' '.repeat(101), {}],
  ])('names the file in an error with code %s', async (code, content, place) => {
    const path = fileOf(content);
    const error = await failureOf(load(path, limit(100)));
    expect(error).toMatchObject({ code, ...place });
    expect(error.message.startsWith(`${path}: `)).toBe(true);
  });

  it.each(['\n', '\r\n', ' \n\n\t', '\0\0', '\0\n'])('takes gzip that is followed by %j', async (after) => {
    expect(await load(fileOf(Buffer.concat([gzipSync('[1'), gzipSync(']'), Buffer.from(after)])))).toEqual([1]);
  });

  it.each([
    [/is cut off/, -3, '\n'],
    [/is cut off/, -1, '\r\n'],
    [/followed by something that is not gzip/, undefined, 'more'],
    [/followed by something that is not gzip/, undefined, '\nmore\n'],
  ])('says that gzip %s', async (message, end, after) => {
    const content = Buffer.concat([gzipSync('[1]').subarray(0, end), Buffer.from(after)]);
    expect((await failureOf(load(fileOf(content)))).message).toMatch(message);
  });

  it('gives the error of the system as the cause', async () => {
    const folder = temporaryFolder();
    const error = await failureOf(load(join(folder, 'missing.json')));
    expect(error).toMatchObject({
      code: 'IO',
      cause: { code: 'ENOENT' },
      message: expect.stringContaining('missing.json'),
    });
    expect((await failureOf(load(folder))).cause).toMatchObject({ code: 'EISDIR' });
  });

  it('refuses a gzip bomb of 20 GB early', async () => {
    const bomb = Buffer.concat(new Array(2000).fill(gzipSync(Buffer.alloc(10_000_000, ' '))));
    expect((await failureOf(load(fileOf(bomb), limit(1_000_000)))).message).toContain('maxInputSize');
  });

  it.each([(content) => content, gzipSync])('counts maxInputSize exactly, after decompression', async (pack) => {
    const path = fileOf(pack('[1,2]'));
    expect(await load(path, limit(5))).toEqual([1, 2]);
    expect((await failureOf(load(path, limit(4)))).code).toBe('LIMIT_EXCEEDED');
  });

  it.skipIf(isWindows)('reads a pipe', async () => {
    const pipe = join(temporaryFolder(), 'pipe');
    execFileSync('mkfifo', [pipe]);
    start('sh', '-c', 'cat "$1" > "$2"', 'sh', fileOf(gzipSync(text)), pipe);
    expect(JSON.stringify(await load(pipe))).toBe(text);
  });
});

it('loadGraph reports uncompressed bytes, and aborts', async () => {
  const path = fileOf(gzipSync(text));
  let progress = 0;
  await loadGraph(path, null, null, { onProgress: (bytes) => (progress = bytes) });
  expect(progress).toBe(Buffer.byteLength(text));
  const controller = new AbortController();
  const control = { signal: controller.signal, onProgress: () => controller.abort('enough') };
  await expect(loadGraph(path, null, null, control)).rejects.toBe('enough');
  await expect.poll(() => openFilesIn(path)).toEqual([]);
});

it('inputBytes detects gzip in a stream that is cut at any byte', async () => {
  expect(await readJson(inputBytes(byteByByte(gzipSync('[1]'))))).toEqual([1]);
  expect(await readJson(inputBytes(byteByByte(Buffer.from('[1]'))))).toEqual([1]);
  const padded = Buffer.concat([gzipSync('[1,\n 2]', { level: 0 }), Buffer.from('\r\n')]);
  expect(await readJson(inputBytes(byteByByte(padded)))).toEqual([1, 2]);
});

describe('loadAliasFile', () => {
  it('gives what aliasTypeNames takes', () => {
    class Employee {}
    const aliases = loadAliasFile(fileOf('\ufeff# staff\r\nEmployee = E\r\n'));
    expect(aliases).toEqual(new Map([['Employee', 'E']]));
    const options = new ReadOptionsBuilder().addClasses(Employee).aliasTypeNames(aliases).build();
    expect(toObjects('{"@type":"E"}', options)).toBeInstanceOf(Employee);
  });

  it.each([
    ['a = b\nnonsense', /expected "full.name = Alias" on line 2/],
    [Buffer.from('a = b\r\n# caf\xe9\n', 'latin1'), /not valid UTF-8 .* on line 2. Save the file as UTF-8.$/],
  ])('names the file and the line of a fault', (content, message) => {
    const path = fileOf(content);
    expect(() => loadAliasFile(path)).toThrow(message);
    expect(() => loadAliasFile(path)).toThrow(`${path}: `);
  });

  it('refuses a bad line and a missing file', () => {
    expect(() => loadAliasFile(fileOf('a = b\nnonsense'))).toThrow(expect.objectContaining({ line: 2 }));
    expect(() => loadAliasFile(join(temporaryFolder(), 'missing'))).toThrow(expect.objectContaining({ code: 'IO' }));
  });
});
