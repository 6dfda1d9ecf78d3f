const BREATH_MS = 25;

let lastBreath = 0;

/**
 * Gives the event loop a turn if it has not had one lately. Synchronous reads and writes never do,
 * and signals and timers would wait for the end of the run.
 */
export function breathe(): Promise<void> | undefined {
  if (Date.now() - lastBreath < BREATH_MS) return undefined;
  return new Promise((resolve) => {
    setImmediate(() => {
      lastBreath = Date.now();
      resolve();
    });
  });
}
