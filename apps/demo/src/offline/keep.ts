import { SERVICE_WORKER } from './names.js';

export function isSingleFile(): boolean {
  return globalThis.startEmbeddedWorker !== undefined;
}

/** A browser has no service workers without HTTPS, and in some private windows. */
function canKeep(): boolean {
  return !isSingleFile() && 'serviceWorker' in navigator;
}

/** Has the browser store the site, and keep this build for as long as the page is open. */
export function keepForOffline(): void {
  if (!canKeep()) return;
  const build = new URL('.', import.meta.url).href;
  // A browser that may store nothing refuses both, and the page then needs its connection.
  void Promise.allSettled([
    navigator.locks.request(build, { mode: 'shared' }, () => new Promise(() => undefined)),
    navigator.serviceWorker.register(SERVICE_WORKER),
  ]);
}

/** Calls `then` once the page would work without a connection, until `signal` fires. */
export function whenKept(then: () => void, signal: AbortSignal): void {
  if (!canKeep()) return;
  if (navigator.serviceWorker.controller) then();
  else navigator.serviceWorker.addEventListener('controllerchange', then, { signal });
}
