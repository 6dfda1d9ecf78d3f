const LONGEST_WAIT_MS = 25;

/** A browser has no `setImmediate`, and in Node a timer would wait a millisecond. */
const defer: (task: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

let lastTurn = 0;

/**
 * Gives the event loop a turn if it has not had one lately. Synchronous reads and writes never do,
 * and signals and timers would wait for the end of the run.
 */
export function yieldToEventLoop(): Promise<void> | undefined {
  if (Date.now() - lastTurn < LONGEST_WAIT_MS) return undefined;
  return new Promise((resolve) => {
    defer(() => {
      lastTurn = Date.now();
      resolve();
    });
  });
}
