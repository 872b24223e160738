import { JsonIoError } from '../base/error.js';
import { keepShape } from '../base/memory/keep-shape.js';
import { limitExceeded } from '../base/unplaced-error.js';
import type { Class } from '../contracts/class.js';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import { UnicodeCharset } from '../parse/charsets/unicode-charset.js';
import { Emitter } from './emit/emitter.js';
import type { DescribedEntries } from './model/model.js';
import { writeContextFor } from './plan/context.js';
import { TypeLabels } from './plan/type-tags.js';
import { Tracer } from './trace/tracer.js';

const CHUNK_SIZE = 1 << 16;
/** A string is decoded in one piece up to this size, which spares the engine joining the pieces. */
const TEXT_CHUNK_SIZE = 1 << 26;
/** No string is too long for a limit of this many bytes, so that they need not all be counted. */
const BEYOND_ANY_STRING = 2 ** 32;
/** It is given whole characters only, and so has no state. */
const UTF_8 = /* @__PURE__ */ new UnicodeCharset('utf-8');

/** What only some of a writer's callers have. */
interface Extras {
  /** Follows the document. */
  readonly trailer?: string;
  /** Is filled with the classes written, by name. */
  readonly copiedClasses?: Map<string, Class>;
  readonly described?: DescribedEntries;
  /** Whether the caller takes the whole document before any other code can run. */
  readonly isAtOnce?: boolean;
}

/** One document on its way out, a chunk at a time. Strings, streams and files all drive this. */
export class DocumentWriter {
  /** Undefined once it is released. */
  private emitter: Emitter | undefined;
  private readonly maxOutputSize: number;
  private readonly trailer: string;
  private size = 0;
  private isWriting = true;

  /** Traces the graph, and so fixes what is written. */
  constructor(
    value: unknown,
    options: WriteOptions,
    { trailer = '', copiedClasses, described, isAtOnce }: Extras = {},
  ) {
    const context = writeContextFor(options);
    const tracer = new Tracer(context, isAtOnce);
    this.emitter = new Emitter(context, tracer.trace(value, described), new TypeLabels(context, copiedClasses));
    keepShape(tracer.index);
    keepShape(tracer);
    this.maxOutputSize = options.maxOutputSize;
    this.trailer = trailer;
  }

  /**
   * The next bytes, which end on a character boundary and are the caller's to keep; undefined after the last.
   * @optional
   */
  nextChunk(): Uint8Array | undefined {
    return this.lendChunk()?.slice();
  }

  /** Like {@link nextChunk}, but the bytes are only good until the next call. `asides` is as for `ByteBuffer`. */
  lendChunk(size = CHUNK_SIZE, asides?: string[]): Uint8Array | undefined {
    const { emitter } = this;
    if (emitter === undefined || !this.isWriting) {
      emitter?.release();
      this.emitter = undefined;
      keepShape(this);
      return undefined;
    }
    const { output } = emitter;
    output.length = 0;
    output.asides = asides;
    if (emitter.run(Math.min(size, this.maxOutputSize - this.size + 1))) {
      output.ascii(this.trailer);
      this.isWriting = false;
    }
    this.size += output.length;
    if (this.size > this.maxOutputSize) {
      throw emitter.abort(limitExceeded('maxOutputSize', this.maxOutputSize));
    }
    return output.written();
  }

  /** The next chunk as text. */
  nextText(size = CHUNK_SIZE): string | undefined {
    const asides: string[] = [];
    const isUncounted = size === TEXT_CHUNK_SIZE && this.maxOutputSize >= BEYOND_ANY_STRING;
    const chunk = this.lendChunk(size, isUncounted ? asides : undefined);
    const text = chunk && (UTF_8.decode(chunk, true) as string);
    let next = 0;
    return asides.length > 0 ? text?.replaceAll('\0', () => asides[next++]) : text;
  }

  /** The whole document as one string. */
  toText(): string {
    let text = '';
    for (let piece = this.nextText(TEXT_CHUNK_SIZE); piece !== undefined; piece = this.nextText(TEXT_CHUNK_SIZE)) {
      try {
        text += piece;
      } catch (cause) {
        const message = 'the document is longer than the longest string that this engine can hold';
        throw new JsonIoError('LIMIT_EXCEEDED', `${message}. Use writeJson(), toJsonStream() or saveGraph().`, {
          cause,
        });
      }
    }
    return text;
  }
}
