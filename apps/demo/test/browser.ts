import { join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { buildSite } from '../build/site.js';
import { serveFolder } from '../server/site.js';

/** Chromium should talk to nobody but the page. */
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
];

export interface Visit {
  readonly browser: Browser;
  /** The page's address. */
  readonly home: string;
  /** The folder that is served there. */
  readonly built: string;
  end(): Promise<void>;
}

/** Builds the site into `folder`, serves it under a sub-path on loopback, and starts a browser. */
export async function startVisit(executablePath: string, folder: string): Promise<Visit> {
  const subPath = 'some/sub path/';
  const built = join(folder, subPath);
  const [browser] = await Promise.all([
    chromium.launch({ executablePath, args: FLAGS }),
    buildSite(built),
  ]);
  const { server, address } = await serveFolder(folder);
  return {
    browser,
    home: encodeURI(address + subPath),
    built,
    async end() {
      await browser.close();
      server.close();
    },
  };
}
