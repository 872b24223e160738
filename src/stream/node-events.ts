import { hasMethods, ignore } from './failures.js';
import type { NodeSink } from './types.js';

/** What Node streams of both directions have in common. The optional members are missing from older kinds. */
export interface NodeStream extends Pick<NodeSink, 'on' | 'removeListener'> {
  destroy?(error?: unknown): unknown;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  readonly writable?: boolean;
}

/** Listens to a Node stream for the length of one call, and turns its events into something to await. */
export class NodeEvents {
  private readonly stream: NodeStream;
  private readonly listeners = new Map<string, (error?: unknown) => void>();
  private readonly seen = new Set<string>();
  private failure: unknown;
  private resume = ignore;

  /** Watches `error`, `close` and the given events. */
  constructor(stream: NodeStream, ...events: readonly string[]) {
    this.stream = stream;
    this.failure = stream.errored ?? undefined;
    for (const event of ['error', 'close', ...events]) {
      const listener = (error?: unknown): void => {
        this.seen.add(event);
        this.wake(event === 'error' ? error : undefined);
      };
      this.listeners.set(event, listener);
      stream.on(event, listener);
    }
  }

  /** Whether the event has fired. */
  has(event: string): boolean {
    return this.seen.has(event);
  }

  /** Waits for the event anew. */
  forget(event: string): void {
    this.seen.delete(event);
  }

  /** Has {@link until} look again, and fail if there is an error. */
  wake(error?: unknown): void {
    this.failure ??= error ?? undefined;
    this.resume();
  }

  /** Waits for a condition. Rejects if the stream fails or closes first. */
  async until(isMet: () => boolean): Promise<void> {
    for (;;) {
      if (this.failure !== undefined) throw this.failure;
      if (isMet()) return;
      if (this.has('close')) throw new Error('it closed before the end');
      await new Promise<void>((resolve) => {
        this.resume = resolve;
      });
    }
  }

  /** Stops listening, except for `error` events that may be on their way and would crash the process. */
  release(): void {
    const { stream } = this;
    for (const [event, listener] of this.listeners) stream.removeListener(event, listener);
    if (this.failure !== undefined) {
      muteErrors(stream);
    } else if (stream.destroyed === true && !this.has('close')) {
      const unmute = (): void => {
        stream.removeListener('error', ignore);
        stream.removeListener('close', unmute);
      };
      muteErrors(stream);
      stream.on('close', unmute);
    }
  }
}

/** Keeps the `error` events of a stream that nobody else may listen to from crashing the process. */
export function muteErrors(stream: unknown): void {
  if (!hasMethods<NodeStream>(stream, 'on', 'removeListener')) return;
  stream.removeListener('error', ignore);
  stream.on('error', ignore);
}
