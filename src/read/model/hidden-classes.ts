import { defineData, isIndexKey } from '../../base/properties.js';

/** Makes the same objects as `Object.create` does, but the engine sizes them to hold their fields, as after `new`. */
export function blankMaker(prototype: object): () => object {
  // A debugger would show its name in place of the class's, and so it has none.
  // biome-ignore lint/complexity/useArrowFunction: a constructor
  const Blank = Object.assign(function () {}, { prototype });
  return () => new (Blank as unknown as new () => object)();
}

/** Gives an object fields in the way that never makes it a dictionary, which later ones then follow. */
export function templateOf(object: object, names: readonly string[]): object {
  for (const name of names) if (!isIndexKey(name)) defineData(object, name, 0);
  return object;
}
