import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toJson, toObjects } from 'json-io-ts';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { here, projectRoot, run } from '../support.js';

const page = readFileSync(join(projectRoot, 'docs/nestjs.md'), 'utf8');
const folder = here('frameworks/node_modules/.application');
const compilerOptions = {
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  target: 'ES2023',
  module: 'NodeNext',
  skipLibCheck: true,
  types: ['node'],
};
let server: ChildProcess;
let address: URL;

// The code is compiled and run as the page has it. Each block begins with the name of its file.
beforeAll(async () => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [, name, code] of page.matchAll(/^```typescript\n\/\/ (\S+)\n(.*?)^```/gms)) {
    writeFileSync(join(folder, name), code);
  }
  copyFileSync(here('frameworks/application.ts'), join(folder, 'application.ts'));
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
  await run(process.execPath, [join(projectRoot, 'node_modules/typescript/bin/tsc'), '-p', folder]);

  server = spawn(process.execPath, ['application.js'], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  const [printed] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  address = new URL(String(printed));
});

afterAll(() => server?.kill());

async function call(path, body) {
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  const response = await fetch(new URL(path, address), body === undefined ? {} : post);
  return { status: response.status, type: response.headers.get('content-type'), text: await response.text() };
}

it('answers ordinary JSON as the page says', async () => {
  const [, body, text] = /with the body `(.*?)` answers:\s*```json\n(.*?)\n/s.exec(page);
  expect(await call('teams', body)).toEqual({ status: 201, type: 'application/json; charset=utf-8', text });
});

it('takes and returns a cyclic model, without its ignored field', async () => {
  const { Team, Member } = await import(pathToFileURL(join(folder, 'teams.js')).href);
  const team = Object.assign(new Team(), { name: 'Core', token: 'mine' });
  team.members = new Set([Object.assign(new Member(), { joined: new Date(5), team })]);

  const { text } = await call('teams', toJson(team));
  const answer = toObjects(text, null, Team);
  expect(text).not.toMatch(/token|secret|mine/);
  expect([...answer.members].map((member) => [member.constructor, member.joined, member.team === answer])).toEqual([
    [Member, new Date(5), true],
    [Member, new Date(0), true],
  ]);
});

it('reads a list by the type that the pipe is given', async () => {
  expect((await call('teams/names', '[{"@id":1,"name":7},{"@ref":1}]')).text).toBe('["7","7"]');
});

it.each([
  ['{}', 'MISSING_FIELD', '$'],
  ['[]', 'TYPE_MISMATCH', '$'],
  ['{"name":null}', 'TYPE_MISMATCH', '$.name'],
  ['{"name":"a","members":[{"joined-on":"soon"}]}', 'TYPE_MISMATCH', '$.members[0]["joined-on"]'],
  ['{"name":"a","members":[{"team":{"@ref":9}}]}', 'BAD_REFERENCE', '$.members[0].team'],
  ['{"name":"a","isAdmin":true}', 'UNKNOWN_FIELD', '$.isAdmin'],
])('answers %s with 400, a code and a path', async (body, code, path) => {
  const { status, text } = await call('teams', body);
  expect([status, JSON.parse(text)]).toEqual([400, { code, path, message: expect.stringContaining(path) }]);
});

it('refuses a request without a value', async () => {
  expect((await fetch(new URL('teams', address), { method: 'POST' })).status).toBe(400);
  expect((await call('teams', '{"@type":"undefined"}')).status).toBe(400);
});

it.each([
  ['others/nothing', ''],
  ['others/text', '"a"'],
  ['others/file', 'bytes'],
  ['others/owner', '{"@id":1,"@type":"Owner","badge":{"owner":{"@ref":1}}}'],
  ['standard', '{"name":"Core","members":[{"joined-on":"1970-01-01T00:00:00.000Z"}]}'],
])('%s answers `%s`', async (path, text) => {
  expect(await call(path)).toMatchObject({ status: 200, text });
});
