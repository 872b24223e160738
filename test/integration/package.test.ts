import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { esbuild, here, projectRoot, run, tarball } from './support.js';

const tool = (name) => join(projectRoot, 'node_modules/.bin', name);

/** A user's project outside the checkout, with the package installed in it. */
async function projectWith(specifier) {
  const folder = mkdtempSync(join(tmpdir(), 'json-io-user-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  cpSync(here('programs'), folder, { recursive: true });
  await run('npm', ['install', specifier], folder);
  return folder;
}

it('is clean under publint and attw', async () => {
  expect(await run(tool('publint'), ['--strict', tarball])).toContain('All good');
  expect(await run(tool('attw'), [tarball, '--exclude-entrypoints', 'aliases.txt'])).toContain('No problems found');
});

it.each([
  ['a tarball', tarball],
  ['a git URL', `git+${pathToFileURL(projectRoot)}`],
])('installs from %s and runs as ESM, as CommonJS and as a command', async (_source, specifier) => {
  const folder = await projectWith(specifier);
  expect(JSON.parse(await run(process.execPath, ['smoke.mjs'], folder))).toMatchObject({
    text: 'whole',
    file: 'whole',
  });
  expect(await run(process.execPath, ['both-copies.cjs'], folder)).toBe('agree\n');
  const { version } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));
  expect(await run(join(folder, 'node_modules/.bin/json-io'), ['--version'], folder)).toContain(version);
  expect(readFileSync(join(folder, 'node_modules/json-io-ts/aliases.txt'), 'utf8')).toContain('java.util.ArrayList');
});

it('compiles its stages in Node as they are needed, even if the package is gone by then', async () => {
  const folder = await projectWith(tarball);
  const stages = await run(process.execPath, ['stages.mjs', 'node_modules/json-io-ts'], folder);
  expect(JSON.parse(stages)).toEqual([[], ['graphs'], ['rest']]);
});

it.each(['esm', 'cjs'])(
  'has its stages linked into a bundle that is made without the condition "module", as %s',
  async (format) => {
    const folder = await projectWith(tarball);
    const contents = "import { toJson, toObjects } from 'json-io-ts'; console.log(toJson(toObjects('{a: [1,],}')));";
    const outfile = join(folder, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
    const settings = { bundle: true, platform: 'node', conditions: [], format, outfile, metafile: true };
    const { metafile, warnings } = await esbuild.build({ stdin: { contents, resolveDir: folder }, ...settings });
    rmSync(join(folder, 'node_modules'), { recursive: true });
    expect([Object.keys(metafile.inputs).join(), warnings]).toEqual([expect.stringContaining('staged/rest.cjs'), []]);
    expect(await run(process.execPath, [outfile], folder)).toBe('{"a":[1]}\n');
  },
);

it("has declarations that compile with the browser's types alone, for both module systems", async () => {
  const folder = await projectWith(tarball);
  const program = `
    import { arrayOf, readJson, toJsonStream, toObjects } from 'json-io-ts';
    import * as lite from 'json-io-ts/lite';
    class Point { x = 0; }
    lite.registerClass(Point, { writer: ({ x }) => x, factory: () => new Point() });
    export const point: Point = lite.toObjects<Point>(lite.toJson(new Point()));
    export const dates: Date[] = toObjects('[]', null, arrayOf(Date));
    export const echoed: Promise<Date> = readJson(new Response(toJsonStream(new Date())).body!, null, Date);`;
  for (const name of ['user.mts', 'user.cts']) writeFileSync(join(folder, name), program);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022,dom'];
  expect(await run(tool('tsc'), [...flags, 'user.mts', 'user.cts'], folder)).toBe('');
});
