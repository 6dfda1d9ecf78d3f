const LONGEST_WAIT_MS = 25;

/** A browser has no `setImmediate`. A timer would wait a millisecond in Node, and four there. */
const defer: (task: () => void) => unknown = globalThis.setImmediate ?? afterMessage;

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

function afterMessage(task: () => void): void {
  // Some edge runtimes have only timers.
  if (typeof MessageChannel === 'undefined') return void setTimeout(task);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(undefined);
}
