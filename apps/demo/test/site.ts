import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { startVisit, type Visit } from './browser.js';
import { bytesIn, runCommand, runProgram, typeErrorsOfPrograms } from './terminal.js';
import { choose, copy, download, type Files } from './user.js';

export function example(name: string): string {
  return readFileSync(new URL(`../src/examples/${name}`, import.meta.url), 'utf8');
}

/**
 * The built site in a browser. After each test it checks that the page logged no error, opened no
 * dialog and asked for nothing but the site's own files.
 */
export function useSite(chromium: string | undefined) {
  let visit: Visit;
  let shared: Page | undefined;
  let scratch: string;
  const surprises: string[] = [];

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'xmltab-demo-'));
    visit = await startVisit(chromium!, join(scratch, 'site'));
  });
  afterEach(async () => {
    for (const context of visit.browser.contexts())
      if (context !== shared?.context()) await context.close();
    expect(surprises.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await visit?.end();
    rmSync(scratch, { recursive: true, force: true });
    expect(await typeErrorsOfPrograms()).toEqual([]);
  });

  return {
    surprises,
    get visit(): Visit {
      return visit;
    },
    /** The page as on a first visit, in a tab that the tests share as that is quicker. */
    async open(hash = ''): Promise<Page> {
      if (!shared) return (shared = await this.openApart({}, visit.home, hash));
      await shared.evaluate((address) => {
        localStorage.clear();
        history.replaceState(null, '', address);
      }, visit.home + hash);
      await shared.reload();
      return shared;
    },
    /** The page in a window of its own, which closes with the test. */
    async openApart(options: BrowserContextOptions = {}, home = visit.home, hash = '') {
      const permissions = ['clipboard-read', 'clipboard-write'];
      // A service worker would store the whole site for each test, and hide requests from routes.
      const settings = { permissions, serviceWorkers: 'block', ...options } as const;
      const page = await (await visit.browser.newContext(settings)).newPage();
      page.on('pageerror', (error) => surprises.push(String(error)));
      page.on('console', (line) => line.type() === 'error' && surprises.push(line.text()));
      page.on('dialog', (dialog) => surprises.push(`dialog ${dialog.message()}`));
      page.on('request', (request) => {
        const [method, url] = [request.method(), request.url()];
        const isOwn = [home, 'blob:', 'data:'].some((start) => url.startsWith(start));
        if (!isOwn || method !== 'GET' || url.includes('?')) surprises.push(`${method} ${url}`);
      });
      await page.goto(home + hash);
      return page;
    },
    async openFiles(files: Files, hash = ''): Promise<Page> {
      const page = await this.open(hash);
      await choose(page, files);
      return page;
    },
    /** Copies the command and the program, runs each beside these files, and gives their folders. */
    async runCopies(page: Page, files: Files): Promise<[typed: string, coded: string]> {
      const [typed, coded] = [this.folder(files), this.folder(files)];
      await runCommand(await copy(page, 'Command line'), typed);
      await runProgram(await copy(page, 'TypeScript'), coded);
      return [typed, coded];
    },
    /** The download as text, once the command and the program have written the same. */
    async agreedDownload(page: Page, files: Files, button?: string): Promise<string> {
      const { name, bytes } = await download(page, button);
      for (const folder of await this.runCopies(page, files)) {
        expect(String(bytesIn(folder, name))).toBe(String(bytes));
      }
      return String(bytes);
    },
    /** A new folder that holds these files. */
    folder(files: Files): string {
      const folder = mkdtempSync(join(scratch, 'files-'));
      for (const [name, content] of Object.entries(files)) {
        writeFileSync(join(folder, name), content);
      }
      return folder;
    },
  };
}
