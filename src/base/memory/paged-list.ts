import { setAside } from './spare.js';

const PAGE_BITS = 10;
const PAGE_SIZE = 1 << PAGE_BITS;
const PAGE_MASK = PAGE_SIZE - 1;
/** A list starts with a short page, which is all that most need. */
const FIRST_CAPACITY = 16;
/** 128 MB of pages. */
const MOST_SPARE_PAGES = 1 << 14;

/** Empty pages. */
let sparePages: WeakRef<unknown[][]> | undefined;

/** A page is born able to hold anything, so that storing in it never has to convert it. */
function newPage(size: number): unknown[] {
  const page: unknown[] = new Array(size);
  page[0] = undefined;
  return page;
}

function giveUp(pages: unknown[][]): void {
  const spares = sparePages?.deref() ?? [];
  for (const page of pages) if (spares.length < MOST_SPARE_PAGES) spares.push(page.fill(undefined));
  sparePages = setAside(spares, 8 * PAGE_SIZE * spares.length);
}

/** A list that grows without being copied, and past the length that one array can have. */
export class PagedList<T> {
  length = 0;
  private capacity = FIRST_CAPACITY;
  private readonly pages = [newPage(FIRST_CAPACITY)];

  /** Appends a value, and returns its index. */
  push(value: T): number {
    const index = this.length++;
    if (index === this.capacity) this.grow();
    this.pages[index >>> PAGE_BITS][index & PAGE_MASK] = value;
    return index;
  }

  /** Removes the last value, and returns it. */
  pop(): T {
    const value = this.at(--this.length);
    this.set(this.length, undefined as T);
    return value;
  }

  /** The value at an index below the length. */
  at(index: number): T {
    return this.pages[index >>> PAGE_BITS][index & PAGE_MASK] as T;
  }

  /** Replaces the value at an index below the length. */
  set(index: number, value: T): void {
    this.pages[index >>> PAGE_BITS][index & PAGE_MASK] = value;
  }

  /** Lets go of the values, and passes all pages but one on to other lists. */
  clear(): void {
    const first = this.pages[0];
    for (let index = Math.min(this.length, PAGE_SIZE); index > 0; ) first[--index] = undefined;
    this.length = 0;
    if (this.capacity <= PAGE_SIZE) return;
    giveUp(this.pages.splice(1));
    this.capacity = PAGE_SIZE;
  }

  private grow(): void {
    const { pages } = this;
    const page = sparePages?.deref()?.pop() ?? newPage(PAGE_SIZE);
    if (this.capacity === FIRST_CAPACITY) {
      for (const [index, value] of (pages.pop() as unknown[]).entries()) page[index] = value;
    }
    this.capacity = PAGE_SIZE * pages.push(page);
  }
}
