// The members of the containers that are open, outermost first, and the references among them. A container is made when
// it closes, so a reference to one that is open, or yet to come, leaves a gap that is filled at the end.
import { ContentCheck } from '../../classes/content-check.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType } from '../../classes/type-fit.js';
import { giveUp } from '../../parse/scan/cursor.js';
import { placeholders } from '../containers/arrays.js';

/** Puts `count` members, from `start` on, in a collection. */
export type Fill<Target> = (
  target: Target,
  members: readonly unknown[],
  start: number,
  count: number,
  names: readonly string[],
) => void;

/** Holds the place of an object that is not made yet. A list that is born with it never has to be converted. */
const ABSENT = {};
const NO_GAP = -1;
const LONG_LIST = 1 << 17;
/** Fresh memory costs more than the work that is done in it, so lists of gaps up to this length serve the next text. */
const LONGEST_KEPT = 1 << 18;

export let stack: unknown[] = [];
export let stackSize = 0;
/** By id. */
let objects: (object | undefined)[] = [];
let highestId = 0;
/** The index of the last gap in the stack. */
let lastGap = NO_GAP;
/** For each gap in the stack, the index of the one before and its own id. */
let openGaps: number[] = [];
let openGapsEnd = 0;
/** For each gap in what is made, its holder, its key and its id. */
let gaps: unknown[] = [ABSENT];
let gapsEnd = 0;
/** For each reference that has a declared type, its id and that type. */
let claims: unknown[] = [];
let lateFills: (() => void)[] = [];

export function beginValues(mostIds: number): void {
  stack = [ABSENT];
  objects = [ABSENT];
  highestId = mostIds;
  lastGap = NO_GAP;
  stackSize = openGapsEnd = gapsEnd = 0;
}

/** Lets go of the objects. A list that the collector has taken for old would keep them alive, even out of reach. */
export function releaseValues(): void {
  forget(stack, stack.length);
  forget(objects, objects.length);
  forget(gaps, gapsEnd);
  stack = objects = [];
  if (gaps.length > LONGEST_KEPT) gaps = [ABSENT];
  if (openGaps.length > LONGEST_KEPT) openGaps = [];
  if (claims.length > 0) claims = [];
  if (lateFills.length > 0) lateFills = [];
}

/** `fill` is slow to start, and a loop is slow until it has been compiled. */
function forget(list: unknown[], end: number): void {
  if (end > 64) list.fill(undefined, 0, end);
  else for (let index = 0; index < end; index++) list[index] = undefined;
}

export function push(value: unknown): void {
  stack[stackSize++] = value;
}

/** Takes the members from `start` on off the stack. They must be scalars. */
export function dropScalars(start: number): void {
  stackSize = start;
}

export function defineId(id: number, object: object): void {
  if (id > highestId) giveUp();
  while (objects.length <= id) objects.push(undefined);
  if (objects[id] !== undefined) giveUp();
  objects[id] = object;
}

/** What a reference stands for. It must be pushed next. */
export function referent(id: number, expected: TypeConstraint | undefined): object {
  if (expected !== undefined) claims.push(id, expected);
  const object = id < objects.length ? objects[id] : undefined;
  if (object !== undefined) return object;
  openGaps[openGapsEnd++] = lastGap;
  openGaps[openGapsEnd++] = id;
  lastGap = stackSize;
  return ABSENT;
}

/** Ends a container whose members, from `start` on, are stored in it: under `names`, or else by their indexes. */
export function closeHolder(start: number, holder: object, names: readonly string[] | undefined): void {
  while (lastGap >= start) {
    gaps[gapsEnd++] = holder;
    gaps[gapsEnd++] = names === undefined ? lastGap - start : names[lastGap - start];
    gaps[gapsEnd++] = openGaps[--openGapsEnd];
    lastGap = openGaps[--openGapsEnd];
  }
  stackSize = start;
}

/** Takes the members from `start` on as an array. */
export function takeArray(start: number): unknown[] {
  const array = mayHoldFractions(start) ? numbersFrom(start) : stack.slice(start, stackSize);
  closeHolder(start, array, undefined);
  return array;
}

/** A long list is judged by its ends. */
function mayHoldFractions(start: number): boolean {
  if (start === stackSize || typeof stack[start] !== 'number') return false;
  return stackSize - start < LONG_LIST || !Number.isInteger(stack[start]) || !Number.isInteger(stack[stackSize - 1]);
}

/** Unlike a slice, this array has its numbers in itself, and not each in a box. */
function numbersFrom(start: number): unknown[] {
  const count = stackSize - start;
  const array = placeholders(count);
  for (let index = 0; index < count; index++) array[index] = stack[start + index];
  return array;
}

/** Hands the members from `start` on to `fill`: now or, to keep a collection's order, once they all exist. */
export function takeInto<Target>(start: number, target: Target, fill: Fill<Target>, names: readonly string[]): Target {
  if (lastGap >= start) fillLater(takeArray(start), target, fill, names);
  else fill(target, stack, start, stackSize - start, names);
  stackSize = start;
  return target;
}

function fillLater<Target>(members: unknown[], target: Target, fill: Fill<Target>, names: readonly string[]): void {
  lateFills.push(() => fill(target, members, 0, members.length, names));
}

/** The one value that is left, with every gap filled. */
export function linkedRoot(): unknown {
  if (lastGap !== NO_GAP) giveUp();
  fillGaps();
  for (const fill of lateFills) fill();
  if (claims.length > 0) checkClaims();
  return stack[0];
}

function fillGaps(): void {
  for (let index = 0; index < gapsEnd; index += 3) {
    const object = objects[gaps[index + 2] as number] ?? giveUp();
    const key = gaps[index + 1];
    // With a store of their own, arrays are spared the slow one that takes any name.
    if (typeof key === 'number') (gaps[index] as unknown[])[key] = object;
    else (gaps[index] as Record<string, unknown>)[key as string] = object;
  }
}

function checkClaims(): void {
  const contents = new ContentCheck();
  for (let index = 0; index < claims.length; index += 2) {
    const object = objects[claims[index] as number];
    const expected = claims[index + 1] as TypeConstraint;
    if (!isOfType(object, expected)) giveUp();
    if (expected.key || expected.element) contents.check(object, expected);
  }
}
