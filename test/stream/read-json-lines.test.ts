import { PassThrough } from 'node:stream';
import { ReadOptionsBuilder, readJsonLines, writeJson } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { abortSoon, byteByByte, collect, failureOf, from, keepSinkOpen, keepSourceOpen } from './helpers.js';

const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
const encodings = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-32LE': utf32,
};

describe('readJsonLines', () => {
  it.each(Object.entries(encodings))('takes blank lines, CRLF and an unended last line in %s', async (_, encode) => {
    const bytes = encode('\r\n{"a":"Ċ\u0a00😀"}\r\n \t\n\nnull\n{"@type":"undefined"}\n7');
    for (const source of [from(bytes), byteByByte(bytes)]) {
      expect(await collect(readJsonLines(source))).toEqual([{ a: 'Ċ\u0a00😀' }, null, undefined, 7]);
    }
  });

  it('gives nothing for an empty source, and takes a root type and a charset', async () => {
    expect(await collect(readJsonLines(from()))).toEqual([]);
    expect(await collect(readJsonLines(from('1\n2\n'), null, Date))).toEqual([new Date(1), new Date(2)]);
    const latin1 = new ReadOptionsBuilder().charset('latin1').build();
    expect(await collect(readJsonLines(from(Buffer.from('"é"\n', 'latin1')), latin1))).toEqual(['é']);
  });

  it('gives each line as soon as it is complete', async () => {
    const pipe = new PassThrough();
    const lines = readJsonLines(pipe);
    for (const value of [{ a: new Set([2]) }, 1]) {
      await writeJson(pipe, value, keepSinkOpen);
      expect((await lines.next()).value).toEqual(value);
    }
    await lines.return();
  });

  it.each([
    ['SYNTAX', '[1 2]'],
    ['SYNTAX', '[1,'],
    ['SYNTAX', '"\xe2\x80\xa8" x'],
    ['UNKNOWN_TYPE', '{"@type":"Nobody"}'],
    ['BAD_REFERENCE', '[{"@ref":1}]'],
    ['ENCODING', '"\xff"'],
    ['LIMIT_EXCEEDED', `"${'x'.repeat(30)}"`],
  ])('gives the lines before a fault, and then %s with its line', async (code, bad) => {
    const bytes = Buffer.from(`{"@id":1,"a":"0123456789"}\r\n\r\n"0123456789"\r\n${bad}\r\n5`, 'latin1');
    for (const source of [from(bytes), byteByByte(bytes)]) {
      const values = [];
      const options = new ReadOptionsBuilder().maxInputSize(26).build();
      const error = await failureOf(collect(readJsonLines(source, options), values));
      expect(values).toHaveLength(2);
      expect(error).toMatchObject({ code, line: 4, message: expect.stringContaining('line 4') });
    }
  });

  it('explains that a pretty printed document is not a line', async () => {
    expect((await failureOf(collect(readJsonLines(from('[\n  1\n]\n'))))).message).toContain('prettyPrint');
  });

  it.each([
    [null, true],
    [keepSourceOpen, false],
  ])('releases the source when the loop is left early', async (options, closes) => {
    let isCancelled = false;
    const source = new ReadableStream({
      pull: (controller) => controller.enqueue('1\n'),
      cancel() {
        isCancelled = true;
      },
    });
    for await (const _ of readJsonLines(source, options)) break;
    expect([isCancelled, source.locked]).toEqual([closes, false]);
  });

  it('sees an abort by timer between the lines of one chunk', async () => {
    const { signal, reason } = abortSoon(1);
    await expect(collect(readJsonLines(from('1\n'.repeat(500_000)), null, null, { signal }))).rejects.toBe(reason);
  });
});
