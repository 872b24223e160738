import type { Transfer } from '../stream/transfer.js';

/** Enough to keep the thread pool busy, and a small part of the 256 descriptors that macOS gives a process. */
const MOST_AT_ONCE = 32;

interface Waiter {
  admit(): void;
  next?: Waiter;
}

let running = 0;
let first: Waiter | undefined;
let last: Waiter | undefined;

/** Runs a task that opens a file or two, once few enough others do. The task must not call this in turn. */
export async function withRoomForFiles<T>(task: () => Promise<T>, transfer: Transfer): Promise<T> {
  if (running < MOST_AT_ONCE) running++;
  else await waitInLine(transfer);
  try {
    return await task();
  } finally {
    leave();
  }
}

async function waitInLine(transfer: Transfer): Promise<void> {
  const admitted = new Promise<void>((admit) => {
    const waiter = { admit };
    if (last === undefined) first = waiter;
    else last.next = waiter;
    last = waiter;
  });
  try {
    await transfer.race(admitted);
  } catch (reason) {
    void admitted.then(leave);
    throw reason;
  }
}

/** Hands the place to whoever has waited longest. */
function leave(): void {
  const waiter = first;
  first = waiter?.next;
  if (first === undefined) last = undefined;
  if (waiter === undefined) running--;
  else waiter.admit();
}
