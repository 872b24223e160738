import { createTRPCClient, httpBatchLink, httpBatchStreamLink, httpLink } from '@trpc/client';
import { createSerializer, registerClass, toJson } from 'json-io-ts/lite';
import { checkTeam, createTeam, Member, Team } from './team-model.mjs';

registerClass(Team, { name: 'Team' });
registerClass(Member, { name: 'Member' });

const VALUES = [
  ...[undefined, null, -0, Number.NaN, 1e20, 2n ** 64n, { '@ref': 1 }, new Set([new Date(5)]), /a/g],
  ...[new URL('https://example.com/'), new Uint8Array([0, 255]), new TypeError('no', { cause: 1 })],
];

async function exercise(link) {
  const client = createTRPCClient({ links: [link({ url: location.origin, transformer: createSerializer() })] });
  // In an array, since tRPC sends bare bytes past the transformer, and streams a copy of a bare object.
  const echoes = await Promise.all(VALUES.map((value) => client.echo.mutate([value])));
  return {
    received: checkTeam(await client.team.query()),
    sent: await client.check.query(createTeam()),
    echoed: checkTeam(await client.echo.mutate(createTeam())),
    changed: echoes.map(([echo]) => toJson(echo)).filter((json, index) => json !== toJson(VALUES[index])),
    failure: await client.fail.query().catch(({ message }) => message),
  };
}

function refusalOf(value) {
  try {
    return toJson([value]);
  } catch ({ code, path }) {
    return `${code} ${path}`;
  }
}

const frame = document.body.appendChild(document.createElement('iframe')).contentWindow;
const output = document.createElement('output');
output.textContent = JSON.stringify({
  links: await Promise.all([httpLink, httpBatchLink, httpBatchStreamLink].map(exercise)),
  refusals: [document.body, new Blob([]), new DOMException()].map(refusalOf),
  fromFrame: toJson(frame.Array.of(new frame.Map([['a', new frame.Date(1)]]), new frame.URL('a:b'))),
});
document.body.append(output);
