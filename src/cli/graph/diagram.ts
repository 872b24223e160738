import type { ObjectGraph } from '../object-graph.js';
import { clipped, counted, grouped } from '../terminal.js';

/** One box. Its text is printable, and not yet escaped for any diagram language. */
export interface Box {
  readonly title: string;
  readonly lines: readonly string[];
}

/** All the links from one box to another, which are given by their indexes. */
export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly label: string;
}

/** The part of a graph that is drawn. */
export interface Diagram {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
  /** Says how many nodes were left out, if any were. */
  readonly note: string | undefined;
}

const MOST_LINES = 8;
const MOST_LINKS_NAMED = 3;
const LONGEST_TEXT = 40;
const LONGEST_TYPE = 60;

/** The first few of some texts, and the number of all of them. */
class Sample {
  private readonly size: number;
  private readonly texts: string[] = [];
  private count = 0;

  constructor(size: number) {
    this.size = size;
  }

  /** Counts one more. Without `spell` it is never listed. */
  add(spell?: () => string): void {
    this.count++;
    if (spell !== undefined && this.texts.length < this.size) this.texts.push(spell());
  }

  list(): string[] {
    const rest = this.count - this.texts.length;
    return rest === 0 ? this.texts : [...this.texts, `… ${grouped(rest)} more`];
  }
}

/** Whether a value is written inside its owner's box: a scalar, or an unshared wrapper round one, such as a Date. */
function isInline(graph: ObjectGraph, slot: number): boolean {
  if (!graph.isObject(slot)) return true;
  const type = graph.writtenTypeOf(slot);
  if (slot === 0 || type === undefined) return false;
  const { keys } = graph.tape.shapeAt(slot);
  const isFlat = graph.tape.ends[slot] === slot + 1 + keys.length;
  return keys.length === 1 ? type === 'undefined' : isFlat && keys.length === 2 && keys.includes('value');
}

function spellValue(graph: ObjectGraph, slot: number): string {
  if (!graph.isObject(slot)) {
    const value = graph.scalarAt(slot);
    if (typeof value === 'string') return `“${clipped(value, LONGEST_TEXT)}”`;
    return Object.is(value, -0) ? '-0' : clipped(String(value), LONGEST_TEXT);
  }
  const type = graph.typeOf(slot);
  let text = clipped(type, LONGEST_TYPE);
  graph.forEachMember(slot, (member) => {
    const value = graph.scalarAt(member);
    const date = type === 'Date' && typeof value === 'number' ? new Date(value).toJSON() : undefined;
    text += ` ${date ?? spellValue(graph, member)}`;
  });
  return text;
}

/** The box of an object, and the names of its links to each other box. */
function describe(graph: ObjectGraph, object: number, boxes: Map<number, number>): [Box, Map<number, Sample>] {
  const lines = new Sample(MOST_LINES);
  const links = new Map<number, Sample>();
  const add = (slot: number, name: () => string): void => {
    const target = graph.targetOf(slot);
    const box = boxes.get(target);
    if (box === undefined) {
      lines.add(isInline(graph, target) ? () => `${name()}: ${spellValue(graph, target)}` : undefined);
      return;
    }
    if (!links.has(box)) links.set(box, new Sample(MOST_LINKS_NAMED));
    links.get(box)?.add(name);
  };
  graph.forEachMember(object, (value, name, key) => {
    if (key === undefined) add(value, () => clipped(String(name), LONGEST_TEXT) || '“”');
    else if (isInline(graph, key)) add(value, () => spellValue(graph, key));
    else {
      add(key, () => `key ${name}`);
      add(value, () => `value ${name}`);
    }
  });
  const id = graph.idOf(object);
  const title = clipped(graph.typeOf(object), LONGEST_TYPE) || '“”';
  return [{ title: id === undefined ? title : `${title} (id ${id})`, lines: lines.list() }, links];
}

/** Lays out `maxNodes` objects: those of the first graphs, and in each graph those that are nearest to its root. */
export async function diagramOf(graphs: AsyncIterable<ObjectGraph>, maxNodes: number): Promise<Diagram> {
  const boxes: Box[] = [];
  const arrows: Arrow[] = [];
  let total = 0;
  for await (const graph of graphs) {
    const room = maxNodes - boxes.length;
    if (!graph.isObject(0)) {
      total++;
      if (room > 0) boxes.push({ title: spellValue(graph, 0), lines: [] });
      continue;
    }
    const nodes = graph.objects.filter((object) => !isInline(graph, object));
    total += nodes.length;
    const shown = new Map(Array.from(nodes.subarray(0, room), (object, index) => [object, boxes.length + index]));
    for (const [object, from] of shown) {
      const [box, links] = describe(graph, object, shown);
      boxes.push(box);
      for (const [to, names] of links) arrows.push({ from, to, label: names.list().join(', ') });
    }
  }
  const leftOut = total - boxes.length;
  const note = leftOut === 0 ? undefined : `${grouped(leftOut)} of ${counted(total, 'node')} left out`;
  return { boxes, arrows, note };
}
