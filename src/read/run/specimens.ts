import { keepShape } from '../../base/memory/keep-shape.js';
import { type InputOptions, InputParser } from '../../parse/input.js';
import { ShapeTable } from '../../parse/shape.js';
import type { Tape } from '../../parse/tape.js';
import { MapEntries } from '../containers/maps.js';
import { IdTable } from '../model/id-table.js';
import type { ReadContext } from '../model/plans.js';
import { FillQueue } from './fill-queue.js';
import { Session } from './session.js';

/** Kept whole, with its parts. It is never given any text. */
let idleParser: InputParser | undefined;

/**
 * Keeps one of each object that lives for a single read, so that the compiled code outlasts a collection. They are
 * made for the purpose, since a factory may keep the real ones through its resolver.
 */
export function keepSpecimens(context: ReadContext, tape: Tape): void {
  if (idleParser !== undefined) return;
  idleParser = new InputParser({} as InputOptions, new ShapeTable());
  const session = new Session(context, tape, undefined, undefined);
  const { document } = session;
  const parts = [new FillQueue(), new IdTable(0), new MapEntries(document, 0, {}, Map.prototype)];
  for (const each of [...parts, document.references, document.constructions, document, session]) keepShape(each);
}
