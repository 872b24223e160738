import { createHash, randomUUID } from 'node:crypto';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { entryFiles } from './entries.js';

const require = createRequire(import.meta.url);
// The very esbuild that builds the package, wherever npm has put it.
const esbuild: typeof import('esbuild') = createRequire(require.resolve('tsup'))('esbuild');
const folder = fileURLToPath(new URL('../../node_modules/.tmp/bundles', import.meta.url));
const isBuild = process.env.TESTED_CODE === 'dist';
const command = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url));

/** Bundles a TypeScript file with all that it imports, and gives the path of an ES module that Node can run. */
export async function bundle(entryFile: string | URL): Promise<string> {
  const entry = entryFile instanceof URL ? fileURLToPath(entryFile) : resolve(entryFile);
  if (isBuild && entry === command) return fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
  const { outputFiles } = await esbuild.build({
    entryPoints: [entry],
    alias: entryFiles(isBuild),
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    keepNames: true,
    logLevel: 'silent',
  });
  // One file for each entry, so that nothing piles up; renamed into place, since test files run side by side.
  const path = join(folder, `${parse(entry).name}-${createHash('sha256').update(entry).digest('hex').slice(0, 8)}.mjs`);
  const draft = `${path}.${randomUUID()}`;
  await mkdir(folder, { recursive: true });
  await writeFile(draft, outputFiles[0].contents);
  await rename(draft, path);
  return path;
}
