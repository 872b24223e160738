// How time and memory grow with the size of a graph. Each size has a process of its own, and the two take turns.
// Usage: npm run bench:growth -- [workload [smaller size]]
import { toJson, toObjects } from 'json-io-ts';
import {
  flattened,
  median,
  milliseconds,
  peakAddedBy,
  printMachine,
  printTable,
  size,
  startChild,
  timed,
  times,
} from './measure.mjs';
import { asInstance, chain, company, FrozenLink, forwardReferences, Link, socialNetwork } from './workloads.mjs';

const ROUNDS = 7;
const FACTOR = 10;

const WORKLOADS = {
  Company: { unit: 'departments', count: 200, create: (count) => company(asInstance, count) },
  'Social network': { unit: 'users', count: 20_000, create: (count) => socialNetwork(asInstance, count) },
  Chain: { unit: 'links', count: 100_000, create: (count) => chain(Link, count) },
  'Chain of factories': { unit: 'links', count: 100_000, create: (count) => chain(FrozenLink, count) },
  'Set of forward references': { unit: 'members', count: 100_000, create: forwardReferences },
};

/** The milliseconds of one action, from a sample of `repeats`. Results that are kept live until the sample ends. */
function sample(action, repeats, keepsResults) {
  const kept = [];
  const [, time] = timed(() => {
    for (let count = 0; count < repeats; count++) {
      if (keepsResults) kept.push(action());
      else action();
    }
  });
  return time / repeats;
}

/** Answers the parent's questions about one graph. */
function serve(name, count, repeats) {
  const graph = WORKLOADS[name].create(count);
  const ours = () => toObjects(flattened(toJson(graph)));
  let native;
  const answers = {
    memory: () => peakAddedBy(ours),
    ours: (keepsResults) => sample(ours, repeats, keepsResults),
    native: (keepsResults) => {
      native ??= nativeRoundTrip(graph, name.startsWith('Chain'));
      return sample(native, repeats, keepsResults);
    },
  };
  process.on('message', async ([question, argument]) => process.send(await answers[question](argument)));
}

/** The engine cannot write these graphs. It gets our document as the tree that it is, and only reads a deep one. */
function nativeRoundTrip(graph, isDeep) {
  const text = flattened(toJson(graph));
  const tree = isDeep ? undefined : JSON.parse(text);
  return () => JSON.parse(isDeep ? text : JSON.stringify(tree));
}

/**
 * Each sample is the same work: one large round trip, or ten small ones. A large copy must be moved to the old
 * generation while it is made, and a small one escapes that if it is dropped at once, so those are timed both ways.
 */
async function timesOf(subject, small, large) {
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) {
    rounds.push({
      kept: await small.ask(subject, true),
      large: await large.ask(subject, true),
      dropped: await small.ask(subject, false),
    });
  }
  const medianOf = (figure) => median(rounds.slice(1).map((round) => round[figure]));
  return { kept: medianOf('kept'), dropped: medianOf('dropped'), large: medianOf('large') };
}

async function compare(name, count) {
  const small = startChild(import.meta.url, [name, count, FACTOR]);
  const large = startChild(import.meta.url, [name, FACTOR * count, 1]);
  const memory = [await small.ask('memory'), await large.ask('memory')];
  const [ours, native] = [await timesOf('ours', small, large), await timesOf('native', small, large)];
  for (const child of [small, large]) child.stop();
  const growth = (from, to, format) => `${format(from)} → ${format(to)}, ${times(to / from)}`;
  const beside = (figure) => [growth(ours[figure], ours.large, milliseconds), times(native.large / native[figure])];
  const title = `${name}, from ${count.toLocaleString('en')} ${WORKLOADS[name].unit}`;
  return [title, ...beside('kept'), ...beside('dropped'), growth(...memory, size)];
}

if (process.send) serve(process.argv[2], Number(process.argv[3]), Number(process.argv[4]));
else {
  printMachine();
  const [only, chosenCount] = process.argv.slice(2);
  const rows = [];
  for (const name of only === undefined ? Object.keys(WORKLOADS) : [only]) {
    rows.push(await compare(name, Number(chosenCount ?? WORKLOADS[name].count)));
  }
  const columns = ['Workload', 'Copies kept', 'Native', 'Copies dropped', 'Native', 'Peak memory added'];
  printTable('Ten times the size', columns, rows);
}
