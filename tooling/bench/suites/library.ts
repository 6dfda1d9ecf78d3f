// A string to objects in memory, as a program that calls the library does it.
import type { Bench } from '../bench.js';
import { peer, race } from '../race.js';
import { duration, figure, memory, printTable, ratio, verified } from '../report.js';
import { WORKLOADS } from '../workloads.js';

export function run(bench: Bench): void {
  const rows = WORKLOADS.map((workload) => {
    const { path, records } = bench.input(workload, bench.megabytes / 10);
    const runners = ['xmltab', 'fast-xml-parser'].map((library) => ({
      command: [process.execPath, peer('in-memory.js'), library, path, workload.record],
      timesItself: true,
    }));
    const results = race(runners).map((result) =>
      verified(result, ({ stdout }) => Number(stdout) === records),
    );
    const cells = results.flatMap((result) => [duration(result), memory(result)]);
    return [workload.name, ...cells, ratio(results[1]!, results[0]!)];
  });
  printTable(
    'A string in memory',
    `The first call in a new process, on ${figure(bench.megabytes / 10)} MB; only the call is ` +
      "timed. fast-xml-parser's `parse` is told to keep attributes.",
    ['document', '`xmlToTable`', 'memory', 'fast-xml-parser', 'memory', 'times as fast'],
    rows,
  );
}
