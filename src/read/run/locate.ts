import type { JsonIoError } from '../../base/error.js';
import { metaNameOf, unescapeKey } from '../../base/meta-keys.js';
import { formatPath, type PathStep } from '../../base/path.js';
import type { UnplacedError } from '../../base/unplaced-error.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { OBJECT, type Tape } from '../../parse/tape.js';
import { pathTo } from '../../parse/tape-path.js';
import { FOREIGN_KEYS } from '../model/header.js';
import type { Resolver } from './graph-builder.js';

/** A path in the text as a path in the graph: the same one that the writer would give. */
function graphSteps(steps: PathStep[], { plainJson, metaPrefix }: ReadOptions): PathStep[] {
  if (plainJson) return steps;
  return steps.flatMap((step) => {
    if (typeof step === 'number') return step;
    const meta = metaNameOf(step, metaPrefix);
    return meta === 'items' ? [] : meta === undefined ? unescapeKey(step, metaPrefix) : `@${meta}`;
  });
}

function hasKey(tape: Tape, test: (key: string) => boolean): boolean {
  const seen = new Set<unknown>();
  for (let slot = 0; slot < tape.length; slot++) {
    if (tape.kinds[slot] !== OBJECT || seen.has(tape.shapeAt(slot))) continue;
    if (tape.shapeAt(slot).keys.some(test)) return true;
    seen.add(tape.shapeAt(slot));
  }
  return false;
}

/** Points to the option that the document as a whole seems to call for. */
function hintFor(refusal: UnplacedError, { tape, options }: Resolver): string | undefined {
  if (options.plainJson) return undefined;
  const other = options.metaPrefix === '@' ? '$' : '@';
  if (hasKey(tape, (key) => ['type', 'id', 'items'].includes(metaNameOf(key, other) ?? ''))) {
    return `The document has keys such as "${other}type" or "${other}id": if those are its meta keys, read it with metaPrefix('${other}').`;
  }
  const isJsonLd = hasKey(tape, (key) => key === '@context' || key === '@graph' || key === '@value');
  return isJsonLd && refusal.remedy !== FOREIGN_KEYS
    ? 'The document looks like JSON-LD: read that with plainJson().'
    : undefined;
}

/** The error for a refusal at the resolver's current slot. */
export function locate(refusal: UnplacedError, resolver: Resolver): JsonIoError {
  const { tape, slot, options } = resolver;
  const steps = graphSteps(pathTo(tape, slot), options).concat(refusal.steps);
  // The text of a copy is nothing that the user has seen.
  const position = resolver.session.isCopy ? undefined : tape.positionOf(slot);
  return refusal.withPlace({ path: formatPath(steps), ...position }, hintFor(refusal, resolver));
}
