const specimens = /* @__PURE__ */ new Map<unknown, object>();

/**
 * Takes an object that will not be used again. The first of each class is emptied and kept for good, because V8 drops
 * a hidden class with its last instance, and with it all the code that was compiled for it.
 */
export function keepShape(finished: object | undefined): void {
  if (finished === undefined || specimens.has(finished.constructor)) return;
  specimens.set(finished.constructor, finished);
  for (const [key, value] of Object.entries(finished)) {
    // Anything else in place of a number would make another hidden class.
    if (typeof value !== 'number') (finished as Record<string, unknown>)[key] = undefined;
  }
}
