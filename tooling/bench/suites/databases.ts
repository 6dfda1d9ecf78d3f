// XML into SQLite and PostgreSQL, beside pandas.
import { execFileSync } from 'node:child_process';
import { onPath, pythonWith } from '../../find-tool.js';
import { startCluster } from '../../postgres-cluster.js';
import type { Bench } from '../bench.js';
import type { Input } from '../generate.js';
import { peer, race, xmltab, type Absence, type Runner } from '../race.js';
import { figure, memory, printTable, rate, ratio, verified } from '../report.js';
import { CATALOG, ORDERS } from '../workloads.js';

/** An empty database. */
interface Database {
  readonly target: string;
  /** A load that can be run several times over. */
  repeatable(load: Runner): Runner;
  countRows(table: string): number;
}

const COUNT_IN_SQLITE =
  'import sqlite3, sys; print(*sqlite3.connect(sys.argv[1]).execute(sys.argv[2]).fetchone())';

export async function run(bench: Bench): Promise<void> {
  let files = 0;
  const sqliteFile = (): Database => sqlite(bench.path(`${++files}.sqlite`));
  compare(bench, 'SQLite', sqliteFile, []);

  const [initdb] = onPath(['initdb']);
  if (initdb === undefined) return console.log('### PostgreSQL\n\nIt is not installed.\n');
  const cluster = await startCluster(initdb);
  try {
    const schema = (): Database => {
      const { target, query } = cluster.database();
      const countRows = (table: string): number => Number(query(countSql(table))[0]);
      return { target, repeatable: (load) => load, countRows };
    };
    const server = 'The server is on this machine with `fsync` off, and its memory is not counted.';
    compare(bench, 'PostgreSQL', schema, ['sqlalchemy', 'psycopg2'], server);
  } finally {
    await cluster.stop();
  }
}

/** `drivers` are the Python modules that pandas needs for this database. */
function compare(
  bench: Bench,
  name: string,
  create: () => Database,
  drivers: readonly string[],
  note = '',
): void {
  const ours =
    (...flags: string[]) =>
    (input: Input, target: string): Runner =>
      xmltab(input.path, ...flags, '--if-exists', 'replace', '-o', target);
  const loads = [
    { tool: 'pandas `read_xml`, `to_sql`', workload: ORDERS, share: 1 / 10, load: pandas(drivers) },
    { tool: 'xmltab', workload: ORDERS, share: 1, load: ours() },
    { tool: 'xmltab `--tables`', workload: CATALOG, share: 1, load: ours('--tables') },
  ].map((each) => ({
    ...each,
    input: bench.input(each.workload, bench.megabytes * each.share),
    database: create(),
  }));
  const results = race(
    loads.map(({ load, input, database }) =>
      typeof load === 'string' ? load : database.repeatable(load(input, database.target)),
    ),
  );
  const rows = loads.map(({ tool, workload, input, database }, index) => {
    const isWhole = (): boolean => database.countRows(workload.record) === input.records;
    const result = verified(results[index]!, isWhole);
    const scale = input.megabytes / loads[0]!.input.megabytes;
    return [
      tool,
      workload.name,
      `${figure(input.megabytes)} MB`,
      rate(result, input.megabytes),
      workload === ORDERS ? ratio(results[0]!, result, scale) : '',
      memory(result),
    ];
  });
  printTable(
    name,
    'Each load must leave a row for every record. pandas holds the whole document, so it gets a ' +
      `tenth of it, and it reads no nesting. ${note}`.trim(),
    ['tool', 'document', 'input', 'MB/s', 'speed against pandas', 'memory'],
    rows,
  );
}

function pandas(drivers: readonly string[]): ((input: Input, target: string) => Runner) | Absence {
  const python = pythonWith('pandas');
  const modules = ['pandas', 'lxml', ...drivers];
  if (!python || modules.some((each) => pythonWith(each) !== python))
    return `needs ${modules.join(', ')}`;
  return ({ path }, target) => ({
    command: [python, peer('pandas_sql.py'), path, ORDERS.record, target],
  });
}

function sqlite(target: string): Database {
  return {
    target,
    // A load into a file that is there first copies it.
    repeatable: ({ command }) => ({
      command: ['sh', '-c', 'rm -f "$0"; exec "$@"', target, ...command],
    }),
    countRows: (table) =>
      Number(execFileSync('python3', ['-c', COUNT_IN_SQLITE, target, countSql(table)])),
  };
}

function countSql(table: string): string {
  return `SELECT count(*) FROM "${table}"`;
}
