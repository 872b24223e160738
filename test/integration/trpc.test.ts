import { createServer } from 'node:http';
import { createTRPCClient, httpBatchLink, httpBatchStreamLink, httpLink } from '@trpc/client';
import { initTRPC, TRPCError } from '@trpc/server';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { createSerializer, WriteOptionsBuilder } from 'json-io-ts';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { outputOfPage } from './chromium.js';
import { checkTeam, createTeam } from './programs/team.mjs';
import { esbuild, here, listen } from './support.js';

function handlerWith(transformer) {
  const { router, procedure } = initTRPC.create({ transformer });
  const takingAnything = procedure.input((input) => input);
  return createHTTPHandler({
    router: router({
      team: procedure.query(createTeam),
      check: takingAnything.query(({ input }) => checkTeam(input)),
      echo: takingAnything.mutation(({ input }) => input),
      fail: procedure.query(() => {
        throw new TRPCError({ code: 'NOT_FOUND', message: 'no such team' });
      }),
    }),
  });
}

const transformer = createSerializer();
const server = createServer(handlerWith(transformer));
const url = `http://127.0.0.1:${await listen(server)}`;
afterAll(() => server.close());

describe.each([httpLink, httpBatchLink])('tRPC over $name', (link) => {
  const client = createTRPCClient({ links: [link({ url, transformer })] });

  it('carries a cyclic model in both directions', async () => {
    expect(checkTeam(await client.team.query())).toBe('whole');
    expect(await client.check.query(createTeam())).toBe('whole');
    expect(checkTeam(await client.echo.mutate(createTeam()))).toBe('whole');
  });

  it('carries what JSON alone would change', async () => {
    const values = [undefined, null, -0, Number.NaN, 1e20, 2n ** 64n, { '@ref': 1 }, new Set([new Date(5)])];
    expect(await Promise.all(values.map((value) => client.echo.mutate(value)))).toEqual(values);
  });

  it('carries errors', async () => {
    await expect(client.fail.query()).rejects.toMatchObject({ message: 'no such team', data: { code: 'NOT_FOUND' } });
  });
});

it('carries a cyclic model over a streamed batch', async () => {
  const client = createTRPCClient({ links: [httpBatchStreamLink({ url, transformer })] });
  expect(checkTeam(await client.echo.mutate(createTeam()))).toBe('whole');
});

it('serves a minified client on json-io-ts/lite in Chromium', async () => {
  const entryPoints = [here('programs/lite-client.mjs')];
  const { outputFiles } = await esbuild.build({ entryPoints, bundle: true, minify: true, format: 'esm', write: false });
  // The server's model declares the types of some fields, which the client's cannot.
  const api = handlerWith(createSerializer({ writeOptions: new WriteOptionsBuilder().showTypeInfoAlways().build() }));
  const page =
    '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script type="module" src="/client.js"></script>';
  const site = createServer((request, response) => {
    response.setHeader('Content-Security-Policy', "default-src 'self'; img-src data:");
    if (request.url === '/') response.setHeader('Content-Type', 'text/html').end(page);
    else if (request.url === '/client.js')
      response.setHeader('Content-Type', 'text/javascript').end(outputFiles[0].text);
    else api(request, response);
  });
  const port = await listen(site);
  onTestFinished(() => site.close());
  const results = { received: 'whole', sent: 'whole', echoed: 'whole', changed: [], failure: 'no such team' };
  expect(await outputOfPage(`http://127.0.0.1:${port}/`)).toEqual({
    links: [results, results, results],
    refusals: ['UNSUPPORTED_VALUE $[0]', 'UNSUPPORTED_VALUE $[0]', 'UNSUPPORTED_VALUE $[0]'],
    fromFrame: '[{"@type":"Map","a":{"@type":"Date","value":1}},{"@type":"URL","value":"a:b"}]',
  });
});
