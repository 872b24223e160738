import { constants } from 'node:buffer';
import { describe, expect, it } from 'vitest';
import { DECIMAL, INTEGER, VALUE } from '../../src/parse/tape.js';
import { concatenate } from '../../src/parse/utf8.js';
import { cut, outcomeOf, singly, tapeOf } from './support.js';

function outcomeBothWays(text, options = {}) {
  const outcome = outcomeOf([text], options);
  expect(outcomeOf(singly(text), options)).toEqual(outcome);
  return outcome;
}

function messageOf(chunks) {
  try {
    tapeOf(chunks);
  } catch (error) {
    return error.message;
  }
}

describe('good input', () => {
  it.each([
    ['\ufeff{"a":[true,false,null,{}],"":[]}', { a: [true, false, null, {}], '': [] }],
    [
      '[0,-0,-0.0,0.1,51234.5,1e3,1E-2,1e999,0.30000000000000004]',
      [0, -0, -0, 0.1, 51234.5, 1e3, 0.01, Infinity, 0.1 + 0.2],
    ],
    ['[9007199254740991,9007199254740992,-9007199254740993]', [2 ** 53 - 1, 2n ** 53n, -(2n ** 53n) - 1n]],
    ['9007199254740993.0', 2 ** 53],
    ['"\\"\\\\\\/\\b\\f\\n\\r\\t\\u00e9\\ud83d😀\u2028"', '"\\/\b\f\n\r\té\ud83d😀\u2028'],
  ])('reads the JSON %j', (text, value) => {
    expect(outcomeBothWays(text)).toEqual({ value });
    expect(outcomeBothWays(text, { strictJson: true })).toEqual({ value });
  });

  it.each([
    ['[1,]', [1]],
    ['{"a":1,}', { a: 1 }],
    ['{a:1,$_é:2,\\u0062:3,null:4}', { a: 1, $_é: 2, b: 3, null: 4 }],
    ["'a\"\\''", 'a"\''],
    ['"\\x41\\0\\v\\q"', 'A\0\vq'],
    ['"a\\\r\nb\\\nc\\\u2028d"', 'abcd'],
    ['"a\tb"', 'a\tb'],
    ['/***/1// end', 1],
    ['\u00a0\v1', 1],
    ['[+1,.5,5.,0xFF,-0x0,-0x20000000000001]', [1, 0.5, 5, 255, -0, -(2n ** 53n) - 1n]],
    ['[NaN,Infinity,-Infinity]', [NaN, Infinity, -Infinity]],
  ])('reads the JSON5 %j unless strict', (text, value) => {
    expect(outcomeBothWays(text)).toEqual({ value });
    expect(outcomeBothWays(text, { strictJson: true }).message).toMatch(/is JSON5.*strictJson\(\)/);
  });

  it('tells integers from decimals by their spelling', () => {
    const tape = tapeOf(['[1,0xe,1.0,1e0,10000000000000000]']);
    expect([...tape.kinds.subarray(1, 6)]).toEqual([INTEGER, INTEGER, DECIMAL, DECIMAL, VALUE]);
  });

  it('keeps the spellings that a number would lose', () => {
    const tape = tapeOf(['[1,1.5,1.50,-0,1e3,1e999,0x10,+1,NaN,10000000000000000]'], { keepNumberText: true });
    expect(Object.fromEntries(tape.numberTexts)).toEqual({ 3: '1.50', 4: '-0', 5: '1e3', 6: '1e999' });
  });

  it('reads huge tokens across thousands of chunks', () => {
    const value = 'a\n'.repeat(1_000_000);
    const text = `/*${value}*/[${JSON.stringify(value)},0.${'3'.repeat(99_000)}]`;
    expect(outcomeOf(cut(text, [101]))).toEqual({ value: [value, 1 / 3] });
    expect(outcomeOf([text])).toEqual({ value: [value, 1 / 3] });
  });

  it('does not mistake one key or type name for a similar one', () => {
    const names = ['é', 'è', 'ÿ', 'abcd', 'abcde', 'abce', 'a"', 'a', ''];
    const value = names.flatMap((name) => Array(3).fill({ [name]: 1, '@type': name }));
    expect(outcomeOf([JSON.stringify(value)])).toEqual({ value });
  });

  it('reads a million levels', () => {
    const tape = tapeOf([`${'[{"a":'.repeat(500_000)}1${'}]'.repeat(500_000)}`]);
    expect(tape.ends[0]).toBe(1_000_001);
  });
});

