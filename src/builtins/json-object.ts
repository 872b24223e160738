import type { MetaName, MetaPrefix } from '../base/meta-keys.js';

const BRAND = Symbol.for('json-io-ts.JsonObject');
const PROVENANCE = Symbol.for('json-io-ts.source');

/** One object of a document, read without its class: a Map of its fields, with the meta keys as properties. */
export class JsonObject extends Map<string, unknown> {
  /** The `@type`, as the document names it. */
  type: string | undefined = undefined;
  /** The `@id`. An object that comes to be shared needs none: the writer finds a free one. */
  id: number | undefined = undefined;
  /** The `@items`, or the `@values` that go with {@link mapKeys}. For a root that is an array, its elements. */
  items: unknown[] | undefined = undefined;
  /** The `@keys`. */
  mapKeys: unknown[] | undefined = undefined;
  /** The `@version` of an object that has a type. */
  version: number | undefined = undefined;
  /** The `@enum` of an enum set. */
  enumType: string | undefined = undefined;

  /** Whether this stands for an object or a map, and so for neither an array nor a primitive. */
  isObject(): boolean {
    return !this.isArray() && !this.isPrimitive();
  }

  /** Whether this stands for a list of {@link items}: an array, a Set or another collection. */
  isArray(): boolean {
    return this.items !== undefined && this.mapKeys === undefined;
  }

  /** Whether this wraps one scalar under `value`, as a Date or a bigint does, or is a root that is a scalar. */
  isPrimitive(): boolean {
    const value = this.get('value');
    const wraps = this.type !== undefined || provenanceOf(this)?.isBare === true;
    return wraps && this.size === 1 && this.items === undefined && value !== undefined && Object(value) !== value;
  }

  /** The field `value`: the scalar, if {@link isPrimitive}. */
  getValue(): unknown {
    return this.get('value');
  }
}

Object.defineProperty(JsonObject.prototype, BRAND, { value: true });

/** Also recognises the other copy's, when a process loads both the ESM and the CommonJS build. */
export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && BRAND in value;
}

/** One key of an object in a document. */
export interface DocumentKey {
  readonly spelling: string;
  /** Undefined for data. */
  readonly meta: MetaName | undefined;
  /** The data key that it stands for. */
  readonly name: string;
}

/** How a document spelled a member where the writer would spell it otherwise. */
export interface MemberSpelling {
  readonly value: unknown;
  /** A number's text, or the key of a reference. */
  readonly text: string;
}

/** What a JsonObject or one of its arrays remembers of its document, so as to be written back the same. */
export interface Provenance {
  readonly prefix?: MetaPrefix;
  readonly keys?: readonly DocumentKey[];
  /** A root that was an array or a scalar, and so had no braces. */
  readonly isBare?: boolean;
  /** Where an object with an id was defined. */
  home?: { readonly container: object; readonly key: string | number };
  spellings?: Map<string | number, MemberSpelling>;
}

/** What a container remembers of its document, if it came from one. */
export function provenanceOf(container: object): Provenance | undefined {
  return (container as { [PROVENANCE]?: Provenance })[PROVENANCE];
}

/** Attaches a provenance to a container, out of the way of its data. */
export function attachProvenance(container: object, provenance: Provenance): Provenance {
  Object.defineProperty(container, PROVENANCE, { value: provenance, configurable: true });
  return provenance;
}
