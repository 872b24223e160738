import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { here, listen, run } from './support.js';

async function startRedis() {
  const placeholder = createServer();
  const port = await listen(placeholder);
  await once(placeholder.close(), 'close');
  const redis = spawn('redis-server', [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--save',
    '',
    '--appendonly',
    'no',
  ]);
  onTestFinished(() => void redis.kill());
  await new Promise((resolve, reject) => {
    let log = '';
    redis.stdout.on('data', (text) => {
      log += text;
      if (log.includes('Ready to accept connections')) resolve();
    });
    redis.on('error', reject).on('exit', () => reject(new Error(log)));
  });
  return `redis://127.0.0.1:${port}`;
}

it.each([
  { keyv: 5, node: process.execPath, program: 'programs/keyv-5.mjs' },
  { keyv: 6, node: here('.runtimes/node24/node_modules/.bin/node'), program: 'toolchains/programs/keyv-6.mjs' },
])('shares a cyclic model between two processes through Keyv $keyv and Redis', async ({ node, program }) => {
  const url = await startRedis();
  const client = (action) => run(node, [here(program), action, url]);
  expect(await client('write')).toBe('true\n');
  expect(await client('read')).toBe('whole\n');
});
