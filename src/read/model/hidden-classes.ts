import { defineData, isIndexKey } from '../../base/properties.js';

/** V8 turns an object into a dictionary when computed keys add more fields than this, unless it has seen them before. */
export const FIELDS_BEFORE_DICTIONARY = 12;

/** Makes the same objects as `Object.create` does, but the engine sizes them to hold their fields, as after `new`. */
export function blankMaker(prototype: object): () => object {
  // A debugger would show its name in place of the class's, and so it has none.
  // biome-ignore lint/complexity/useArrowFunction: a constructor
  const Blank = Object.assign(function () {}, { prototype });
  return () => new (Blank as unknown as new () => object)();
}

/** Gives an object fields in the way that never makes it a dictionary, which later ones then follow. */
export function templateOf(object: object, names: readonly string[]): object {
  // A fraction in the place of an integer would take the later fields' hidden classes away again.
  const value = names.length > FIELDS_BEFORE_DICTIONARY ? null : 0;
  for (const name of names) if (name && !isIndexKey(name)) defineData(object, name, value);
  return object;
}
