import { createSerializer } from 'json-io-ts';
import { checkTeam, createTeam } from './team.mjs';

/** Writes or reads a team, with the settings that the docs give for every release of Keyv. */
export async function useKeyv(Keyv, KeyvRedis) {
  const [action, url] = process.argv.slice(2);
  const serializer = createSerializer();
  const exact = { serialization: serializer, serialize: serializer.stringify, deserialize: serializer.parse };
  const cache = new Keyv({ store: new KeyvRedis(url), ...exact });
  cache.on('error', (error) => console.log(error));
  console.log(action === 'write' ? await cache.set('team', createTeam(), 60_000) : checkTeam(await cache.get('team')));
  await cache.disconnect();
}
