// CSV back to XML, beside pandas.
import { pythonWith } from '../../find-tool.js';
import { sameBytes, type Bench } from '../bench.js';
import { generate } from '../generate.js';
import { peer, race, xmltab, type Absence, type Runner } from '../race.js';
import { figure, memory, printTable, rate, ratio, verified } from '../report.js';
import { ORDERS } from '../workloads.js';

const PANDAS_SHARE = 1 / 5;

export function run(bench: Bench): void {
  const count = Math.ceil(bench.megabytes * 5000);
  const fewer = Math.ceil(count * PANDAS_SHARE);
  const python = pythonWith('pandas');
  const ours = rebuild(bench, count, (csv, xml) => xmltab('to-xml', csv, '-o', xml));
  const theirs = rebuild(bench, fewer, (csv, xml) =>
    python ? { command: [python, peer('pandas_xml.py'), csv, xml] } : 'not installed',
  );
  printTable(
    'CSV to XML',
    'Flat rows of `orders`; pandas gets fewer. Each result must convert back to the same CSV.',
    ['tool', 'rows', 'rows a second', 'speed against pandas', 'memory'],
    [
      [
        '`xmltab to-xml`',
        figure(count),
        rate(ours, count),
        ratio(theirs, ours, count / fewer),
        memory(ours),
      ],
      [
        'pandas `to_xml`',
        figure(fewer),
        rate(theirs, fewer),
        ratio(theirs, theirs),
        memory(theirs),
      ],
    ],
  );
}

function rebuild(
  bench: Bench,
  records: number,
  runner: (csv: string, xml: string) => Runner | Absence,
) {
  const [csv, xml, again] = [
    bench.path('rows.csv'),
    bench.path('rows.xml'),
    bench.path('again.csv'),
  ];
  race([xmltab(generate(ORDERS, { records }, bench.path('source.xml')).path, '-o', csv)], 1);
  const [result] = race([runner(csv, xml)]);
  return verified(result, () => {
    // pandas writes an empty element for a cell that is absent.
    race(
      [
        xmltab(xml, '--empty', '-', '-o', again),
        xmltab(bench.path('source.xml'), '--empty', '-', '-o', csv),
      ],
      1,
    );
    return sameBytes(csv, again);
  });
}
