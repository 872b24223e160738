import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, describe, expect, it } from 'vitest';
import { bundle } from '../support/bundle.js';
import { pages, root } from './pages.js';

const run = promisify(execFile);
const folder = mkdtempSync(join(tmpdir(), 'json-io-samples-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A `ts` block, and the `json` or `text` block right after it, which is what it prints. */
const SAMPLE = /^```ts\n(.*?)^```\n(?:\s*^```(?:json|text)\n(.*?)^```)?/gms;

const samples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(SAMPLE)].map(({ 1: code, 2: output, index }) => {
    const line = text.slice(0, index).split('\n').length;
    const file = join(folder, `${path.replace(/\W/g, '-')}-${line}.ts`);
    writeFileSync(file, `${code}export {};\n`);
    return { place: `${path}:${line}`, file, output };
  }),
);

writeFileSync(
  join(folder, 'tsconfig.json'),
  JSON.stringify({
    extends: join(root, 'tsconfig.json'),
    compilerOptions: {
      noUnusedLocals: false,
      noUnusedParameters: false,
      typeRoots: [join(root, 'node_modules/@types')],
    },
    include: ['*.ts', join(root, 'docs/examples'), join(root, 'src/**/*.d.ts')],
  }),
);

describe('the code samples of the docs', () => {
  it('compile under strict', async () => {
    const compiler = join(root, 'node_modules/typescript/bin/tsc');
    const { stdout } = await run(process.execPath, [compiler, '--noEmit', '-p', folder]).catch((failure) => failure);
    expect(stdout).toBe('');
    expect(samples.length).toBeGreaterThan(0);
  });

  it.concurrent.each(samples)('run and print what the page says: $place', async ({ file, output }) => {
    const program = await bundle(file);
    const { stdout, stderr } = await run(process.execPath, [program], { cwd: folder }).finally(() => rmSync(program));
    expect({ stdout, stderr }).toEqual({ stdout: output ?? stdout, stderr: '' });
  });
});

it('the company example reports that everything survived', async () => {
  const { stdout } = await run(process.execPath, [await bundle(join(root, 'docs/examples/company.mjs'))]);
  expect(stdout).toContain('"@type": "Manager"');
  expect(stdout.match(/survived/g)).toHaveLength(10);
});
