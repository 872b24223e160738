import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { ReadOptionsBuilder, readJson, readJsonLines, writeJson } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { abortSoon, byteByByte, collect, failureOf, from, keepSinkOpen, keepSourceOpen, pause } from './helpers.js';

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

  it.each([
    ['// note\n1\n  /* a */ // b\n/* over\r\n two *\n/ lines */ 2 // c\n/**/\n// end', [1, 2]],
    ['// note\u20281\n', [1]],
    ['{"a":1}\r2\r\r// note\r"c"\r', [{ a: 1 }, 2, 'c']],
    ['{"a":\r1}\r\r\n[2, // two\r3\r]\n', [{ a: 1 }, [2, 3]]],
  ])('takes the comments and carriage returns in %j', async (text, expected) => {
    for (const source of [from(text), from(...text), byteByByte(Buffer.from(text))]) {
      expect(await collect(readJsonLines(source))).toEqual(expected);
    }
  });

  it.each([
    ['1\r2\r\n/* a\nb */\r[3 4]\r', 5, /expected ","/],
    ['1\n/* open\n2', 3, /inside the comment that starts at line 2/],
    ['1\n/\n2', 2, /found "\/"/],
    ['1\n{} {}\n', 2, /Each document needs a line of its own/],
  ])('finds the fault in %j on line %i', async (text, line, message) => {
    const error = await failureOf(collect(readJsonLines(from(text))));
    expect(error).toMatchObject({ code: 'SYNTAX', line, message: expect.stringMatching(message) });
  });

  it('refuses a comment line under strictJson()', async () => {
    const strict = new ReadOptionsBuilder().strictJson().build();
    expect((await failureOf(collect(readJsonLines(from('1\n// note\n'), strict)))).message).toContain('a comment');
  });

  it('reads a readline interface, however late the loop begins, and so does readJson', async () => {
    const linesOf = (text) => createInterface({ input: Readable.from([text]) });
    const values = readJsonLines(linesOf('1\n2\n// note\n3'));
    await pause(1);
    expect(await collect(values)).toEqual([1, 2, 3]);
    expect(await readJson(linesOf('[1, // one\n2]'))).toEqual([1, 2]);
  });

  it.each([[['1', '2', '3']], [['{"a":1}', '{"a":2}']], [['', '// note', '1']], [['1 // note', '2']]])(
    'refuses to run the lines %j together',
    async (lines) => {
      const error = await failureOf(collect(readJsonLines(Readable.from(lines))));
      expect(error.message).toContain('lines without their ends');
    },
  );

  it('still joins the chunks of one line', async () => {
    expect(await collect(readJsonLines(from('1', '2', '\n3', '4')))).toEqual([12, 34]);
    expect(await collect(readJsonLines(from('{"a"', ':1}', ' ')))).toEqual([{ a: 1 }]);
  });

  it('leaves a web stream unlocked until the loop begins', () => {
    const source = new ReadableStream();
    readJsonLines(source);
    expect(source.locked).toBe(false);
  });

  it('releases a source that is given up before the first line', async () => {
    const source = new PassThrough();
    await readJsonLines(source).return();
    expect(source.destroyed).toBe(true);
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
