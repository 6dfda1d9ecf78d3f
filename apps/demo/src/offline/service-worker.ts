/*
 * Keeps the site for use without a connection. The page itself comes from the network while there
 * is one, so a new build shows at the next visit. Each build has a cache that is named after its
 * folder, and a page holds a lock of that name, so a tab left open keeps the build that it runs.
 */

/** The build's folder, and the files in it. */
declare const BUILD: string;
declare const ASSETS: readonly string[];

// TypeScript's own types for a service worker cannot be loaded beside those of a page.
interface Extendable {
  waitUntil(work: Promise<unknown>): void;
}
interface Fetching extends Extendable {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate', listener: (event: Extendable) => void): void;
  addEventListener(type: 'fetch', listener: (event: Fetching) => void): void;
};

/** A network that takes longer than this to answer counts as none. */
const PATIENCE_MS = 3000;

const HOME = new URL('.', location.href).href;
const INDEX = `${HOME}index.html`;
const CACHE = `${HOME}${BUILD}/`;

self.addEventListener('install', (event) =>
  event.waitUntil(store().then(() => self.skipWaiting())),
);
self.addEventListener('activate', (event) => {
  event.waitUntil(Promise.all([self.clients.claim(), dropOtherBuilds()]));
});
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/s, '');
  if (address === HOME || address === INDEX) {
    event.respondWith(freshPage(request));
    event.waitUntil(dropOtherBuilds());
  } else if (isBuildFolder(new URL('.', address).href)) {
    event.respondWith(caches.match(address).then((stored) => stored ?? fetch(request)));
  }
});

/** Stores all of the build, or fails and leaves the one before it in charge. */
async function store(): Promise<void> {
  const index = new Request(INDEX, { cache: 'no-cache' });
  await (await caches.open(CACHE)).addAll([index, ...ASSETS.map((name) => CACHE + name)]);
}

async function freshPage(request: Request): Promise<Response> {
  const fetching = fetch(request);
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([fetching.catch(() => undefined), late]);
  if (fresh && fresh.status < 500) return fresh;
  const stored = await caches.match(INDEX, { cacheName: CACHE });
  // A host may have redirected `index.html`, and a browser shows no response that says so.
  return stored ? new Response(stored.body, stored) : fetching;
}

/** Deletes the builds that no page runs, unless one of them is about to take over. */
async function dropOtherBuilds(): Promise<void> {
  if (self.registration.installing ?? self.registration.waiting) return;
  const names = (await caches.keys()).filter(isBuildFolder);
  const { held = [] } = await navigator.locks.query();
  const unused = names.filter((name) => name !== CACHE && !held.some((lock) => lock.name === name));
  await Promise.all(unused.map((name) => caches.delete(name)));
}

/** Other sites may share the origin, and with it the caches. */
function isBuildFolder(address: string): boolean {
  return address.startsWith(HOME) && /^[\da-f]{12}\/$/.test(address.slice(HOME.length));
}

export {};
