import { metaNameOf, unescapeKey } from '../base/meta-keys.js';
import { formatPath, type PathStep } from '../base/path.js';
import { defineData, isObject } from '../base/properties.js';
import type { UnplacedError } from '../base/unplaced-error.js';
import type { Fields } from '../contracts/specs-and-options.js';
import { asId, duplicateId, notAnId, referenceNotAlone, undefinedId } from '../read/model/reference-rules.js';

/** A container and the place where it was found. */
interface Found {
  readonly value: Fields;
  readonly parent: Found | undefined;
  readonly key: PathStep;
}

function refuse(found: Found, refusal: UnplacedError): never {
  const steps: PathStep[] = [];
  for (let at = found; at.parent?.parent !== undefined; at = at.parent) steps.push(at.key);
  const path = formatPath(steps.reverse().filter((step) => metaNameOf(String(step), '@') !== 'items'));
  throw refusal.withPlace({ path });
}

function keyFor(object: Fields, name: 'id' | 'ref' | 'items'): string | undefined {
  return Array.isArray(object) ? undefined : Object.keys(object).find((key) => metaNameOf(key, '@') === name);
}

function idUnder(found: Found, key: string): number {
  return asId(found.value[key]) ?? refuse(found, notAnId(found.value[key]));
}

function containersOf(holder: unknown[]): Found[] {
  const all: Found[] = [{ value: holder as never, parent: undefined, key: 0 }];
  const seen = new Set<object>();
  for (const parent of all) {
    const isArray = Array.isArray(parent.value);
    for (const [key, value] of Object.entries(parent.value)) {
      if (!isObject(value) || seen.has(value)) continue;
      seen.add(value);
      all.push({ value: value as Fields, parent, key: isArray ? Number(key) : key });
    }
  }
  return all;
}

/** What an object stands for: a shared array is wrapped only to carry its id. */
function referentOf(object: Fields): unknown {
  const items = object[keyFor(object, 'items') ?? ''];
  return Array.isArray(items) && Object.keys(object).length === 2 ? items : object;
}

function dropIdAndEscapes(object: Fields): void {
  const entries = Object.entries(object);
  if (!entries.some(([key]) => metaNameOf(key, '@') === 'id' || key.startsWith('@@'))) return;
  const kept = entries.filter(([key]) => metaNameOf(key, '@') !== 'id');
  const metaKeys = new Set(kept.map(([key]) => key).filter((key) => metaNameOf(key, '@') !== undefined));
  for (const [key] of entries) delete object[key];
  for (const [key, value] of kept) {
    const plain = metaKeys.has(key) ? key : unescapeKey(key, '@');
    defineData(object, metaKeys.has(plain) ? key : plain, value);
  }
}

/**
 * Links each `@ref` to its `@id` in the result of `JSON.parse`, in place, and returns the root. It needs no classes:
 * ids go, shared arrays are referentOf, escaped keys are restored, and `@type` stays as data. Nothing is changed on an error.
 */
export function resolveRefs<T = unknown>(parsed: unknown): T {
  const holder = [parsed];
  const containers = containersOf(holder);
  const targets = new Map<number, unknown>();
  const links: [Found, number][] = [];
  for (const found of containers) {
    const refKey = keyFor(found.value, 'ref');
    const key = refKey ?? keyFor(found.value, 'id');
    if (key === undefined) continue;
    const id = idUnder(found, key);
    links.push([found, id]);
    if (refKey === undefined) {
      if (targets.has(id)) refuse(found, duplicateId(id));
      targets.set(id, referentOf(found.value));
    } else if (Object.keys(found.value).length > 1) {
      refuse(found, referenceNotAlone(key, Object.keys(found.value).find((other) => other !== key) as string));
    }
  }
  for (const [found, id] of links) if (!targets.has(id)) refuse(found, undefinedId(id));
  for (const [{ parent, key }, id] of links) defineData(parent?.value as object, key as string, targets.get(id));
  for (const { value } of containers) if (!Array.isArray(value)) dropIdAndEscapes(value);
  return holder[0] as T;
}
