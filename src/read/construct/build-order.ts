import { Growable } from '../../base/memory/growable.js';
import { Pool } from '../../base/memory/pool.js';
import { isObject } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { Cell } from '../model/deferred.js';
import type { Resolver } from '../run/graph-builder.js';
import type { Assembly } from './assembly.js';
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

/** Builds and finishes every assembly, each after all that it holds, except where a cycle rules that out. */
export function buildInOrder(resolver: Resolver): void {
  const { postponed } = resolver.assemblies;
  const { length } = resolver.tape;
  const memory = MEMORY.take();
  /** For each slot, the index of its assembly plus one. */
  const positions = memory.reserve(length).fill(0, 0, length);
  for (let index = 0; index < postponed.length; index++) positions[postponed.at(index).slot] = index + 1;
  const assemblyAt = (slot: number): Assembly | undefined =>
    positions[slot] === 0 ? undefined : postponed.at(positions[slot] - 1);

  forEachComponent(resolver, (slots, start, end) => {
    if (end - start === 1) {
      const sole = assemblyAt(slots[start]);
      if (sole === undefined) return;
      if (sole.isReady()) {
        sole.complete();
        return;
      }
    }
    const group = Array.from(slots.subarray(start, end), assemblyAt).filter((assembly) => assembly !== undefined);
    buildCycle(
      resolver,
      group.filter(({ isSettled }) => !isSettled),
    );
    for (const assembly of group) assembly.finish();
  });
  memory.reset();
  MEMORY.put(memory);
}

function missingField(assembly: Assembly): [string, unknown] | undefined {
  return assembly.neededFields().find(([, value]) => value instanceof Cell);
}

/** Builds whichever factory has all it needs, and when none has, the one that would miss least. */
function buildCycle(resolver: Resolver, unbuilt: readonly Assembly[]): void {
  /** By the worst thing that they still wait for, plus one. An assembly is queued again whenever that improves. */
  const queues: Assembly[][] = [[], [], [], []];
  for (const assembly of unbuilt) {
    const waits = [0, 0, 0];
    const enqueue = (): unknown => queues[waits.findLastIndex((count) => count > 0) + 1].push(assembly);
    for (const [cell, kind] of waitsOf(resolver, assembly)) {
      waits[kind]++;
      cell.whenSettled(() => --waits[kind] === 0 && enqueue());
    }
    enqueue();
  }
  const taken = [0, 0, 0];
  for (let level = 0; level < taken.length; ) {
    const assembly = queues[level].at(taken[level]);
    if (assembly === undefined) level++;
    else {
      taken[level]++;
      if (!assembly.isSettled) buildInCycle(resolver, assembly);
      level = 0;
    }
  }
  const stuck = unbuilt.filter(({ isSettled }) => !isSettled);
  if (stuck.length > 0) throw cycleAmong(resolver, stuck);
}

/** A copy of a collection that is still to be completed would keep its gaps. One under the same name can be seen. */
function buildInCycle(resolver: Resolver, assembly: Assembly): void {
  const incomplete = assembly
    .neededFields()
    .filter(([, value]) => Symbol.iterator in (value as object) && resolver.holes.filled(value as object));
  assembly.build();
  for (const [name, collection] of incomplete) {
    const kept: unknown = Object.getOwnPropertyDescriptor(Object(assembly.value), name)?.value;
    if (!isObject(kept) || kept === collection) continue;
    const problem = `the factory of ${assembly.layout.plan.name} copied "${name}", which is part of a cycle and was not complete yet`;
    throw new UnplacedError('CYCLE', problem, "Leave it out of the factory's `needs`, and take it in `populate`.");
  }
}

function waitsOf(resolver: Resolver, assembly: Assembly): [Cell, number][] {
  const missing = new Set(assembly.neededFields().map(([, value]) => value));
  return assembly.visibleValues().flatMap((value): [Cell, number][] => {
    if (value instanceof Cell) return [[value, missing.has(value) ? VALUE_MISSING : COLLECTION_INCOMPLETE]];
    const filled = isObject(value) ? resolver.holes.filled(value) : undefined;
    return filled === undefined
      ? []
      : [[filled, Symbol.iterator in (value as object) ? COLLECTION_INCOMPLETE : OBJECT_INCOMPLETE]];
  });
}

/** Follows what each factory is missing until that comes round. */
function cycleAmong(resolver: Resolver, stuck: readonly Assembly[]): UnplacedError {
  const owners = new Map<Cell, Assembly>(stuck.map((assembly) => [assembly, assembly]));
  const links = new Map<Assembly, string>();
  let current = stuck[stuck.length - 1];
  while (!links.has(current)) {
    const [field, cell] = missingField(current) as [string, Cell];
    links.set(current, `${current.layout.plan.name}.${field}`);
    current = owners.get(cell.origin()) ?? current;
  }
  const cycle = [...links.values()].slice([...links.keys()].indexOf(current));
  const named = cycle.length > MOST_NAMED ? [...cycle.slice(0, MOST_NAMED), `… (${cycle.length} objects)`] : cycle;
  resolver.slot = current.slot;
  return new UnplacedError(
    'CYCLE',
    `no order can build the cycle ${[...named, current.layout.plan.name].join(' → ')}, where each factory needs the next object`,
    "Leave one of these fields out of its factory's `needs`, so that it can be set afterwards.",
  );
}
