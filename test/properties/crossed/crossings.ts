import { isCollection, isError, isMigrated, writerOf } from './classes.js';
import { heldBy, reachedFrom } from './instances.js';

const pairsOf = (names) => names.flatMap((one, at) => names.slice(at + 1).map((other) => `${one} × ${other}`));

const FEATURES = ['error', 'collection', 'factory', 'writer', 'migration', 'enum', 'sharing', 'rule'];
export const CROSSINGS = pairsOf(FEATURES);

/** The pairs of features that meet in one instance, or in an instance and a value that it holds. */
export function crossingsIn({ root, modelOf, places, hiddenFields, enumHolders }) {
  const isSharedAcrossTypes = (object) => new Set(places.get(object)?.map(({ text }) => text)).size > 1;
  const crossings = new Set();
  for (const instance of reachedFrom([root]).filter(modelOf)) {
    const owner = modelOf(instance);
    const near = [instance, ...heldBy(instance)];
    const has = {
      error: near.map(modelOf).some((each) => each && isError(each)),
      collection: near.map(modelOf).some((each) => each && isCollection(each)),
      factory: writerOf(owner) || ['factory', 'needs', 'populate', 'convert'].includes(owner.making),
      writer: writerOf(owner),
      migration: isMigrated(owner),
      enum: enumHolders.has(instance),
      sharing: near.some(isSharedAcrossTypes),
      rule: hiddenFields.some(([holder]) => holder === instance),
    };
    for (const pair of pairsOf(FEATURES.filter((feature) => has[feature]))) crossings.add(pair);
  }
  return crossings;
}
