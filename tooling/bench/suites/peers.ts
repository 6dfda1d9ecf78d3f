// XML to CSV, beside other tools.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pythonWith } from '../../find-tool.js';
import { headerOf, sameBytes, type Bench } from '../bench.js';
import type { Input } from '../generate.js';
import { peer, race, xmltab, xmltabOnOneCore, type Absence, type Result } from '../race.js';
import { figure, printTable, rateAndMemory, ratio, verified } from '../report.js';
import { CATALOG, IRREGULAR, WORKLOADS, type Workload } from '../workloads.js';

const DEBIAN_CRATES = '/usr/share/cargo/registry';

/** A command that takes IN OUT RECORD HEADER PATHS. */
type Peer = readonly string[] | Absence;

interface Entry {
  readonly name: string;
  readonly input: Input;
  readonly result: Result;
}

export function run(bench: Bench): void {
  const expat = compileExpat(bench.path('expat-csv'));
  const quickXml = compileQuickXml(bench.path('quick-xml-csv'));
  const workloads = [...WORKLOADS, IRREGULAR];
  const columns = workloads.map((workload) => {
    const streaming = compare(bench, workload, bench.input(workload), {
      'C++ on Expat': expat,
      'Rust on quick-xml': quickXml,
      saxes: [process.execPath, peer('saxes-csv.js')],
      'lxml iterparse': python('lxml', 'lxml_csv.py'),
    });
    const loading = compare(bench, workload, bench.input(workload, bench.megabytes / 10), {
      'fast-xml-parser': [process.execPath, peer('fast-xml-parser-csv.js')],
      'pandas read_xml':
        workload === CATALOG ? 'reads no nesting' : python('pandas', 'pandas_csv.py'),
    });
    return [...streaming, ...loading.slice(2)];
  });
  const against = (index: number): string[] => [
    `xmltab against ${columns[0]![index]!.name}`,
    '',
    ...columns.map((entries) => ratio(entries[index]!.result, entries[0]!.result)),
  ];
  printTable(
    'To CSV, beside other tools',
    `MB/s and memory for ${figure(bench.megabytes)} MB. xmltab gets no hint. Each peer is told the ` +
      'records and columns, and must write the same bytes. The two that load the whole document ' +
      'get a tenth of it.',
    ['tool', 'cores', ...workloads.map(({ name }) => `\`${name}\``)],
    [
      ...columns[0]!.map(({ name }, index) => [
        name,
        String(index === 0 ? availableParallelism() : 1),
        ...columns.map((entries) => {
          const { result, input } = entries[index]!;
          return rateAndMemory(result, input.megabytes);
        }),
      ]),
      against(2),
      against(3),
    ],
  );
}

/** xmltab on all cores, xmltab on one, then each peer. */
function compare(bench: Bench, workload: Workload, input: Input, peers: Record<string, Peer>) {
  const names = ['xmltab', 'xmltab', ...Object.keys(peers)];
  const outputs = names.map((_, index) => bench.path(`${index}.csv`));
  const ours = { ...xmltab(input.path, '-o', outputs[0]!), output: outputs[0]! };
  const [trial] = race([ours], 1);
  const columns = columnsOf(workload, typeof trial === 'string' ? [] : headerOf(outputs[0]!));
  const results = race([
    ours,
    { ...xmltabOnOneCore(input.path, '-o', outputs[1]!), output: outputs[1]! },
    ...Object.values(peers).map((command, index) => {
      if (typeof command === 'string') return command;
      const args = [input.path, outputs[index + 2]!, workload.record, ...columns];
      return { command: [...command, ...args], oneCore: true, output: outputs[index + 2]! };
    }),
  ]);
  return names.map((name, index): Entry => {
    const result = verified(results[index]!, () => sameBytes(outputs[0]!, outputs[index]!));
    return { name, input, result };
  });
}

/** All the workload's names and paths. Only their order, which optional fields sway, is xmltab's. */
function columnsOf(workload: Workload, header: readonly string[]): [string, string] {
  const nameOf = (path: string): string => path.replace(/@|\w+:/g, '').replaceAll('/', '.');
  const place = (path: string): number => header.indexOf(nameOf(path));
  const paths = workload.paths.toSorted((a, b) => place(a) - place(b));
  return [paths.map(nameOf).join(), paths.join()];
}

function compileExpat(program: string): Peer {
  const args = ['-O2', '-std=c++17', peer('expat_csv.cpp'), '-lexpat', '-o', program];
  return spawnSync('g++', args).status === 0 ? [program] : 'needs g++ and libexpat1-dev';
}

/** Builds a copy of the crate, from Debian's packaged crates if they are installed. */
function compileQuickXml(folder: string): Peer {
  cpSync(peer('quick_xml_csv'), folder, { recursive: true });
  const packaged = [
    '--config=source.crates-io.replace-with="debian"',
    `--config=source.debian.directory="${DEBIAN_CRATES}"`,
  ];
  const source = existsSync(join(DEBIAN_CRATES, 'quick-xml-0.26.0')) ? packaged : [];
  const args = ['build', '--release', '--target-dir=target', ...source];
  const { status } = spawnSync('cargo', args, { cwd: folder });
  return status === 0
    ? [join(folder, 'target/release/quick_xml_csv')]
    : 'needs cargo and quick-xml';
}

function python(module: string, script: string): Peer {
  const interpreter = pythonWith(module);
  return interpreter ? [interpreter, peer(script)] : 'not installed';
}
