import { JsonIoError } from '../base/error.js';
import { sharedCode } from '../base/optional-code.js';
import { describeValue } from '../base/wording.js';
import { defaultRegistry } from '../classes/registry/registry.js';
import { isType } from '../contracts/declared-types.js';
import type { CommonOptions, ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { readDefaults, writeDefaults } from './initial-settings.js';
import { inThisCopy } from './other-copies.js';
import { type Direction, directionOf, originOf, seal } from './sealing.js';

interface Defaults {
  write: WriteOptions;
  read: ReadOptions;
}

let shared: Defaults | undefined;
let own: Defaults | undefined;

function ownDefaults(): Defaults {
  own ??= { write: seal(writeDefaults(), { direction: 'write' }), read: seal(readDefaults(), { direction: 'read' }) };
  return own;
}

/** The holder of the default options, permanent settings included. Any copy of the library may have put them there. */
export function currentDefaults(): Defaults {
  if (shared !== undefined) return shared;
  // A bare bundle looks again at each call, for what another copy has registered or chosen since.
  defaultRegistry();
  shared = sharedCode('default-options', ownDefaults);
  return shared ?? ownDefaults();
}

function notOptions(direction: Direction, found: unknown): JsonIoError {
  const builder = direction === 'write' ? 'WriteOptionsBuilder' : 'ReadOptionsBuilder';
  const refuse = (what: string, remedy: string): JsonIoError =>
    new JsonIoError('INVALID_ARGUMENT', `expected ${direction} options but found ${what}. ${remedy}`);
  const remedy = `Make them with new ${builder}().build(), or pass null for the defaults.`;
  if (direction === 'read' && isType(found)) return refuse('a type', 'It goes third: toObjects(text, null, Type).');
  const origin = originOf(found);
  if (origin !== undefined) return refuse(`${directionOf(origin)} options`, remedy);
  const isBuilder = typeof (found as { build?: unknown }).build === 'function';
  return isBuilder ? refuse('a builder', 'Call build() on it.') : refuse(describeValue(found), remedy);
}

function checked<Options extends CommonOptions>(direction: Direction, options: Options): Options {
  const origin = originOf(options);
  if (origin === undefined || directionOf(origin) !== direction) throw notOptions(direction, options);
  return inThisCopy(options);
}

/** The write options to use: those given, once they are known to come from `build()`, or else the defaults. */
export function resolveWriteOptions(options: WriteOptions | null | undefined): WriteOptions {
  if (options === undefined || options === null) return inThisCopy(currentDefaults().write);
  return checked('write', options);
}

/** The read options to use: those given, once they are known to come from `build()`, or else the defaults. */
export function resolveReadOptions(options: ReadOptions | null | undefined): ReadOptions {
  if (options === undefined || options === null) return inThisCopy(currentDefaults().read);
  return checked('read', options);
}
