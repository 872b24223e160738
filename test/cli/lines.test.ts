import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { file, outcomeOf, run, start, success } from './run.js';

const LOG = '// two events\r\n{"@id":1, "self":{"@ref":1}}\r\n\r\n{"@id":1,"@type":"Stop","at":[1.0]} // why\r7';

it('formats each line, and keeps the comments', async () => {
  expect(await run(['format', '--lines', '--compact'], LOG)).toEqual(
    success('// two events\n{"@id":1,"self":{"@ref":1}}\n{"@id":1,"@type":"Stop","at":[1.0]}// why\n7\n'),
  );
  expect(await run(['format', '--lines'], '[1]\n[]\n// end')).toEqual(success('[\n  1\n]\n[]\n// end\n'));
});

it('prints a line as soon as it is complete', async () => {
  const child = start(['format', '--lines', '--compact']);
  const outcome = outcomeOf(child);
  child.stdin.write('[ 1 ]\n[ 2');
  expect(await once(child.stdout, 'data')).toEqual(['[1]\n']);
  child.stdin.end(']');
  expect(await outcome).toEqual(success('[1]\n[2]\n'));
});

it('prints the lines before a bad one, and marks the output as cut off', async () => {
  const { code, stdout, stderr } = await run(['format', '--lines'], '1\n[\n2]\n');
  expect([code, stdout]).toEqual([1, '1\n\n<json-io: cut off by an error>\n']);
  expect(stderr).toMatch(/^<stdin>:2:2: the input is cut off.*must fit on one line, or else leave out --lines\.\n$/s);
});

it('checks each line by itself, and names the line of a fault that has no column', async () => {
  const files = [
    file('log.gz', gzipSync(LOG)),
    file('ref.ndjson', '{"@id":1}\n[{"@ref":1}]\n'),
    file('bytes.ndjson', Buffer.from('1\n\n"\xff"', 'latin1')),
  ];
  const { code, stdout, stderr } = await run(['check', '--lines', ...files]);
  expect([code, stdout]).toEqual([1, 'log.gz: ok\n']);
  expect(stderr).toMatch(/^ref\.ndjson:2:2: .*\nbytes\.ndjson:3: the input is not valid UTF-8/);
});

it('adds up the figures of all lines', async () => {
  const { stdout } = await run(['stats', '--lines', '--json'], LOG);
  expect(JSON.parse(stdout)).toMatchObject({ documents: 3, depth: 2, objects: 3, shared: 1, references: 1 });
});

it('draws the first documents side by side', async () => {
  const { stdout, stderr } = await run(['graph', '--lines', '--format', 'dot', '--max-nodes', '3'], LOG);
  expect(stdout.match(/n\d -> n\d/g)).toEqual(['n0 -> n0', 'n1 -> n2']);
  expect(stderr).toContain('1 of 4 nodes left out');
});
