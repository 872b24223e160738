import fc from 'fast-check';
import { ReadOptionsBuilder } from 'json-io-ts';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { charsetNameOf, knownCharsetLabel } from '../../src/parse/charsets/charsets.js';
import { ByteDecoder } from '../../src/parse/charsets/decoder.js';
import { chunkSizes, cut, json5Text, outcomeOf, singly } from './support.js';

const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
const ENCODERS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'utf-32le': utf32,
  'utf-32be': (text) => utf32(text).swap32(),
};
const raw = (text) => Buffer.from(text, 'latin1');

function outcomeBothWays(input, options = {}) {
  const outcome = outcomeOf([input], options);
  expect(outcomeOf(singly(input), options)).toEqual(outcome);
  return outcome;
}

describe('encodings', () => {
  it.each(Object.entries(ENCODERS))('detects %s with and without a byte order mark', (charset, encode) => {
    for (const value of [7, 'é€😀\ufeff\ufffd', ['Ā'.repeat(5000)]]) {
      const text = JSON.stringify(value);
      expect(outcomeBothWays(encode(text))).toEqual({ value });
      expect(outcomeBothWays(encode(`\ufeff${text}`), { charset: 'latin1' })).toEqual({ value });
      expect(outcomeBothWays(encode(text), { charset })).toEqual({ value });
    }
  });

  it.each([
    ['latin1', '"\x80\x93\xe9\x9f"', '€“éŸ'],
    ['shift_jis', '"\x93\xfa\x95\x5c"', '日表'],
    ['gb18030', '"\x94\x39\xfc\x36"', '😀'],
    ['iso-2022-jp', '"\x1b$BF|\x1b(B"', '日'],
    ['shift_jis', '"\x93\xfa\x7f"', '日\x7f'],
    ['cp866', '"\x80\x7f"', 'А\x7f'],
    ['euc-kr', '"\xb0\xa1"', '가'],
    ['big5', '"\xa4\x40"', '一'],
  ])('reads %s', (charset, bytes, value) => {
    expect(outcomeBothWays(raw(bytes), { charset })).toEqual({ value });
  });

  it.each([
    ['["caf\xe9"]', undefined, 'not valid UTF-8 (byte offset 5) at $[0] (line 1, column 6)'],
    ['\xef\xbb\xbf"\xc3\xa9\x80"', undefined, 'not valid UTF-8 (byte offset 6)'],
    ['"\xed\xa0\x80"', undefined, 'not valid UTF-8 (byte offset 1)'],
    ['"ab\xf0\x9f\x98', undefined, 'cut off inside a UTF-8 character (byte offset 3)'],
    ['"\0\x3d\xd8"\0', undefined, 'not valid UTF-16LE (byte offset 2)'],
    ['\0"\0a\0', undefined, 'cut off inside a UTF-16BE character (byte offset 4)'],
    ['"\0\0\0\0\0\x11\0', undefined, 'not valid UTF-32LE (byte offset 4)'],
    ['"abcd\xff"', 'shift_jis', 'not valid SHIFT_JIS (byte offset 5)'],
    ['"abcd\x93', 'shift_jis', 'cut off inside a SHIFT_JIS character'],
  ])('refuses %j', (bytes, charset, words) => {
    const { code, message } = outcomeBothWays(raw(bytes), { charset });
    expect(code).toBe('ENCODING');
    expect(message).toContain(words);
    expect(message).toContain('charset(…)');
  });

  it('recognises gzip', () => {
    expect(outcomeBothWays(raw('\x1f\x8b\x08\0\0')).message).toMatch(/gzip.*loadGraph/);
  });

  it('reports the earlier of a syntax fault and an encoding fault', () => {
    expect(outcomeBothWays(raw('[1,,"\xff"]')).code).toBe('SYNTAX');
    expect(outcomeBothWays(raw('["\xff",,]')).code).toBe('ENCODING');
  });

  it('gives the same outcome for any chunking of damaged bytes', () => {
    const encoders = fc.constantFrom(...Object.values(ENCODERS));
    const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0x80, 0xc3, 0xd8, 0xdc, 0xe2, 0xf0)), {
      maxLength: 3,
    });
    const property = fc.property(json5Text, encoders, damage, chunkSizes, (text, encode, changes, sizes) => {
      const bytes = encode(text);
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      expect(outcomeOf(cut(bytes, sizes))).toEqual(outcomeOf([bytes]));
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });

  it('lets the caller reuse its buffer', () => {
    const decoder = new ByteDecoder(undefined);
    const buffer = Buffer.alloc(1);
    const pieces = [...Buffer.from('"é😀"')].map((byte) => decoder.write(buffer.fill(byte)));
    expect(pieces.join('') + decoder.end()).toBe('"é😀"');
  });

  it.each([
    ['windows-949', '"a\x8c\x63"', 'a똠'],
    ['windows-949', '"a\xc6\x52"', 'a힣'],
    ['big5-hkscs', '"a\x87\x40"', 'a䏰'],
  ])('reads the rarer part of %s correctly, or refuses it', (charset, bytes, right) => {
    const { value, code, message } = outcomeBothWays(raw(bytes), { charset });
    if (code === undefined) expect(value).toBe(right);
    else expect(message).toMatch(/not valid .*\(line 1, column 3\).*convert it to UTF-8/);
  });

  it.each([
    ['utf-8', ['utf8', 'UTF_8', 'utf-8-sig', 'utf8bom', 'cp65001']],
    ['utf-16le', ['utf16le', 'utf16', 'UTF-16-LE', 'ucs2']],
    ['utf-16be', ['utf16be', 'utf_16_be']],
    ['utf-32be', ['UTF32BE']],
    ['windows-1252', ['latin-1', 'Latin_1', 'win1252', 'Cp1252', 'ISO8859_1']],
    ['iso-8859-15', ['iso8859_15']],
    ['shift_jis', ['cp932', 'MS932', 'windows-932', 'ShiftJIS']],
    ['gbk', ['cp936']],
    ['euc-kr', ['cp949', 'EUC_KR', 'euckr']],
    ['big5', ['cp950', 'big5hkscs']],
    ['koi8-r', ['koi8_r']],
    ['windows-874', ['cp874']],
  ])('knows the usual spellings of %s', (name, labels) => {
    expect(labels.map((label) => charsetNameOf(new ReadOptionsBuilder().charset(label).build().charset))).toEqual(
      labels.map(() => name),
    );
  });

  it('reads Unicode, good or bad, alike with and without TextDecoder and TextEncoder', () => {
    const text = JSON.stringify(['100% plain '.repeat(500), 'é€😀\ufeff%41']);
    const inputs = [
      text,
      ...Object.values(ENCODERS).map((encode) => encode(text)),
      ...['"\xe9"', '"\xc0\x80"', '"\xed\xa0\x80"', '"\xf4\x90\x80\x80"', '"\0\0\xdc"\0', '"\xe2\x82'].map(raw),
    ];
    const expected = inputs.map((input) => outcomeBothWays(input));
    onTestFinished(() => void vi.unstubAllGlobals());
    vi.stubGlobal('TextDecoder', undefined).stubGlobal('TextEncoder', undefined);
    expect(inputs.map((input) => outcomeBothWays(input))).toEqual(expected);
  });

  it('knows which charsets there are', () => {
    expect(['UTF8', 'utf-32BE', 'koi8-r'].filter(knownCharsetLabel)).toHaveLength(3);
    expect(['', 'ebcdic', undefined].filter(knownCharsetLabel)).toEqual([]);
    expect(() => new ByteDecoder('ebcdic')).toThrow('expected a charset');
  });
});

describe('InputParser', () => {
  it('counts maxInputSize in UTF-8 bytes', () => {
    const text = '"aé€😀"';
    for (const input of [text, Buffer.from(text)]) {
      expect(outcomeBothWays(input, { maxInputSize: 12 })).toEqual({ value: 'aé€😀' });
      expect(outcomeBothWays(input, { maxInputSize: 11 }).message).toContain('maxInputSize');
    }
  });

  it('takes text and bytes in turn', () => {
    expect(outcomeOf([Buffer.from('['), '1,', Buffer.from('"é"]')])).toEqual({ value: [1, 'é'] });
  });

  it('reads a large chunk in slices', () => {
    const value = '€'.repeat(500_000);
    expect(outcomeOf([Buffer.from(`"${value}"`)])).toEqual({ value });
  });
});
