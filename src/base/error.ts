/** What went wrong, in a form that programs can rely on from release to release. */
export type JsonIoErrorCode =
  | 'SYNTAX'
  | 'ENCODING'
  | 'LIMIT_EXCEEDED'
  | 'DUPLICATE_KEY'
  | 'MALFORMED_DOCUMENT'
  | 'BAD_REFERENCE'
  | 'UNKNOWN_TYPE'
  | 'DENIED_TYPE'
  | 'TYPE_MISMATCH'
  | 'UNKNOWN_FIELD'
  | 'MISSING_FIELD'
  | 'FIELD_CONFLICT'
  | 'NEWER_VERSION'
  | 'CYCLE'
  | 'UNSUPPORTED_VALUE'
  | 'PRIVATE_STATE'
  | 'CLASS_NAME'
  | 'GRAPH_CHANGED'
  | 'CALLBACK_FAILED'
  | 'INVALID_ARGUMENT'
  | 'IO'
  | 'DAMAGED_ENTRY';

/** Where a failure happened and what led to it. */
export interface JsonIoErrorDetails {
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
  readonly cause?: unknown;
}

const BRAND = Symbol.for('json-io-ts.JsonIoError');

/** The one error that this library throws. */
export class JsonIoError extends Error {
  /** The kind of failure. */
  readonly code: JsonIoErrorCode;
  /** The place in the graph, such as `$.staff[3].boss`. */
  declare readonly path?: string;
  /** The line in the text, from 1. */
  declare readonly line?: number;
  /** The column in the text, from 1, in UTF-16 code units. */
  declare readonly column?: number;

  constructor(code: JsonIoErrorCode, message: string, details: JsonIoErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    if (details.path !== undefined) this.path = details.path;
    if (details.line !== undefined) this.line = details.line;
    if (details.column !== undefined) this.column = details.column;
  }

  /** Also recognises errors from the other copy, when a process loads both the ESM and the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must not claim every JsonIoError
    if (this !== JsonIoError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

Object.defineProperties(JsonIoError.prototype, {
  name: { value: 'JsonIoError', writable: true, configurable: true },
  [BRAND]: { value: true },
});
