// What a fresh process pays. Usage: node first-call.mjs LIBRARY [FILE | --cycle]
import { readFileSync } from 'node:fs';
import { LIBRARIES } from './libraries.mjs';

const [name, file] = process.argv.slice(2);
const library = LIBRARIES.find((each) => each.name === name);

async function importAndRoundTrip(hasCycle) {
  const start = performance.now();
  const { write, read } = await library.load();
  const message = { id: 42, text: 'See you at noon.', sentAt: new Date(1_700_000_000_000) };
  if (hasCycle) message.replies = [{ to: message }];
  read(write(message));
  return performance.now() - start;
}

async function firstRead() {
  const { read } = await library.load();
  if (library.role === 'ours') await import('./workloads.mjs');
  const text = readFileSync(file, 'utf8');
  const start = performance.now();
  read(text);
  return performance.now() - start;
}

console.log(await (file === undefined || file === '--cycle' ? importAndRoundTrip(file !== undefined) : firstRead()));
