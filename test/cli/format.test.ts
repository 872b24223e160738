import { formatJson } from 'json-io-ts';
import { expect, test } from 'vitest';
import { run, success } from './run.js';

const ODD = '{"b":1.50,"1":[1e2,12345678901234567890123,"\\u0041"],"b":{"@ref":9}}';
const BIG = JSON.stringify(Array.from({ length: 45_000 }, (_, index) => ({ index, text: 'é😀 "x"' })));

test.concurrent('indents, and changes nothing else', async () => {
  const pretty = await run(['format'], ODD);
  expect(pretty).toEqual(success(`${formatJson(ODD)}\n`));
  expect(await run(['format', '--compact'], pretty.stdout)).toEqual(success(`${ODD}\n`));
  expect(await run(['format', '--indent', '4'], '[1]')).toEqual(success('[\n    1\n]\n'));
});

test.concurrent('keeps JSON5, unless --strict refuses it', async () => {
  const text = "{a:/* why */'b'}";
  expect(await run(['format', '--compact'], text)).toEqual(success(`${text}\n`));
  const stderr = expect.stringContaining('read without --strict.');
  expect(await run(['format', '--strict'], text)).toEqual({ code: 1, stdout: '', stderr });
});

test.concurrent('streams a big document', async () => {
  const { code, stdout } = await run(['format'], BIG);
  expect([code, stdout === `${JSON.stringify(JSON.parse(BIG), null, 2)}\n`]).toEqual([0, true]);
});

test.concurrent('takes any depth', async () => {
  const deep = '['.repeat(300_000) + ']'.repeat(300_000);
  const { code, stdout } = await run(['format', '--compact'], deep);
  expect([code, stdout === `${deep}\n`]).toEqual([0, true]);
});

test.concurrent('prints nothing of a small bad document', async () => {
  const stderr = expect.stringMatching(/^<stdin>:2:1: .* To read one document from each line, use --lines\.\n/);
  expect(await run(['format'], '{"a":1}\n{"a":2}')).toEqual({ code: 1, stdout: '', stderr });
});

test.concurrent('never prints the end of a big bad document', async () => {
  const { code, stdout } = await run(['format', '--compact'], `${BIG}${' '.repeat(2_000_000)}x`);
  const [printed, marker] = stdout.split('\n');
  expect([code, marker]).toEqual([1, '<json-io: cut off by an error>']);
  expect(BIG.startsWith(printed)).toBe(true);
  expect(printed.length).toBeLessThan(BIG.length);
});

test.concurrent('escapes control characters for a terminal only', async () => {
  const text = '["\x7f\x9b","\\\\\x1b","\\\x07"/*\x1b[2J*/]';
  expect(await run(['format', '--compact'], text)).toEqual(success(`${text}\n`));
  expect(await run(['format', '--compact'], text, ['stdout'])).toEqual(
    success('["\\u007f\\u009b","\\\\\\u001b","\\u0007"/*\\u001b[2J*/]\n'),
  );
});
