// Libraries take turns at one job in one process.
import { differenceBetween } from '../support/same-graph.js';
import { flattened, median, timed } from './measure.mjs';

const WARM_UP_ROUNDS = 5;
export const ROUNDS = Number(process.env.ROUNDS ?? 21);

/** Why a library's copy does not count, if it does not. */
export function faultOf({ write, read }, value) {
  try {
    return differenceBetween(value, read(write(value))) === undefined ? undefined : 'loses data';
  } catch (error) {
    return `throws ${error instanceof RangeError ? 'a stack overflow' : error.name}`;
  }
}

function repeated(action, argument, repeats) {
  let result;
  for (let count = 0; count < repeats; count++) result = flattened(action(argument));
  return result;
}

function takeTurn(entrant, repeats, collectsFully) {
  // Each library pays for its own garbage, and not for that of the one before it.
  if (collectsFully) globalThis.gc();
  else globalThis.gc({ type: 'minor' });
  const [output, write] = timed(() => repeated(entrant.write, entrant.value, repeats));
  const [, read] = timed(() => repeated(entrant.read, output, repeats));
  return {
    write,
    read,
    total: write + read,
    bytes: typeof output === 'string' ? Buffer.byteLength(output) : output.byteLength,
  };
}

/** Gives each entrant that has no fault the medians of its turns. */
export function takeTurns(entrants, { repeats = 1, collectsFully = false }) {
  const ranked = entrants.filter(({ fault }) => fault === undefined);
  const turns = new Map(ranked.map((entrant) => [entrant, []]));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    // The order rotates, so that none always follows the same neighbour.
    for (const index of ranked.keys()) {
      const entrant = ranked.at((round + index) % ranked.length);
      const turn = takeTurn(entrant, repeats, collectsFully);
      if (round >= 0) turns.get(entrant).push(turn);
    }
  }
  return entrants.map((entrant) => {
    const medianOf = (phase) => [phase, median(turns.get(entrant).map((turn) => turn[phase]))];
    return turns.has(entrant)
      ? { ...entrant, ...Object.fromEntries(['write', 'read', 'total', 'bytes'].map(medianOf)) }
      : entrant;
  });
}
