import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { ROOT } from '../../../tooling/setup/workspace.js';
import { serveFolder } from '../server/site.js';

const DEMO = join(ROOT, 'apps/demo');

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
  end(): Promise<void>;
}

/** Builds the site into `folder`, serves it under a sub-path on loopback, and starts a browser. */
export async function startVisit(executablePath: string, folder: string): Promise<Visit> {
  const subPath = 'some/sub path/';
  const tsup = join(DEMO, 'node_modules/tsup/dist/cli-default.js');
  execFileSync(process.execPath, [tsup, '--silent', '--out-dir', join(folder, subPath)], {
    cwd: DEMO,
  });
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  const { server, address } = await serveFolder(folder);
  return {
    browser,
    home: encodeURI(address + subPath),
    async end() {
      await browser.close();
      server.close();
    },
  };
}
