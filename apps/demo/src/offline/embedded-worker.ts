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

addEventListener(
  'message',
  (event: MessageEvent<Modules>) => void start(event).catch(reportError),
  {
    once: true,
  },
);
