import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { ARRAY, OBJECT, type Tape } from '../../parse/tape.js';
import type { Command } from '../command.js';
import type { Input } from '../input.js';
import { ObjectGraph } from '../object-graph.js';
import { KEY_OPTIONS, TEXT_OPTIONS } from '../options.js';
import { print } from '../output.js';
import { clipped, formatSize, grouped, printableJson, twoColumns } from '../terminal.js';

const LONGEST_TYPE = 200;

interface TypeStats {
  readonly type: string;
  objects: number;
  shared: number;
}

/** What `--json` prints. */
interface Stats {
  readonly bytes: number;
  readonly storedBytes: number;
  /** Only with `--lines`. */
  readonly documents?: number;
  readonly depth: number;
  readonly objects: number;
  readonly shared: number;
  readonly references: number;
  readonly types: readonly TypeStats[];
}

/** Levels of JSON nesting, as `maxDepth` counts them. */
function depthOf({ kinds, ends, length }: Tape): number {
  const openUntil: number[] = [];
  let depth = 0;
  for (let slot = 0; slot < length; slot++) {
    if (kinds[slot] !== OBJECT && kinds[slot] !== ARRAY) continue;
    while (openUntil.length > 0 && openUntil[openUntil.length - 1] <= slot) openUntil.pop();
    depth = Math.max(depth, openUntil.push(ends[slot]));
  }
  return depth;
}

/** Adds up the figures of all the documents of an input. */
async function statsOf(input: Input, options: ReadOptions): Promise<Stats> {
  const byType = new Map<string, TypeStats>();
  let [documents, depth, objects, references] = [0, 0, 0, 0];
  for await (const graph of ObjectGraph.eachIn(input, options)) {
    documents++;
    depth = Math.max(depth, depthOf(graph.tape));
    objects += graph.objects.length;
    references += graph.referenceCount;
    countByType(graph, byType);
  }
  const types = [...byType.values()].sort(
    (one, other) => other.objects - one.objects || (one.type < other.type ? -1 : 1),
  );
  const shared = types.reduce((sum, entry) => sum + entry.shared, 0);
  const { bytes, storedBytes, hasLines } = input;
  return { bytes, storedBytes, ...(hasLines && { documents }), depth, objects, shared, references, types };
}

function countByType(graph: ObjectGraph, byType: Map<string, TypeStats>): void {
  for (const object of graph.objects) {
    const type = graph.typeOf(object);
    const entry = byType.get(type) ?? { type, objects: 0, shared: 0 };
    if (entry.objects++ === 0) byType.set(type, entry);
    if (graph.isShared(object)) entry.shared++;
  }
}

function toTable({ bytes, storedBytes, documents, depth, objects, shared, references, types }: Stats): string {
  const totals = twoColumns([
    ['Size', formatSize(bytes) + (storedBytes === bytes ? '' : ` (stored in ${formatSize(storedBytes)})`)],
    ...(documents === undefined ? [] : [['Documents', grouped(documents)] as const]),
    ['Depth', grouped(depth)],
    ['Objects', grouped(objects)],
    ['Shared', grouped(shared)],
    ['References', grouped(references)],
  ]);
  if (types.length === 0) return totals;
  const width = Math.max('Objects'.length, grouped(objects).length);
  const row = (count: string, sharedCount: string, type: string): string =>
    `${count.padStart(width)}  ${sharedCount.padStart(width)}  ${type}\n`;
  const rows = types.map((entry) =>
    row(grouped(entry.objects), grouped(entry.shared), clipped(entry.type, LONGEST_TYPE)),
  );
  return `${totals}\n${row('Objects', 'Shared', 'Type')}${rows.join('')}`;
}

/** `json-io stats`. */
export const stats: Command = {
  name: 'stats',
  summary: 'Show size, depth, shared objects and objects by type',
  details: 'Arrays count as objects, and references do not.',
  options: [{ name: 'json', help: 'Print the figures as JSON' }, ...KEY_OPTIONS, ...TEXT_OPTIONS],
  conflicts: [['plain', 'meta-prefix']],
  prepare: (given, readOptions) => async (input) => {
    const figures = await statsOf(input, readOptions);
    input.progress.end();
    await print(given.has('json') ? printableJson(`${JSON.stringify(figures, null, 2)}\n`) : toTable(figures));
  },
};
