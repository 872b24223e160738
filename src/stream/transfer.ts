import { asUnplacedError } from '../base/unplaced-error.js';
import { hasMethods, invalidArgument } from './failures.js';
import type { StreamControl } from './types.js';

/** The longest that chunks are handled one after another before timers and other I/O get a turn. */
const TIME_SLICE_MS = 10;

/** One call's watch over its signal, its progress and its share of the event loop. */
export class Transfer {
  /** Whether anybody listens to the count of bytes. */
  readonly isMeasured: boolean;
  private readonly signal: AbortSignal | undefined;
  private readonly onProgress: ((bytes: number) => void) | undefined;
  private bytes = 0;
  private sliceStart = performance.now();

  constructor(control?: StreamControl | null) {
    if (typeof (control ?? {}) !== 'object' || isSignal(control)) {
      throw invalidArgument('{ signal, onProgress } as the last argument', control);
    }
    const unknownKey = Object.keys(control ?? {}).find((key) => key !== 'signal' && key !== 'onProgress');
    if (unknownKey !== undefined) throw invalidArgument('only signal and onProgress in the last argument', unknownKey);
    this.signal = control?.signal ?? undefined;
    this.onProgress = control?.onProgress ?? undefined;
    this.isMeasured = this.onProgress !== undefined;
    if (this.signal !== undefined && !isSignal(this.signal)) {
      throw invalidArgument('signal to be an AbortSignal', this.signal);
    }
    if (this.isMeasured && typeof this.onProgress !== 'function') {
      throw invalidArgument('onProgress to be a function', this.onProgress);
    }
  }

  /** Throws the signal's reason once it has aborted. */
  check(): void {
    if (this.signal?.aborted) throw this.signal.reason;
  }

  /** Waits for something that may never answer, until the signal aborts. */
  async race<T>(pending: T | PromiseLike<T>): Promise<T> {
    const { signal } = this;
    if (signal === undefined) return pending;
    let onAbort!: () => void;
    const aborted = new Promise<never>((_, reject) => {
      onAbort = () => reject(signal.reason);
    });
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort);
    try {
      return await Promise.race([aborted, pending]);
    } finally {
      signal.removeEventListener('abort', onAbort);
    }
  }

  /** Reports that more bytes have passed. */
  advance(bytes: number): void {
    this.bytes += bytes;
    try {
      if (bytes > 0) this.onProgress?.call(undefined, this.bytes);
    } catch (thrown) {
      throw asUnplacedError(thrown, 'onProgress').withPlace({});
    }
    this.check();
  }

  /** Lets the event loop run now and then: a stream that always answers at once would otherwise starve it. */
  async breathe(): Promise<void> {
    if (performance.now() - this.sliceStart >= TIME_SLICE_MS) {
      await new Promise<void>(onNextTurn);
      this.sliceStart = performance.now();
    }
    this.check();
  }
}

function isSignal(value: unknown): boolean {
  return hasMethods<AbortSignal>(value, 'addEventListener', 'removeEventListener');
}

function onNextTurn(resume: () => void): void {
  if ('clock' in setTimeout) {
    // The fake timers of Jest, Vitest and Sinon, which fire only when a test tells them to.
    resume();
  } else if (typeof setImmediate === 'function') {
    setImmediate(resume);
  } else if (typeof MessageChannel === 'function') {
    // Browsers slow timers down to one a second in a hidden tab, but not messages.
    const { port1, port2 } = new MessageChannel();
    Object.assign(port1, {
      onmessage(): void {
        port1.close();
        resume();
      },
    });
    port2.postMessage(null);
  } else {
    setTimeout(resume);
  }
}
