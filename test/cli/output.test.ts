import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { file, folder, outcomeOf, start } from './run.js';

const input = () => file('ones.json', JSON.stringify(new Array(1000).fill(1)));

async function formatToFile(options) {
  const path = join(folder, 'out.json');
  const fd = openSync(path, 'w');
  const outcome = await outcomeOf(start(['format', input()], { stdio: ['ignore', fd, 'pipe'], ...options }));
  closeSync(fd);
  return { ...outcome, written: readFileSync(path, 'utf8') };
}

it('writes all its output to a file', async () => {
  expect(await formatToFile()).toMatchObject({
    code: 0,
    written: `${JSON.stringify(new Array(1000).fill(1), null, 2)}\n`,
  });
});

it.skipIf(process.platform === 'win32')('exits with 2 when the file takes only a part of the last write', async () => {
  expect(await formatToFile({ through: ['sh', '-c', 'ulimit -f 1; exec "$@"', 'sh'] })).toMatchObject({
    code: 2,
    stderr: 'json-io: could not write the output: file too large\n',
  });
});
