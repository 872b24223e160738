import { setAside } from './spare.js';

type NumberArray =
  | Uint8Array<ArrayBuffer>
  | Uint16Array<ArrayBuffer>
  | Int32Array<ArrayBuffer>
  | Uint32Array<ArrayBuffer>
  | Float64Array<ArrayBuffer>;

/** A typed array that is used again and again, and grows as needed. What it has grown to is set aside between uses. */
export class Growable<Numbers extends NumberArray> {
  /** Replaced as it grows. Beyond what this use has stored, it holds what an earlier one left. */
  array: Numbers;
  private readonly initial: Numbers;
  private spare: WeakRef<Numbers> | undefined = undefined;

  constructor(initial: Numbers) {
    this.array = initial;
    this.initial = initial;
  }

  /** Makes the array at least this long, and returns it. */
  reserve(length: number): Numbers {
    if (length > this.array.length) this.grow(length);
    return this.array;
  }

  /** Ends a use, and returns the array for the next. */
  reset(): Numbers {
    if (this.array !== this.initial) this.spare = setAside(this.array, this.array.byteLength);
    this.array = this.initial;
    return this.array;
  }

  private grow(length: number): void {
    const { array } = this;
    const spare = this.spare?.deref();
    const Type = array.constructor as new (length: number) => Numbers;
    this.array = spare !== undefined && spare.length >= length ? spare : new Type(Math.max(length, 2 * array.length));
    this.spare = undefined;
    this.array.set(array);
  }
}
