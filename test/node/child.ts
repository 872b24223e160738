// The other process in the tests of crashes, full disks and shared folders.
import { writeFileSync, writeSync } from 'node:fs';
import { writeJson } from 'json-io-ts';
import { GraphCache, loadGraph, saveGraph, saveGraphSync } from 'json-io-ts/node';

const [job, path, argument] = process.argv.slice(2);
const generation = (number: number) => ({ number, cells: new Array(300_000).fill(number) });
const save = argument === 'sync' ? saveGraphSync : saveGraph;
const die = () => process.kill(process.pid, 'SIGKILL');

const jobs = {
  async saveForever() {
    for (let number = 1; ; number++) {
      await save(path, generation(number));
      writeSync(1, `${number}\n`);
    }
  },
  async saveOnce() {
    try {
      await save(path, generation(1));
    } catch (error) {
      console.log(error.code, error.cause.code);
    }
  },
  async saveOverReadOnly() {
    if (process.getuid() === 0) process[argument === 'sync' ? 'seteuid' : 'setuid']('nobody');
    writeFileSync(path, '"keep"', { mode: 0o444 });
    await jobs.saveOnce();
  },
  async crowd() {
    const cache = new GraphCache({ directory: path, maxBytes: 1e9, onError: (error) => console.log(error.message) });
    const all = (call) => Promise.all(Array.from({ length: 300 }, (_, index) => call(`${index}`)));
    await all((key) => Promise.all([cache.set(key, key), saveGraph(`${path}/${key}`, key)]));
    const found = await all(
      async (key) => (await Promise.all([cache.get(key), loadGraph(`${path}/${key}`)])).join() === `${key},${key}`,
    );
    console.log(found.filter(Boolean).length);
  },
  dieWhileSaving: () => saveGraph(path, generation(1), null, { onProgress: die }),
  dieWhileCaching: () => new GraphCache({ directory: path }).set('key', generation(1), { onProgress: die }),
  async shareCache() {
    const cache = new GraphCache({ directory: path, maxBytes: 20_000, onError: (error) => console.log(error.message) });
    for (let round = 0; round < 60; round++) {
      const key = `key ${(round * Number(argument)) % 23}`;
      const value = await cache.getOrCompute(key, () => key.repeat(300));
      if (value !== key.repeat(300)) console.log(`wrong value for ${key}`);
      if (round % 7 === 0) await cache.delete(key);
      else await cache.set(key, value);
    }
  },
  async print() {
    await writeJson(process.stdout, generation(1));
    await writeJson(process.stdout, 'still open');
  },
};
await jobs[job]();
