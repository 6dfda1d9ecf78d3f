import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { countLines, sameBytes } from '../bench/bench.js';
import { generate } from '../bench/generate.js';
import { ORDERS } from '../bench/workloads.js';
import type { Project } from './project.js';

const CSV = 'id,name\n1,Café\n2,Tea\n';

/** Makes an installed `xmltab` load every lazy part of its bundle. */
export function useCommand(project: Project): void {
  const xmltab = (line: string): string => project.shell(`xmltab ${line}`);
  assert.match(xmltab('--version'), /^\d+\.\d+\.\d+/);
  assert.match(xmltab('--help'), /to-xml/);
  assert.equal(xmltab('in.xml'), CSV);

  const formats = ['csv', 'tsv', 'json', 'ndjson', 'xlsx', 'parquet'].map((end) => `out.${end}`);
  for (const output of [...formats, 'secret.xlsx --password sesame']) {
    xmltab(`in.xml -o ${output}`);
    xmltab(`to-xml ${output} -o back.xml`);
    assert.equal(xmltab('back.xml'), CSV, output);
  }
  // The second load changes a file that exists, which takes SQLite itself.
  for (let load = 0; load < 2; load++) xmltab('in.xml -o out.sqlite --if-exists replace');
  assert.match(xmltab('to-xml out.sqlite'), /Tea/);
  xmltab('in.xml --out-encoding windows-1252 -o latin.csv');
  assert.equal(readFileSync(project.path('latin.csv'), 'latin1'), CSV);
  xmltab('in.xml --tables -o tables');
  assert.match(xmltab('to-xml tables'), /<item id="2">/);

  for (const input of ['in.gz', 'in.bz2', 'in.xz', 'in.zst', 'in.zip', '"i*.xml"']) {
    assert.equal(xmltab(`${input} --only id,name`), CSV, input);
  }

  xmltab('validate in.xml --xsd in.xsd');
  assert.match(xmltab('tree in.xml'), /item/);
  assert.equal(xmltab('query in.html //li --html --text'), 'one\ntwo\n');

  // Only a large input starts a worker.
  const { records } = generate(ORDERS, { megabytes: 64 }, project.path('large.xml'));
  for (const threads of [1, 2]) xmltab(`large.xml --threads ${threads} -o ${threads}.csv`);
  assert.equal(countLines(project.path('2.csv')), records + 1);
  assert.ok(sameBytes(project.path('1.csv'), project.path('2.csv')));
}
