// The demo page in Chromium, on a large file.
import { rmSync } from 'node:fs';
import { timeDownload, timeReading, type Phase } from '../../../apps/demo/bench/time-page.js';
import { timeExploring } from '../../../apps/demo/bench/time-search.js';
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
    const uses = [];
    for (const workload of WORKLOADS) uses.push(await usePage(bench, visit, workload));
    printTable(
      'The demo page',
      `One run in Chromium ${visit.browser.version()} on ${figure(bench.megabytes)} MB, timed from ` +
        'the choice of the file or the click on Download. The grid scrolls throughout, drawn with no ' +
        "GPU, and the longest wait for a frame is kept. The CSV must have the command's bytes.",
      [
        'document',
        'first rows',
        'all read',
        'CSV',
        'time against one core',
        'Excel',
        'longest frame',
      ],
      uses.map(({ converting }) => converting),
    );
    printTable(
      'Working in the page',
      'The same run, once the file is read. The grid scrolls by steps and by leaps, and the longest ' +
        'wait for a frame is kept. The search finds nothing, and so reads every cell. The sort and the ' +
        'profile are of the first column.',
      ['document', 'longest frame', 'search', 'cancelling it', 'sort', 'profile'],
      uses.map(({ exploring }) => exploring),
    );
  } finally {
    await visit.end();
  }
}

/** A row of each table. */
interface Use {
  readonly converting: string[];
  readonly exploring: string[];
}

async function usePage(bench: Bench, visit: Visit, workload: Workload): Promise<Use> {
  const { path } = bench.input(workload);
  const [csvPath, xlsxPath] = [bench.path('page.csv'), bench.path('page.xlsx')];
  const expected = bench.path('command.csv');
  const page = await visit.browser.newPage();
  await page.goto(visit.home);
  const [first, all] = await timeReading(page, path);
  const csv = await timeDownload(page, 'CSV', csvPath);
  const xlsx = await timeDownload(page, 'Excel', xlsxPath);
  const { scrolling, search, cancel, sort, profile } = await timeExploring(page);
  await page.close();
  const [timing] = race([xmltabOnOneCore(path, '--tidy', '-o', expected)]);
  const command = verified(timing, () => sameBytes(csvPath, expected));
  for (const output of [csvPath, xlsxPath, expected]) rmSync(output, { force: true });
  const time = (phase?: Phase): string => (phase ? `${figure(phase.seconds)} s` : '');
  const frame = (...seconds: number[]): string => `${figure(1000 * Math.max(...seconds))} ms`;
  return {
    converting: [
      workload.name,
      ...[first, all, csv].map(time),
      typeof command === 'string' ? command : `${figure(csv.seconds / command.seconds)}×`,
      time(xlsx),
      frame(all.longestFrame, csv.longestFrame, xlsx.longestFrame),
    ],
    exploring: [workload.name, frame(scrolling), ...[search, cancel, sort, profile].map(time)],
  };
}
