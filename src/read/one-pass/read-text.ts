// The fast path for a whole text: it makes objects straight from the tokens, with no tape between. It runs none of the
// user's code on values, so on anything uncommon or wrong it can throw, and leave the text to the general reader.

import { isObject } from '../../base/properties.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { Char } from '../../parse/characters.js';
import {
  checkEnd,
  giveUp,
  goesOn,
  opens,
  pass,
  peek,
  position,
  startCursor,
  stopCursor,
  takeCount,
  takeKey,
  takeLiteral,
  takeNumber,
  takeString,
  takes,
  textSince,
} from '../../parse/scan/cursor.js';
import { PAYLOAD } from '../model/constraints.js';
import { simpleConversion } from '../values/scalars.js';
import { makeDictionary, makeKeyedMap, makeSet } from './makers.js';
import type { StepTable } from './step-table.js';
import { type Place, Role, type Step } from './steps.js';
import { beginValues, defineId, linkedRoot, push, referent, releaseValues, stackSize, takeArray } from './values.js';

/** It recurses, but no deeper than this. */
const DEEPEST = 256;
const NO_ID = 0;
/** Ids index a list, so one that is higher than the text has room for would cost memory. */
const SHORTEST_DEFINITION = 9;
const FEW_IDS = 100;

let steps: StepTable;
let containersLeft = 0;
/** The first key of a dictionary that no step stands for. */
let looseKey = '';

/** The value of a text. Calls must not overlap. */
export function readText(text: string, table: StepTable, expected: TypeConstraint | undefined): unknown {
  const { maxDepth, maxObjectCount, maxNumberLength } = table.context.options;
  try {
    steps = table;
    containersLeft = Math.min(maxObjectCount, text.length);
    beginValues(Math.max(FEW_IDS, text.length / SHORTEST_DEFINITION));
    startCursor(text, maxNumberLength);
    push(valueAt(table.root(expected), Math.min(maxDepth, DEEPEST)));
    checkEnd();
    return linkedRoot();
  } finally {
    releaseValues();
    stopCursor();
    steps = undefined as never;
    looseKey = '';
  }
}

function valueAt(place: Place, levelsLeft: number): unknown {
  const code = peek();
  let scalar: unknown;
  if (code === Char.Quote) scalar = takeString();
  else if (code <= Char.Nine) scalar = takeNumber();
  else if (code === Char.OpenBrace || code === Char.OpenBracket) {
    if (levelsLeft === 0 || containersLeft-- === 0) giveUp();
    return code === Char.OpenBrace ? objectAt(place, levelsLeft - 1) : arrayAt(place, levelsLeft - 1);
  } else scalar = takeLiteral();
  const { expected } = place;
  return expected === undefined || expected === PAYLOAD ? scalar : asDeclared(scalar, expected);
}

function asDeclared(scalar: unknown, expected: TypeConstraint): unknown {
  if (scalar === null || typeof scalar === expected.kind) return scalar;
  // Whether a number may be a string depends on its spelling.
  return (expected.kind === 'string' ? undefined : simpleConversion(steps.context, scalar, expected)) ?? giveUp();
}

function arrayAt(place: Place, levelsLeft: number): unknown {
  const start = stackSize;
  pushMembers(place.members ?? steps.membersAt(place), levelsLeft);
  return place.expected?.class === Set ? makeSet(start, []) : takeArray(start);
}

function pushMembers(place: Place, levelsLeft: number): void {
  if (!opens(Char.CloseBracket)) return;
  do push(valueAt(place, levelsLeft));
  while (goesOn(Char.CloseBracket));
}

function objectAt(place: Place, levelsLeft: number): unknown {
  const start = stackSize;
  let step = place.start ?? steps.startAt(place);
  let id = NO_ID;
  let begun: object | undefined;
  for (let hasMore = opens(Char.CloseBrace); hasMore; hasMore = goesOn(Char.CloseBrace)) {
    const { likely } = step;
    const next = likely !== undefined && takes(likely) ? likely.node : stepAfter(step);
    if (next === undefined) return defined(id, dictionaryAfter(step, start, levelsLeft, begun));
    step = next;
    const { role } = step;
    if (role === Role.Field) push(valueAt(step.place, levelsLeft));
    else if (role === Role.Id) id = takeCount();
    else if (role === Role.Ref) {
      id = takeCount();
      pass(Char.CloseBrace);
      return referent(id, place.expected);
    } else if (role === Role.FirstField) {
      begun = step.allocate();
      defineId(id, begun);
      id = NO_ID;
      push(valueAt(step.place, levelsLeft));
    } else if (role !== Role.Type) readOtherMember(step, start, levelsLeft);
  }
  const made = (step.make ?? steps.makerAt(step))(start, step.names, begun);
  if (place.expected !== undefined && step.plan?.class === undefined) checkPrimitive(made, place.expected);
  return id === NO_ID ? made : defined(id, made);
}

function defined(id: number, value: unknown): unknown {
  if (id !== NO_ID) defineId(id, isObject(value) ? value : giveUp());
  return value;
}

function checkPrimitive(value: unknown, { kind }: TypeConstraint): void {
  if (value !== undefined && (isObject(value) || typeof value !== kind)) giveUp();
}

/** A version, or one of the lists of a collection. */
function readOtherMember({ role, plan, place, before }: Step, start: number, levelsLeft: number): void {
  if (role === Role.Version) {
    if (takeCount() !== plan?.info?.version) giveUp();
    return;
  }
  const keyCount = stackSize - start;
  if (peek() !== Char.OpenBracket || levelsLeft === 0 || containersLeft-- === 0) giveUp();
  pushMembers(place, levelsLeft - 1);
  if (before?.role === Role.Keys && stackSize - start !== 2 * keyCount) giveUp();
}

/** Passes a key that is not the likely one, or comes after space. Returns its step, unless it is a dictionary's. */
function stepAfter(step: Step): Step | undefined {
  const { likely, runnerUp } = step;
  peek();
  if (runnerUp !== undefined && takes(runnerUp)) return runnerUp.node;
  return likely !== undefined && takes(likely) ? likely.node : unguessedStepAfter(step);
}

function unguessedStepAfter(step: Step): Step | undefined {
  const keyStart = position();
  const key = takeKey();
  const role = steps.roleOf(key);
  const typeName = role === Role.Type && peek() === Char.Quote ? takeString() : undefined;
  const text = textSince(keyStart);
  let next = step.followers?.get(text);
  if (next === undefined) {
    if (role === Role.Field && steps.isLoose(step, text)) {
      looseKey = key;
      return undefined;
    }
    next = steps.add(step, text, key, role, typeName);
  }
  step.expect(next);
  return next;
}

/** The rest of a plain object or a Map whose keys are data themselves. */
function dictionaryAfter(step: Step, start: number, levelsLeft: number, begun: object | undefined): unknown {
  const place = steps.entriesAfter(step);
  const names = step.fieldNames();
  for (let key = looseKey; ; key = takeKey()) {
    names.push(steps.roleOf(key) === Role.Field ? steps.nameOf(key) : giveUp());
    push(valueAt(place, levelsLeft));
    if (!goesOn(Char.CloseBrace)) break;
  }
  return (step.plan === steps.context.mapPlan ? makeKeyedMap : makeDictionary)(start, names, begun);
}
