import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { readJson, toJsonStream, WriteOptionsBuilder, writeJson } from 'json-io-ts';
import { expect, it, onTestFinished } from 'vitest';
import { failureOf, keepSourceOpen, rows } from './helpers.js';

const big = rows(20_000);

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections?.();
    server.close();
  });
  return server.address().port;
}

/** Serves one request. `outcome` is what the handler gave or threw. */
async function serve(handler) {
  const server = http.createServer();
  const outcome = once(server, 'request').then(([request, response]) =>
    handler(request, response).catch((error) => error),
  );
  return { url: `http://127.0.0.1:${await listen(server)}`, outcome };
}

it('reads an HTTP request and writes its response', async () => {
  const { url, outcome } = await serve(async (request, response) => writeJson(response, await readJson(request)));
  const response = await fetch(url, { method: 'POST', body: toJsonStream(big), duplex: 'half' });
  expect(await readJson(response.body)).toEqual(big);
  expect(await outcome).toBeUndefined();
});

it('leaves a server able to answer a request whose body it refused', async () => {
  const { url } = await serve((request, response) =>
    readJson(request).catch((error) => writeJson(response.writeHead(400), error.code)),
  );
  const response = await fetch(url, { method: 'POST', body: `[1 2${' '.repeat(500_000)}` });
  expect([response.status, await response.json()]).toEqual([400, 'SYNTAX']);
});

it('breaks the connection when a response fails halfway', async () => {
  const small = new WriteOptionsBuilder().maxOutputSize(300_000).build();
  const { url, outcome } = await serve((_, response) => writeJson(response, big, small));
  await expect(fetch(url).then((response) => response.text())).rejects.toThrow();
  expect((await outcome).code).toBe('LIMIT_EXCEEDED');
});

it.each([
  ['during', false],
  ['before', true],
])('rejects when the client leaves %s the response', async (_, waits) => {
  const { url, outcome } = await serve(async (_, response) => {
    response.flushHeaders();
    if (waits) await once(response, 'close');
    await writeJson(response, new Float64Array(20_000_000));
  });
  http.get(url, (response) => response.destroy());
  expect((await outcome).code).toBe('IO');
});

it('rejects when the client leaves during its request', async () => {
  const { url, outcome } = await serve((request) => {
    client.destroy();
    return failureOf(readJson(request, keepSourceOpen));
  });
  const client = http.request(url, { method: 'POST' }).on('error', () => {});
  client.write('12');
  expect((await outcome).code).toBe('IO');
});

it('asks and answers over one half-closed socket', async () => {
  const server = net.createServer({ allowHalfOpen: true }, async (socket) => writeJson(socket, await readJson(socket)));
  const socket = net.connect(await listen(server), '127.0.0.1');
  await writeJson(socket, big);
  expect(await readJson(socket)).toEqual(big);
});
