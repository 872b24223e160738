import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { bundled, esbuild, here, load } from './support.js';

const minified = (contents) => bundled(contents, true);

it('round-trips explicitly named classes in a minified bundle', async () => {
  const code = await minified(`
    import { CaseInsensitiveMap, toJson, toObjects } from 'json-io-ts';
    import { checkTeam, createTeam, Team } from './programs/team.mjs';
    export const className = Team.name;
    export const json = toJson([createTeam(), new CaseInsensitiveMap([['Key', 1]])]);
    const [team, map] = toObjects(json);
    export const results = [checkTeam(team), map.get('KEY')];`);
  const { className, json, results } = await load(code);
  expect(className).not.toBe('Team');
  expect(json).toMatch(/"@type":"Team".*"@type":"Member".*"@type":"CaseInsensitiveMap"/s);
  expect(results).toEqual(['whole', 1]);
});

it('leaves out of a bundle what toJson and toObjects do not use', async () => {
  const core = await minified("export { toJson, toObjects } from 'json-io-ts';");
  const whole = await minified("export * from 'json-io-ts';");
  // Each of these words is in one feature alone: the builders, date patterns, streams, decorators, the adapter.
  for (const word of ['addPermanentAlias', 'yyyy', 'getWriter', 'without parentheses', 'deserialize:']) {
    expect([word, whole.includes(word), core.includes(word)]).toEqual([word, true, false]);
  }
  const { toJson, toObjects } = await load(core);
  expect(toObjects(toJson(new Set([1n])))).toEqual(new Set([1n]));
});

it.each([
  ["export { toJson, toObjects } from 'json-io-ts';", 69_000],
  ["export * from 'json-io-ts/lite';", 6_000],
])('keeps `%s` within %i bytes, minified and gzipped', async (program, budget) => {
  const size = gzipSync(await minified(program)).length;
  console.log(`${size} bytes: ${program}`);
  expect(size).toBeLessThanOrEqual(budget);
});

it.each(['lite.js', 'lite.cjs'])('ships %s as one file that loads no other', async (name) => {
  const entryPoints = [here(`node_modules/json-io-ts/dist/${name}`)];
  const { metafile } = await esbuild.build({ entryPoints, bundle: true, write: false, metafile: true });
  expect(Object.keys(metafile.inputs)).toHaveLength(1);
});

it('refuses private state in a minified bundle of lite', async () => {
  const { save } = await load(
    await minified(`
      import { registerClass, toJson } from 'json-io-ts/lite';
      class Counter { label = 'a'; #count = 0; }
      registerClass(Counter, { name: 'Counter' });
      export const save = () => toJson(new Counter());`),
  );
  expect(save).toThrow(expect.objectContaining({ code: 'PRIVATE_STATE' }));
});
