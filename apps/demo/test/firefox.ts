// Playwright drives only its own build of Firefox. A released one speaks Marionette, which is
// WebDriver's commands on a socket, each as its length, a colon and JSON.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { vi } from 'vitest';

const PATIENCE = { timeout: 60_000, interval: 20 };

export interface Firefox {
  open(address: string): Promise<void>;
  /** Each of these waits for the element that the XPath selects. */
  see(xpath: string): Promise<void>;
  click(xpath: string): Promise<void>;
  choose(xpath: string, files: readonly string[]): Promise<void>;
  close(): Promise<void>;
}

/** Starts Firefox with an empty folder as its profile. It looks up no host, so it talks to none. */
export async function startFirefox(
  executable: string,
  profile: string,
  downloads: string,
): Promise<Firefox> {
  const preferences = {
    'browser.download.alwaysOpenPanel': false,
    'browser.download.dir': downloads,
    'browser.download.folderList': 2,
    'dom.ipc.processPrelaunch.enabled': false,
    'marionette.port': 0,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'network.dns.disabled': true,
    'network.proxy.type': 0,
  };
  const lines = Object.entries(preferences).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  const flags = ['--headless', '--marionette', '--no-remote', '--profile', profile];
  const child = spawn(executable, flags, {
    stdio: 'ignore',
    env: { ...process.env, HOME: profile },
  });
  const exit = once(child, 'exit');
  const close = async (): Promise<void> => {
    child.kill();
    await exit;
  };
  try {
    const portFile = join(profile, 'MarionetteActivePort');
    const port = await vi.waitUntil(() => Number(textOf(portFile)), PATIENCE);
    const send = commandsOn(connect(port, '127.0.0.1'));
    await send('NewSession', { timeouts: { implicit: PATIENCE.timeout } });
    const find = async (xpath: string): Promise<string> => {
      const found = await send('FindElement', { using: 'xpath', value: xpath });
      return Object.values((found as { value: Record<string, string> }).value)[0]!;
    };
    return {
      open: async (url) => void (await send('Navigate', { url })),
      see: async (xpath) => void (await find(xpath)),
      click: async (xpath) => void (await send('ElementClick', { id: await find(xpath) })),
      async choose(xpath, files) {
        await send('ElementSendKeys', { id: await find(xpath), text: files.join('\n') });
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

function textOf(path: string): string {
  return readFileSync(path, { encoding: 'utf8', flag: 'a+' });
}

/** A function that sends a command and gives its result. Each must end before the next. */
function commandsOn(socket: Socket): (name: string, parameters: object) => Promise<unknown> {
  const messages = messagesOf(socket);
  const greeting = messages.next();
  let id = 0;
  return async (name, parameters) => {
    await greeting;
    const json = JSON.stringify([0, ++id, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const { value } = await messages.next();
    const [, , error, result] = value as [1, number, { message: string } | null, unknown];
    if (error) throw new Error(`${name}: ${error.message}`);
    return result;
  };
}

async function* messagesOf(socket: Socket): AsyncGenerator<unknown> {
  let pending = Buffer.alloc(0);
  for await (const chunk of socket.on('error', () => socket.destroy())) {
    pending = Buffer.concat([pending, chunk as Buffer]);
    const start = pending.indexOf(':') + 1;
    if (start === 0 || pending.length < start + parseInt(String(pending))) continue;
    yield JSON.parse(String(pending.subarray(start)));
    pending = Buffer.alloc(0);
  }
}
