import { scriptAddress } from '../offline/link.js';

let starter: string | undefined;

/**
 * A worker loaded from an address obeys only its server's headers, which a static host may not let
 * us set. One loaded from a blob inherits the page's Content-Security-Policy.
 */
export function startWorker(): Worker {
  if (globalThis.startEmbeddedWorker) return globalThis.startEmbeddedWorker();
  starter ??= scriptAddress(
    `import ${JSON.stringify(new URL('worker.js', import.meta.url).href)};`,
  );
  return new Worker(starter, { type: 'module' });
}
