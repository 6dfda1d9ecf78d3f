const LONGEST_TURN_MS = 30;

let lastYield = Date.now();

/** Lets the worker answer the page. Reading from memory never waits, and so never would. */
export async function yieldToEventLoop(): Promise<void> {
  if (Date.now() - lastYield < LONGEST_TURN_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  lastYield = Date.now();
}
