import { RawValue } from '../../builtins/raw-value.js';

/** Stands for a value that is left out. */
export const SKIPPED = /* @__PURE__ */ Symbol('skipped');

/** Stands for a value that the reader has already, and is only told the name of. */
export class NamedValue extends RawValue {
  readonly value: unknown;
  readonly type: string;
  readonly name: string | undefined;

  constructor(value: unknown, type: string, name?: string) {
    super();
    this.value = value;
    this.type = type;
    this.name = name;
  }
}
