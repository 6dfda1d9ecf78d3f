// Starts a worker of the single file. Its first message brings the modules.
import { runModule, type Modules } from './link.js';

async function start({ data: modules }: MessageEvent<Modules>): Promise<void> {
  // The page does not wait for the worker's own listener, so its orders are held until then.
  const held: MessageEvent<unknown>[] = [];
  const hold = (event: MessageEvent<unknown>): void => {
    event.stopImmediatePropagation();
    held.push(event);
  };
  addEventListener('message', hold);
  await runModule(modules, 'worker.js');
  removeEventListener('message', hold);
  for (const { data, ports } of held) {
    dispatchEvent(new MessageEvent('message', { data, ports: [...ports] }));
  }
}

/** On `file://`, a worker of WebKit can neither import a blob nor read the user's files. */
function refuse(cause: unknown): void {
  console.error(cause);
  reportError(
    'This browser, like Safari, does not let the page work from a saved file. Open the file in Chrome, Edge or Firefox.',
  );
}

addEventListener('message', (event: MessageEvent<Modules>) => void start(event).catch(refuse), {
  once: true,
});
