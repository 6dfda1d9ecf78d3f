// The demo page in Chromium, on a large file.
import { rmSync } from 'node:fs';
import { timeDownload, timeReading, type Phase } from '../../../apps/demo/bench/time-page.js';
import { startVisit, type Visit } from '../../../apps/demo/test/browser.js';
import { findTool } from '../../find-tool.js';
import { sameBytes, type Bench } from '../bench.js';
import { race, xmltabOnOneCore } from '../race.js';
import { figure, printTable, verified } from '../report.js';
import { WORKLOADS, type Workload } from '../workloads.js';

export async function run(bench: Bench): Promise<void> {
  const chromium = findTool('chromium');
  if (!chromium) return;
  const visit = await startVisit(chromium, bench.path('site'));
  try {
    const rows = [];
    for (const workload of WORKLOADS) rows.push(await usePage(bench, visit, workload));
    printTable(
      'The demo page',
      `One run in Chromium ${visit.browser.version()} on ${figure(bench.megabytes)} MB, timed from ` +
        'the choice of the file or the click on Download. The grid scrolls throughout, and the ' +
        "longest wait for a frame is kept. The CSV must have the command's bytes.",
      [
        'document',
        'first rows',
        'all read',
        'CSV',
        'time against one core',
        'Excel',
        'longest frame',
      ],
      rows,
    );
  } finally {
    await visit.end();
  }
}

async function usePage(bench: Bench, visit: Visit, workload: Workload): Promise<string[]> {
  const { path } = bench.input(workload);
  const [csvPath, xlsxPath] = [bench.path('page.csv'), bench.path('page.xlsx')];
  const expected = bench.path('command.csv');
  const page = await visit.browser.newPage();
  await page.goto(visit.home);
  const [first, all] = await timeReading(page, path);
  const csv = await timeDownload(page, 'CSV', csvPath);
  const xlsx = await timeDownload(page, 'Excel', xlsxPath);
  await page.close();
  const [timing] = race([xmltabOnOneCore(path, '--tidy', '-o', expected)]);
  const command = verified(timing, () => sameBytes(csvPath, expected));
  for (const output of [csvPath, xlsxPath, expected]) rmSync(output, { force: true });
  const time = ({ seconds }: Phase): string => `${figure(seconds)} s`;
  return [
    workload.name,
    ...[first, all, csv].map(time),
    typeof command === 'string' ? command : `${figure(csv.seconds / command.seconds)}×`,
    time(xlsx),
    `${figure(1000 * Math.max(all.longestFrame, csv.longestFrame, xlsx.longestFrame))} ms`,
  ];
}
