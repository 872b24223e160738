import { type MetaName, type MetaPrefix, metaNameOf, unescapeKey } from '../../base/meta-keys.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { quote } from '../../base/wording.js';
import type { DocumentKey } from '../../builtins/json-object.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import type { Binding, Fault, FieldLayout, KeyRoles } from './plans.js';
import { PLAIN_JSON_HINT, referenceNotAlone } from './reference-rules.js';

const MOST_KEYS_COMPARED = 16;

class Roles implements KeyRoles {
  readonly keys: readonly DocumentKey[];
  readonly id: number;
  readonly ref: number;
  readonly type: number;
  readonly version: number;
  readonly enum: number;
  readonly mapKeys: number;
  readonly items: number;
  readonly superseded: ReadonlySet<number> | undefined;
  readonly fault: Fault | undefined;
  lastName: unknown = undefined;
  lastBinding: Binding | undefined = undefined;
  lastLayout: FieldLayout | undefined = undefined;

  constructor(keys: readonly DocumentKey[], duplicates: ReadOptions['duplicateKeys'], repeatRemedy?: string) {
    const metas: Record<MetaName, number> = {
      id: -1,
      ref: -1,
      type: -1,
      version: -1,
      enum: -1,
      keys: -1,
      items: -1,
      values: -1,
      format: -1,
    };
    let metaCount = 0;
    for (let index = 0; index < keys.length; index++) {
      const { meta } = keys[index];
      if (meta === undefined) continue;
      if (metas[meta] < 0) metas[meta] = index;
      metaCount++;
    }
    this.keys = keys;
    this.id = metas.id;
    this.ref = metas.ref;
    this.type = metas.type;
    this.version = metas.version;
    this.enum = metas.enum;
    this.mapKeys = metas.keys;
    this.items = Math.max(metas.items, metas.values);
    const repeats = mayRepeat(keys, metaCount) ? repeatedKeys(keys) : [];
    this.superseded =
      repeats.length === 0 ? undefined : new Set(repeats.map((pair) => pair[duplicates === 'first' ? 1 : 0]));
    this.fault = this.findFault(repeats, duplicates, metas.format, metas.values, repeatRemedy);
  }

  dataNames(): string[] {
    return this.keys.filter(({ meta }) => meta === undefined || meta === 'version').map(({ name }) => name);
  }

  indexOf(key: string): number {
    return this.keys.findIndex(({ name }, index) => name === key && !this.superseded?.has(index));
  }

  private findFault(
    repeats: [number, number][],
    duplicates: string,
    format: number,
    values: number,
    repeatRemedy: string | undefined,
  ): Fault | undefined {
    const spelled = (index: number): string => quote(this.keys[index].spelling);
    const malformed = (index: number | undefined, problem: string, remedy = PLAIN_JSON_HINT): Fault => ({
      refusal: new UnplacedError('MALFORMED_DOCUMENT', problem, remedy),
      index,
    });
    if (format >= 0) {
      const problem = `the key ${spelled(format)} shows that the document comes from a newer release of json-io-ts`;
      return {
        refusal: new UnplacedError('NEWER_VERSION', problem, 'Upgrade the library to read it.'),
        index: undefined,
      };
    }
    const twice = repeats.find(([, later]) => this.keys[later].meta !== undefined)?.[1];
    if (twice !== undefined) {
      return malformed(undefined, `an object has the meta key ${spelled(twice)} twice`, repeatRemedy);
    }
    if (repeats.length > 0 && duplicates === 'error') return duplicateKey(this.keys[repeats[0][1]].name, repeats[0][1]);
    if (this.ref >= 0 && this.keys.length > 1) {
      const refusal = referenceNotAlone(this.keys[this.ref].spelling, this.keys[this.ref === 0 ? 1 : 0].spelling);
      return { refusal, index: undefined };
    }
    if (this.mapKeys >= 0 && this.items < 0) {
      return malformed(undefined, `found ${spelled(this.mapKeys)} without its values`);
    }
    if (values >= 0 && this.mapKeys < 0) return malformed(undefined, `found ${spelled(values)} without its keys`);
    return undefined;
  }
}

/** The fault of a key that comes twice under `duplicateKeys('error')`. @optional */
export function duplicateKey(name: string, index: number | undefined): Fault {
  const remedy = "Remove one, or choose with duplicateKeys('first') or duplicateKeys('last').";
  return { refusal: new UnplacedError('DUPLICATE_KEY', `the key ${quote(name)} comes twice`, remedy), index };
}

/** Rules repeats out cheaply, as most objects have none. Two meta keys may mean the same in different spellings. */
function mayRepeat(keys: readonly DocumentKey[], metaCount: number): boolean {
  if (metaCount > 1) return true;
  if (keys.length > MOST_KEYS_COMPARED) return new Set(keys.map(({ spelling }) => spelling)).size < keys.length;
  for (let later = 1; later < keys.length; later++) {
    for (let index = 0; index < later; index++) if (keys[index].spelling === keys[later].spelling) return true;
  }
  return false;
}

/** Each pair of a key's index and the index of the next key that means the same. */
function repeatedKeys(keys: readonly DocumentKey[]): [number, number][] {
  const data = new Map<string, number>();
  const metas = new Map<string, number>();
  const repeats: [number, number][] = [];
  keys.forEach(({ meta, name }, index) => {
    const latest = meta === undefined ? data : metas;
    const meaning = meta === 'values' ? 'items' : (meta ?? name);
    const earlier = latest.get(meaning);
    if (earlier !== undefined) repeats.push([earlier, index]);
    latest.set(meaning, index);
  });
  return repeats;
}

/** What a key means in this library's own format. */
export function documentKeyOf(spelling: string, prefix: MetaPrefix): DocumentKey {
  const meta = metaNameOf(spelling, prefix);
  return { spelling, meta, name: meta === undefined ? unescapeKey(spelling, prefix) : spelling };
}

/** The roles of keys whose meanings are known one by one. `repeatRemedy` is for a meta key that comes twice. */
export function keyRolesOf(
  keys: readonly DocumentKey[],
  duplicates: ReadOptions['duplicateKeys'],
  repeatRemedy?: string,
): KeyRoles {
  return new Roles(keys, duplicates, repeatRemedy);
}

/** Stands for the missing braces around a bare array, whose `@items` is the array itself. */
export const BARE_ARRAY = /* @__PURE__ */ keyRolesOf([], 'last');
