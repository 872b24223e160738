import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export function median(values) {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs an action, and gives its result and its milliseconds. */
export function timed(action) {
  const start = performance.now();
  const result = action();
  return [result, performance.now() - start];
}

/** Text that was built in pieces is joined when it is first read. That is work of the writer's, and is timed as such. */
export function flattened(output) {
  if (typeof output === 'string') output.charCodeAt(0);
  return output;
}

export const milliseconds = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;
export const times = (ratio) => `${ratio.toFixed(ratio < 5 ? 2 : 1)}×`;

export function size(bytes) {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(bytes < 1e8 ? 1 : 0)} MB`;
}

export function printTable(title, columns, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([`\n### ${title}\n`, line(columns), line(columns.map(() => '---')), ...rows.map(line)].join('\n'));
}

export function printMachine() {
  console.log(
    `Node ${process.versions.node}, ${process.platform} ${process.arch}, ${cpus().length} cores of ${cpus()[0].model}`,
  );
}

function forkBenchmark(url, args, heapMegabytes = 8000) {
  return fork(new URL(url), args.map(String), { execArgv: ['--expose-gc', `--max-old-space-size=${heapMegabytes}`] });
}

/** Runs a benchmark file in a fresh process that answers one message at a time, until it is stopped. */
export function startChild(url, args) {
  const child = forkBenchmark(url, args);
  const ended = new AbortController();
  child.on('exit', () => ended.abort(new Error(`the benchmark ${args.join(' ')} failed`)));
  return {
    async ask(...question) {
      child.send(question);
      return (await once(child, 'message', { signal: ended.signal }))[0];
    },
    stop: () => child.kill(),
  };
}

/** Runs a benchmark file in a fresh process, and gives the message that it sends back. */
export async function inChild(url, args, heapMegabytes) {
  const child = forkBenchmark(url, args, heapMegabytes);
  let result;
  child.on('message', (message) => {
    result = message;
  });
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`the benchmark ${args.join(' ')} failed`);
  return result;
}

/** How far the resident memory of the process rises during an action, in bytes. It needs Linux's /proc. */
export async function peakAddedBy(action) {
  globalThis.gc();
  // Lets the collector hand freed pages back before the mark is taken.
  await setTimeout(300);
  writeFileSync('/proc/self/clear_refs', '5');
  const peak = () => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
  const before = peak();
  await action();
  return peak() - before;
}

/** Runs an action with the path of a file in a temporary folder, which is then removed. */
export async function withTemporaryFile(action) {
  const folder = mkdtempSync(join(tmpdir(), 'json-io-bench-'));
  try {
    return await action(join(folder, 'graph.json'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The milliseconds that an asynchronous action takes. */
export async function timeOf(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}