describe('bad input', () => {
  it.each([
    ['', '$', 1, 1, 'expected a value but the input is empty at'],
    [' //\n', '$', 2, 1, 'the input is empty but for white space or comments'],
    ['{"a":[1,', '$.a[1]', 1, 9, 'the input is cut off: expected a value'],
    ['{"a":1', '$', 1, 7, 'the input is cut off: expected "," or "}"'],
    ['[\n "ab\\u00', '$[0]', 2, 9, 'cut off inside the string that starts at line 2, column 2'],
    ['[/* a', '$[0]', 1, 6, 'cut off inside the comment'],
    ['[tru', '$[0]', 1, 5, 'cut off after "tru"'],
    ['[1e', '$[0]', 1, 4, 'cut off after "1e"'],
    ['{}\r\n{}', '$', 2, 1, 'readJsonLines'],
    ['\ufeff[1 2]', '$', 1, 4, 'expected "," or "]" but found "2"'],
    ['{"a":{"b" 1}}', '$.a.b', 1, 11, 'expected ":" but found "1"'],
    ['{"a":}', '$.a', 1, 6, 'expected a value but found "}"'],
    ['{"a":[{"b":1}],"c":[0,}', '$.c[1]', 1, 23, 'expected a value but found "}"'],
    ['[,]', '$[0]', 1, 2, 'expected a value or "]" but found ","'],
    ['{a-b:1}', '$', 1, 2, 'Put the key in double quotes'],
    ['[\r\r\n\nTrue]', '$[0]', 4, 1, 'found "True"'],
    ['[truely]', '$[0]', 1, 2, 'found "truely"'],
    ['[\u200b]', '$[0]', 1, 2, 'found "\\u200b"'],
    ['[007]', '$[0]', 1, 2, 'leading zeros'],
    ['[1.2.3]', '$[0]', 1, 2, 'expected a number but found "1.2.3"'],
    ['"a\nb"', '$', 1, 3, 'found a line break'],
    ['"C:\\users"', '$', 1, 4, 'expected 4 hexadecimal digits after \\u'],
    ['"\\01"', '$', 1, 2, 'a backslash before digits'],
    ['[1/2]', '$', 1, 3, 'found "/"'],
    ['<html>', '$', 1, 1, 'Check that the input is JSON'],
  ])('refuses %j', (text, path, line, column, words) => {
    const message = expect.stringContaining(words);
    expect(outcomeBothWays(text)).toEqual({ code: 'SYNTAX', path, line, column, message });
  });

  it('shows the line with a caret', () => {
    const text = '{\n\t"名": oops,\n}';
    expect(messageOf([text]).split('\n')).toEqual([
      'expected a value but found "oops" at $.名 (line 2, column 7). Put text in double quotes.',
      '   "名": oops,',
      '         ^',
    ]);
    expect(messageOf(singly(text))).toBe(messageOf([text]));
  });

  it('clips the excerpt and keeps control characters out of it', () => {
    const message = messageOf([`["${'a'.repeat(500)}\u001b[2J\u202e" x ${'b'.repeat(500)}`]);
    const [, excerpt, caret] = message.split('\n');
    expect(excerpt).toMatch(/^ {2}…a+\\u001b\[2J\\u202e" x b+…$/);
    expect(excerpt.length).toBeLessThan(100);
    expect(excerpt[caret.indexOf('^')]).toBe('x');
  });

  it('counts lines from the given first one', () => {
    expect(() => tapeOf(['\n?'], {}, 41)).toThrow('line 42, column 1');
  });
});

describe('limits', () => {
  it.each([
    ['maxDepth', 3, '[[],{"a":[]}]', '$[1].a'],
    ['maxObjectCount', 4, '[[],{"a":[]}]', '$[1].a'],
    ['maxNumberLength', 5, '[-1.25]', '$[0]'],
    ['maxNumberLength', 8, '[Infinity]', '$[0]'],
  ])('%s of %i is just enough for %s', (option, limit, text, path) => {
    expect(outcomeBothWays(text, { [option]: limit })).toHaveProperty('value');
    const refusal = { code: 'LIMIT_EXCEEDED', path, message: expect.stringContaining(option) };
    expect(outcomeBothWays(text, { [option]: limit - 1 })).toMatchObject(refusal);
  });

  it('refuses a string that the engine cannot hold', () => {
    const half = 'x'.repeat(constants.MAX_STRING_LENGTH / 2 + 1);
    expect(() => concatenate(half, half)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  });
});
