import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { bundle } from '../support/bundle.js';

// With room for every index up to its key, each of these documents would take 360 MB.
it('integer keys cost no more than their entries, by any route', async () => {
  const child = await bundle(new URL('memory-child.ts', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ['--max-old-space-size=128', child]);
  expect(stdout.trim().split('\n')).toEqual(Array(9).fill(expect.stringMatching(/^\w+ 30000$/)));
});
