import type { JsonIoError } from '../../base/error.js';
import { formatPath, type PathStep } from '../../base/path.js';
import type { UnplacedError } from '../../base/unplaced-error.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { pathTo } from '../../parse/tape-path.js';
import { dialectOf } from '../model/dialect.js';
import type { Reader } from '../model/reader.js';

/** A path in the text as a path in the graph: the same one that the writer would give. */
function graphSteps(steps: PathStep[], options: ReadOptions): PathStep[] {
  if (options.plainJson) return steps;
  return steps.flatMap((step) => {
    if (typeof step === 'number') return step;
    const { meta, name } = dialectOf(options).keyOf(step, options);
    return meta === 'items' ? [] : meta === undefined ? name : `@${meta}`;
  });
}

/** The error for a refusal at the reader's current slot. */
export function locate(refusal: UnplacedError, reader: Reader): JsonIoError {
  const { tape, slot, options } = reader;
  const steps = graphSteps(pathTo(tape, slot), options).concat(refusal.steps);
  // The text of a copy is nothing that the user has seen.
  const position = reader.session.isCopy ? undefined : tape.positionOf(slot);
  return refusal.withPlace(
    { path: formatPath(steps), ...position },
    options.plainJson ? undefined : dialectOf(options).hintFor?.(reader, refusal),
  );
}
