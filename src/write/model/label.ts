import type { MetaName } from '../../base/meta-keys.js';

/** Bytes that are encoded once and written often, packed eight to a double. UTF-8 never has the bits of a NaN. */
export interface Label {
  readonly text: string;
  /** In bytes. */
  readonly length: number;
  /** Most labels fit these two, and are written without a loop. */
  readonly first: number;
  readonly second: number;
  readonly rest: readonly number[];
}

/** How one set of options spells strings and keys. */
export interface Speller {
  readonly id: Label;
  readonly ref: Label;
  readonly version: Label;
  /** Whether some keys go without quotes. */
  readonly hasBareKeys: boolean;
  metaKey(name: MetaName): string;
  /** A string, or a slice of one, without its quotes. `isSliced` is for the first slice of several. */
  escaped(text: string, isSliced?: boolean): string;
  /** A key, its colon and any space after that. */
  key(key: string): string;
  /** The whole `@type` member. */
  typeLabel(name: string): Label;
}
