// Times the page on one large file: `tsx apps/demo/bench/explore.ts FILE`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findTool } from '../../../tooling/find-tool.js';
import { startVisit } from '../test/browser.js';
import { timeReading } from './time-page.js';
import { timeExploring } from './time-search.js';

const [path, chromium] = [process.argv[2], findTool('chromium')];
if (!path || !chromium) throw new Error('This needs Chromium, and the path of a large XML file.');

const folder = mkdtempSync(join(tmpdir(), 'xmltab-page-'));
const visit = await startVisit(chromium, folder);
try {
  const page = await visit.browser.newPage();
  page.setDefaultTimeout(0);
  await page.goto(visit.home);
  const [firstRows, allRead] = await timeReading(page, path);
  // The structure is read beside the table, and would take its share of the processor.
  await page.locator('.tree .count', { hasText: /\d/ }).first().waitFor();
  const { scrolling, ...phases } = await timeExploring(page);
  console.log(await page.locator('.table-top h2').textContent());
  console.table(
    Object.entries({ firstRows, allRead, ...phases }).map(([phase, { seconds, longestFrame }]) => ({
      phase,
      seconds: Number(seconds.toFixed(2)),
      'longest frame, ms': Math.round(1000 * longestFrame),
    })),
  );
  console.log(`Scrolling alone: the longest frame took ${Math.round(1000 * scrolling)} ms.`);
} finally {
  await visit.end();
  rmSync(folder, { recursive: true, force: true });
}
