const BREATH_MS = 30;

let lastBreath = Date.now();

/** Lets the worker answer the page. Reading from memory never waits, and so never would. */
export async function breathe(): Promise<void> {
  if (Date.now() - lastBreath < BREATH_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  lastBreath = Date.now();
}
