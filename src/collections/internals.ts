const KIND = /* @__PURE__ */ Symbol.for('json-io-ts.builtin');

type Constructor = { readonly prototype: unknown };

/** The names of this library's collections. */
export type CollectionKind = 'CaseInsensitiveMap' | 'CaseInsensitiveSet' | 'TrackingMap';

/** Marks a class, so that it is recognised when minified and from the library's other copy (ESM or CommonJS). */
export function markKind(type: Constructor, kind: CollectionKind): void {
  Object.defineProperty(type.prototype, KIND, { value: kind });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: Constructor, value: unknown): boolean {
      return this === type
        ? kindOf(value) === kind
        : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    },
    writable: true,
  });
}

/** The collection that a class is or extends, if any. It may be another copy's, and only that can set its state up. */
export function collectionUnder(type: Constructor | undefined): Constructor | undefined {
  let link = type?.prototype as object | null | undefined;
  while (link && !Object.hasOwn(link, KIND)) link = Object.getPrototypeOf(link);
  return link?.constructor;
}

/** Which of this library's collections a value is, if any. */
export function kindOf(value: unknown): CollectionKind | undefined {
  return (value as { [KIND]?: CollectionKind } | null | undefined)?.[KIND];
}

/**
 * The key of a collection's bookkeeping. A proxy would hide a `#private` field from the methods,
 * and an ordinary field would show up in comparisons and documents.
 */
const STATE = /* @__PURE__ */ Symbol('state');

/** Gives a collection its bookkeeping. */
export function defineState(collection: object, state: object): void {
  Object.defineProperty(collection, STATE, { value: state });
}

/** The bookkeeping that a collection was given. */
export function stateOf<T>(collection: object): T {
  return (collection as { [STATE]: T })[STATE];
}
