import { defineData } from '../../base/properties.js';
import { mismatch } from '../../base/unplaced-error.js';
import { constructAs } from '../../builtins/builtin.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { collectionUnder } from '../../collections/internals.js';
import type { TrackingMap } from '../../collections/tracking-map.js';
import type { Class } from '../../contracts/class.js';
import type { Fields } from '../../contracts/specs-and-options.js';
import { Deferred, settled } from '../model/deferred.js';
import type { ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { readInstance } from '../values/instances.js';
import type { Contents } from './contents.js';
import { Finished } from './own-fields.js';
import type { ValueTape } from './value-tape.js';

/** A container of the same class, with its members converted. The fields of a collection stay as they are. */
export function copyContainer(
  reader: Reader,
  values: ValueTape,
  origin: number,
  value: object,
  contents: Contents,
  plan: ReadPlan,
  expected?: TypeConstraint,
): unknown {
  const { keys, items } = contents;
  let fields = items === undefined ? contents.fields : [];
  if (plan.info !== undefined) {
    if (plan.hasWriter) throw mismatch(expected?.description ?? plan.name, value, 'Its members are of another type.');
    const own = new Map(contents.fields);
    for (const [name, { access, ignore }] of plan.info.fields) {
      if (!ignore && !own.has(name) && (access || name in value))
        own.set(name, access ? access.get(value) : (value as Fields)[name]);
    }
    fields = [...own].map(([name, member]) => [name, new Finished(settled(member))]);
    fields.push([values.versionKey, plan.info.version]);
  }
  if (keys !== undefined && Array.isArray(value)) fields.push(['length', value.length]);
  const slot = values.layObject(origin, value, fields, items === undefined ? [] : keys ? [keys, items] : [items]);
  const copy = readInstance(reader, slot, reader.rolesAt(slot), plan, expected);
  if (plan.class === Array && Array.isArray(copy)) {
    for (const [name, member] of contents.fields) {
      if (member instanceof Deferred) reader.backPatches.keep(copy, name, member);
      else defineData(copy, name, member);
    }
  }
  return copy;
}

/** A TrackingMap around the converted form of its Map. */
export function copyTrackingMap(reader: Reader, map: TrackingMap, expected: TypeConstraint | undefined): TrackingMap {
  const wrapped = reader.session.convert(map.getWrappedMap(), expected && { ...expected, class: Map }, reader);
  const copy = Object.assign(
    constructAs(collectionUnder(map.constructor) as Class<TrackingMap>, [wrapped], map.constructor),
    map,
  );
  copy.informAdditionalUsage(map);
  return copy;
}
