// The one script of the single file.
import { runModule, scriptAddress, type Modules } from './link.js';
import { MODULES_ID } from './names.js';

/** `embedded-worker.ts`, bundled. */
declare const WORKER_SCRIPT: string;

declare global {
  /** Only the single file has this. */
  var startEmbeddedWorker: (() => Worker) | undefined;
}

/** As blobs, the modules go to a worker without being copied. */
function takeModules(): Modules {
  const element = document.getElementById(MODULES_ID)!;
  const texts = JSON.parse(element.textContent) as Record<string, string[]>;
  element.remove();
  return Object.fromEntries(
    Object.entries(texts).map(([name, parts]) => [
      name,
      parts.map((part, at) => (at % 2 === 0 ? new Blob([part]) : part)),
    ]),
  );
}

const modules = takeModules();
const workerAddress = scriptAddress(WORKER_SCRIPT);

// On `file://`, Chromium starts no module worker, and a worker can import only blobs of its own.
globalThis.startEmbeddedWorker = () => {
  const worker = new Worker(workerAddress);
  worker.postMessage(modules);
  return worker;
};

void runModule(modules, 'page.js');
