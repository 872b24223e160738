import { isDenseArray } from '../../base/properties.js';
import { malformed } from '../../base/unplaced-error.js';
import { CaseInsensitiveMap } from '../../collections/case-insensitive-map.js';
import { CaseInsensitiveSet } from '../../collections/case-insensitive-set.js';
import { collectionUnder } from '../../collections/internals.js';
import { TrackingMap } from '../../collections/tracking-map.js';
import type { Class } from '../../contracts/class.js';
import { type Builtin, constructAs } from '../builtin.js';

/** The type name of an object that has no prototype. */
export const NULL_PROTOTYPE = 'null-prototype';

/** Objects, arrays, Sets and Maps, and this library's own collections. */
export function containerTypes(): Builtin[] {
  return [
    { form: 'object', name: 'Object', class: Object },
    { form: 'object', name: NULL_PROTOTYPE, class: Object },
    { form: 'array', name: 'Array', class: Array },
    { form: 'set', name: 'Set', class: Set },
    { form: 'map', name: 'Map', class: Map },
    { form: 'set', name: 'CaseInsensitiveSet', class: CaseInsensitiveSet },
    { form: 'map', name: 'CaseInsensitiveMap', class: CaseInsensitiveMap },
    {
      form: 'value',
      name: 'TrackingMap',
      class: TrackingMap,
      needs: ['map'],
      late: ['used'],
      shared: ['map'],
      write: (tracking: TrackingMap<unknown, unknown>) => ({
        map: tracking.getWrappedMap(),
        used: [...tracking.keysUsed()],
      }),
      create({ map }, target) {
        if (!(map instanceof Map)) throw malformed('a Map under "map"', map);
        return constructAs(collectionUnder(target) as Class, [map], target);
      },
      fill(tracking: TrackingMap<unknown, unknown>, { used = [] }) {
        if (!isDenseArray(used)) throw malformed('an array under "used"', used);
        tracking.informAdditionalUsage(used);
      },
    },
  ];
}
