import { join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { bundleAssets, type Assets } from '../build/bundle.js';
import { writeSite } from '../build/site.js';
import { serveFolder } from '../server/site.js';

/** This list replaces Playwright's, so it has those of its features that matter here. */
const FEATURES_OFF = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  // These load pages of the browser's own for each window, which nearly triples its cost.
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
];

/** Chromium should talk to nobody but the page. */
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  `--disable-features=${FEATURES_OFF.join()}`,
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export interface Visit {
  readonly browser: Browser;
  /** The page's address. */
  readonly home: string;
  /** The folder that is served there. */
  readonly built: string;
  end(): Promise<void>;
}

/** The test files of one process share a build. */
let assets: Promise<Assets> | undefined;

/** Builds the site into `folder`, serves it under a sub-path on loopback, and starts a browser. */
export async function startVisit(executablePath: string, folder: string): Promise<Visit> {
  const subPath = 'some/sub path/';
  const built = join(folder, subPath);
  const [browser] = await Promise.all([
    chromium.launch({ executablePath, args: FLAGS }),
    (assets ??= bundleAssets(built)).then((bundled) => writeSite(built, bundled)),
  ]);
  const { server, address } = await serveFolder(folder, { isFixed: true });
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
