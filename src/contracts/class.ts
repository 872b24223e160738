/** A class, whatever its constructor takes and even if that is private. */
// biome-ignore lint/complexity/noBannedTypes: no construct signature admits a class with a private constructor
export type Class<T = unknown> = Function & { readonly prototype: T };
