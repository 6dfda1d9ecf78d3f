import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICE_WORKER, SINGLE_FILE } from '../src/offline/names.js';
import { bundleAssets, bundleScript, NOTICES, type Assets } from './bundle.js';
import { htmlOf } from './html.js';
import { singleFileOf } from './single-file.js';

/** Builds the static site, with the whole page as one file beside it. */
export async function buildSite(folder: string): Promise<void> {
  await writeSite(folder, await bundleAssets(folder));
}

/** The assets go in a folder named after their content, so that no page mixes two builds. */
export async function writeSite(folder: string, assets: Assets): Promise<void> {
  const build = digestOf(assets);
  mkdirSync(join(folder, build), { recursive: true });
  for (const [name, content] of assets) writeFileSync(join(folder, build, name), content);
  const names = [...assets.keys()].filter((name) => name !== NOTICES);
  const files = {
    'index.html': indexOf(build),
    [SERVICE_WORKER]: await bundleScript('service-worker', { BUILD: build, ASSETS: names }),
    [SINGLE_FILE]: await singleFileOf(assets),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

function indexOf(build: string): string {
  return htmlOf({
    allowed: { script: "'self'", worker: "'self' blob:", style: "'self'", font: "'self'" },
    head: `<link rel="stylesheet" href="${build}/page.css" />`,
    body: `<script type="module" src="${build}/page.js"></script>`,
  });
}

function digestOf(assets: Assets): string {
  const hash = createHash('sha256');
  for (const name of [...assets.keys()].sort()) hash.update(name).update(assets.get(name)!);
  return hash.digest('hex').slice(0, 12);
}
