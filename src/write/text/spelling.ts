import { type MetaName, metaKey } from '../../base/meta-keys.js';
import { unicodeEscape } from '../../base/wording.js';
import type { WriteOptions } from '../../contracts/specs-and-options.js';
import { type Label, labelOf } from './encode.js';

/** Java's json-io 4.103 misreads a string whose first escape comes after 255 characters. */
const LATEST_SAFE_ESCAPE = 200;

/** How one set of options spells strings and keys. */
export class Spelling {
  readonly id: Label;
  readonly ref: Label;
  readonly version: Label;
  private readonly options: WriteOptions;

  constructor(options: WriteOptions) {
    this.options = options;
    this.id = this.keyLabel(this.metaKey('id'));
    this.ref = this.keyLabel(this.metaKey('ref'));
    this.version = this.keyLabel(this.metaKey('version'));
  }

  metaKey(name: MetaName): string {
    return metaKey(name, this.options.metaPrefix, this.options.shortMetaKeys);
  }

  /** A string, or a slice of one, without its quotes. `isSliced` is for the first slice of several. */
  escaped(text: string, isSliced = false): string {
    let json = JSON.stringify(text).slice(1, -1);
    if (this.options.escapeHtml) json = json.replace(/[<>&\u2028\u2029]/g, unicodeEscape);
    if (this.options.dialect !== 'java') return json;
    const firstEscape = json.indexOf('\\');
    if (firstEscape === 0 || (firstEscape <= LATEST_SAFE_ESCAPE && !isSliced)) return json;
    return json.replace(/^./su, (first) => first.split('').map(unicodeEscape).join(''));
  }

  /** A key, its colon and any space after that. */
  key(key: string): string {
    return `"${this.escaped(key)}":${this.options.prettyPrint ? ' ' : ''}`;
  }

  keyLabel(key: string): Label {
    return labelOf(this.key(key));
  }

  /** The whole `@type` member. */
  typeLabel(name: string): Label {
    return labelOf(`${this.key(this.metaKey('type'))}"${this.escaped(name)}"`);
  }
}
