import { Growable } from '../../base/memory/growable.js';
import type { PagedList } from '../../base/memory/paged-list.js';
import { Pool } from '../../base/memory/pool.js';
import { isObject } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { Deferred } from '../model/deferred.js';
import type { Reader } from '../model/reader.js';
import type { Construction } from './construction.js';
import { forEachComponent } from './strong-components.js';

/**
 * What a factory can be kept waiting by, from the least harmful to go without. Constructors tend to keep an object
 * that they are given, so it can be completed later; they often copy a collection; and they cannot do without a
 * value that does not exist.
 */
const OBJECT_INCOMPLETE = 0;
const COLLECTION_INCOMPLETE = 1;
const VALUE_MISSING = 2;

const MOST_NAMED = 8;

const MEMORY = /* @__PURE__ */ new Pool(() => new Growable(new Uint32Array(256)));

/** Builds and finishes every construction, each after all that it holds, except where a cycle rules that out. */
export function buildInOrder(reader: Reader): void {
  const postponed = reader.constructions.postponed as PagedList<Construction>;
  const { length } = reader.tape;
  const memory = MEMORY.take();
  /** For each slot, the index of its construction plus one. */
  const positions = memory.reserve(length).fill(0, 0, length);
  for (let index = 0; index < postponed.length; index++) positions[postponed.at(index).slot] = index + 1;
  const constructionAt = (slot: number): Construction | undefined =>
    positions[slot] === 0 ? undefined : postponed.at(positions[slot] - 1);

  forEachComponent(reader, (slots, start, end) => {
    if (end - start === 1) {
      const only = constructionAt(slots[start]);
      if (only === undefined) return;
      if (only.isReady()) {
        only.complete();
        return;
      }
    }
    const group = Array.from(slots.subarray(start, end), constructionAt).filter(
      (construction) => construction !== undefined,
    );
    buildCycle(
      reader,
      group.filter(({ isSettled }) => !isSettled),
    );
    for (const construction of group) construction.finish();
  });
  memory.reset();
  MEMORY.put(memory);
}

function missingField(construction: Construction): [string, unknown] | undefined {
  return construction.neededFields().find(([, value]) => value instanceof Deferred);
}

/** Builds whichever factory has all it needs, and when none has, the one that would miss least. */
function buildCycle(reader: Reader, unbuilt: readonly Construction[]): void {
  /** By the worst thing that they still wait for, plus one. A construction is queued again whenever that improves. */
  const queues: Construction[][] = [[], [], [], []];
  for (const construction of unbuilt) {
    const waits = [0, 0, 0];
    const enqueue = (): unknown => queues[waits.findLastIndex((count) => count > 0) + 1].push(construction);
    for (const [deferred, kind] of waitsOf(reader, construction)) {
      waits[kind]++;
      deferred.whenSettled(() => --waits[kind] === 0 && enqueue());
    }
    enqueue();
  }
  const taken = [0, 0, 0];
  for (let level = 0; level < taken.length; ) {
    const construction = queues[level].at(taken[level]);
    if (construction === undefined) level++;
    else {
      taken[level]++;
      if (!construction.isSettled) buildInCycle(reader, construction);
      level = 0;
    }
  }
  const stuck = unbuilt.filter(({ isSettled }) => !isSettled);
  if (stuck.length > 0) throw cycleAmong(reader, stuck);
}

/** A copy of a collection that is still to be completed would keep its gaps. One under the same name can be seen. */
function buildInCycle(reader: Reader, construction: Construction): void {
  const incomplete = construction
    .neededFields()
    .filter(([, value]) => Symbol.iterator in (value as object) && reader.backPatches.filled(value as object));
  construction.build();
  for (const [name, collection] of incomplete) {
    const kept: unknown = Object.getOwnPropertyDescriptor(Object(construction.value), name)?.value;
    if (!isObject(kept) || kept === collection) continue;
    const problem = `the factory of ${construction.layout.plan.name} copied "${name}", which is part of a cycle and was not complete yet`;
    throw new UnplacedError('CYCLE', problem, "Leave it out of the factory's `needs`, and take it in `populate`.");
  }
}

function waitsOf(reader: Reader, construction: Construction): [Deferred, number][] {
  const missing = new Set(construction.neededFields().map(([, value]) => value));
  return construction.visibleValues().flatMap((value): [Deferred, number][] => {
    if (value instanceof Deferred) return [[value, missing.has(value) ? VALUE_MISSING : COLLECTION_INCOMPLETE]];
    const filled = isObject(value) ? reader.backPatches.filled(value) : undefined;
    return filled === undefined
      ? []
      : [[filled, Symbol.iterator in (value as object) ? COLLECTION_INCOMPLETE : OBJECT_INCOMPLETE]];
  });
}

/** Follows what each factory is missing until that comes round. */
function cycleAmong(reader: Reader, stuck: readonly Construction[]): UnplacedError {
  const owners = new Map<Deferred, Construction>(stuck.map((construction) => [construction, construction]));
  const links = new Map<Construction, string>();
  let current = stuck[stuck.length - 1];
  while (!links.has(current)) {
    const [field, deferred] = missingField(current) as [string, Deferred];
    links.set(current, `${current.layout.plan.name}.${field}`);
    current = owners.get(deferred.origin()) ?? current;
  }
  const cycle = [...links.values()].slice([...links.keys()].indexOf(current));
  const named = cycle.length > MOST_NAMED ? [...cycle.slice(0, MOST_NAMED), `… (${cycle.length} objects)`] : cycle;
  reader.slot = current.slot;
  return new UnplacedError(
    'CYCLE',
    `no order can build the cycle ${[...named, current.layout.plan.name].join(' → ')}, where each factory needs the next object`,
    "Leave one of these fields out of its factory's `needs`, so that it can be set afterwards.",
  );
}
