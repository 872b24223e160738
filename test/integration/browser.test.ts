import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { toJson, WriteOptionsBuilder, writeJson } from 'json-io-ts';
import { expect, it, onTestFinished } from 'vitest';
import { outputOfPage } from './chromium.js';
import { EXPECTED_REPORT } from './programs/everywhere.mjs';
import { createTeam } from './programs/team.mjs';
import { here, listen } from './support.js';

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script type="importmap" nonce="map">{"imports":{"json-io-ts":"/node_modules/json-io-ts/dist/index.js"}}</script>
<script type="application/json" id="team">${toJson(createTeam(), new WriteOptionsBuilder().escapeHtml().build())}</script>
<script type="module" src="/programs/page.mjs"></script>`;

async function respond({ url }, response) {
  response.setHeader('Content-Security-Policy', "default-src 'self'; img-src data:; script-src 'self' 'nonce-map'");
  if (url === '/') response.setHeader('Content-Type', 'text/html').end(PAGE);
  else if (url === '/team.json') await writeJson(response, createTeam());
  else response.setHeader('Content-Type', 'text/javascript').end(await readFile(here(url.slice(1))));
}

it('runs unbundled in Chromium under a content security policy without unsafe-eval', async () => {
  const server = createServer(respond);
  const port = await listen(server);
  onTestFinished(() => server.close());
  expect(await outputOfPage(`http://127.0.0.1:${port}/`)).toEqual({
    ...EXPECTED_REPORT,
    temporal: expect.toBeOneOf([true, 'absent']),
    response: 'whole',
    embedded: 'whole',
    violations: [],
  });
});
