import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { serveFolder } from '../server/site.js';

const DEMO = fileURLToPath(new URL('..', import.meta.url));
const SUB_PATH = 'some/sub path/';

export function example(name: string): string {
  return readFileSync(join(DEMO, 'src/examples', name), 'utf8');
}

/**
 * Builds the site, serves it under a sub-path on loopback, and starts a browser. After each test
 * it checks that the page logged no error and asked for nothing but the site's own files.
 */
export function useSite(executablePath: string | undefined) {
  let browser: Browser;
  let served: Awaited<ReturnType<typeof serveFolder>>;
  let scratch: string;
  const surprises: string[] = [];

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'xmltab-demo-'));
    const tsup = join(DEMO, 'node_modules/tsup/dist/cli-default.js');
    const outDir = join(scratch, 'site', SUB_PATH);
    execFileSync(process.execPath, [tsup, '--silent', '--out-dir', outDir], { cwd: DEMO });
    served = await serveFolder(join(scratch, 'site'));
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(surprises.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    served?.server.close();
    rmSync(scratch, { recursive: true, force: true });
  });

  return {
    surprises,
    async open(hash = '', options: BrowserContextOptions = {}): Promise<Page> {
      const home = encodeURI(served.address + SUB_PATH);
      const permissions = ['clipboard-read', 'clipboard-write'];
      const page = await (await browser.newContext({ permissions, ...options })).newPage();
      page.on('pageerror', (error) => surprises.push(String(error)));
      page.on('console', (line) => line.type() === 'error' && surprises.push(line.text()));
      page.on('request', (request) => {
        if (!request.url().startsWith(home) && !request.url().startsWith('blob:')) {
          surprises.push(`request for ${request.url()}`);
        }
      });
      await page.goto(home + hash);
      return page;
    },
    /** A new folder that holds these files. */
    folder(files: Record<string, string | Uint8Array>): string {
      const folder = mkdtempSync(join(scratch, 'files-'));
      for (const [name, content] of Object.entries(files))
        writeFileSync(join(folder, name), content);
      return folder;
    },
  };
}
