import { Growable } from '../../base/memory/growable.js';
import { Pool } from '../../base/memory/pool.js';
import { isObject } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { Deferred } from '../model/deferred.js';
import type { Buildable } from '../model/pending-constructions.js';
import type { Reader } from '../model/reader.js';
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
const CYCLE_REMEDY = "Leave one of these fields out of its factory's `needs`, so that it can be set afterwards.";

const MEMORY = /* @__PURE__ */ new Pool(() => new Growable(new Uint32Array(256)));

/** Builds and finishes every construction, each after all that it holds, except where a cycle rules that out. */
export function buildInOrder(reader: Reader): void {
  const { postponed } = reader.constructions;
  const { length } = reader.tape;
  const memory = MEMORY.take();
  /** For each slot, the index plus one of the first that is made from it. */
  const positions = memory.reserve(length).fill(0, 0, length);
  const firstAt = (slot: number): Buildable | undefined =>
    positions[slot] === 0 ? undefined : postponed.at(positions[slot] - 1);
  reader.constructions.firstAt = firstAt;
  for (let index = postponed.length; index > 0; index--) {
    const buildable = postponed.at(index - 1);
    const slot = reader.reconverter?.expansionOf(buildable.slot) ?? buildable.slot;
    buildable.outer = firstAt(slot);
    positions[slot] = index;
  }

  forEachComponent(reader, (slots, start, end) => {
    const group: Buildable[] = [];
    for (let index = start; index < end; index++) {
      for (let each = firstAt(slots[index]); each !== undefined; each = each.outer) {
        if (end - start === 1 && group.length === 0 && each.isReady()) each.complete();
        else group.push(each);
      }
    }
    if (group.length === 0) return;
    for (const each of group) each.joinCycle?.();
    buildCycle(
      reader,
      group.filter(({ isSettled }) => !isSettled),
    );
    for (const each of group) each.finish?.();
  });
  reader.constructions.firstAt = undefined;
  memory.reset();
  MEMORY.put(memory);
}

function missingField(construction: Buildable): [string, unknown] | undefined {
  return construction.neededFields().find(([, value]) => value instanceof Deferred);
}

/** Builds whichever factory has all it needs, and when none has, the one that would miss least. */
function buildCycle(reader: Reader, unbuilt: readonly Buildable[]): void {
  /** By the worst thing that they still wait for, plus one. A construction is queued again whenever that improves. */
  const queues: Buildable[][] = [[], [], [], []];
  const watch = (construction: Buildable): void => {
    const waits = [0, 0, 0];
    const enqueue = (): unknown => queues[waits.findLastIndex((count) => count > 0) + 1].push(construction);
    for (const [deferred, kind] of waitsOf(reader, construction)) {
      waits[kind]++;
      deferred.whenSettled(() => --waits[kind] === 0 && enqueue());
    }
    enqueue();
  };
  for (const construction of unbuilt) watch(construction);
  const taken = queues.map(() => 0);
  for (let level = 0; level < taken.length; ) {
    const construction = queues[level].at(taken[level]);
    if (construction === undefined) level++;
    else {
      taken[level]++;
      level = 0;
      if (construction.isSettled) continue;
      if (construction.migrateIfOld?.()) watch(construction);
      else if (missingField(construction) === undefined) construction.build();
    }
  }
  const stuck = unbuilt.filter(({ isSettled }) => !isSettled);
  if (stuck.length > 0) throw cycleAmong(reader, stuck);
}

function waitsOf(reader: Reader, construction: Buildable): [Deferred, number][] {
  const missing = new Set(construction.neededFields().map(([, value]) => value));
  return construction.visibleValues().flatMap((value): [Deferred, number][] => {
    if (value instanceof Deferred) return [[value, missing.has(value) ? VALUE_MISSING : COLLECTION_INCOMPLETE]];
    const filled = isObject(value) ? reader.backPatches.filled(value) : undefined;
    return filled === undefined
      ? []
      : [[filled, Symbol.iterator in (value as object) ? COLLECTION_INCOMPLETE : OBJECT_INCOMPLETE]];
  });
}

/** Follows what each factory is missing until that comes round. @optional */
function cycleAmong(reader: Reader, stuck: readonly Buildable[]): UnplacedError {
  const owners = new Map<Deferred, Buildable>(stuck.map((construction) => [construction, construction]));
  const links = new Map<Buildable, string>();
  let current = stuck[stuck.length - 1];
  while (!links.has(current)) {
    const [field, deferred] = missingField(current) as [string, Deferred];
    links.set(current, `${current.name}.${field}`);
    const next = owners.get(deferred.origin());
    if (next === undefined) {
      reader.slot = current.slot;
      const problem = `${current.name}.${field} leads back to an object whose own factory is still to return`;
      return new UnplacedError('CYCLE', problem, CYCLE_REMEDY);
    }
    current = next;
  }
  const cycle = [...links.values()].slice([...links.keys()].indexOf(current));
  const named = cycle.length > MOST_NAMED ? [...cycle.slice(0, MOST_NAMED), `… (${cycle.length} objects)`] : cycle;
  reader.slot = current.slot;
  return new UnplacedError(
    'CYCLE',
    `no order can build the cycle ${[...named, current.name].join(' → ')}, where each factory needs the next object`,
    CYCLE_REMEDY,
  );
}
