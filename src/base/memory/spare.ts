const MOST_BYTES_HELD = 32 << 20;

/** The spare memory that outlasts a collection, with its size in bytes. What was set aside last comes last. */
const held = /* @__PURE__ */ new Map<object, number>();

/**
 * Sets memory aside for a later call, since fresh memory costs more than the work that is done in it. The collector
 * may take back all but the last 32 MB.
 */
export function setAside<Memory extends object>(memory: Memory, bytes: number): WeakRef<Memory> | undefined {
  if (typeof WeakRef !== 'function') return undefined;
  held.delete(memory);
  if (bytes <= MOST_BYTES_HELD) held.set(memory, bytes);
  let total = 0;
  for (const [each, size] of [...held].reverse()) {
    total += size;
    if (total > MOST_BYTES_HELD) held.delete(each);
  }
  return new WeakRef(memory);
}
