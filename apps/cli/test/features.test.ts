// Tries every cell of the guide's table of features that work together.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Notice } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../../packages/io/test/scratch.js';
import { readPage } from '../../../tooling/docs/page.js';
import { invoke } from './invoke.js';

const XML =
  '<shop>' +
  '<order id="1"><sizes>S M</sizes><note>&lt;gift to="a"/&gt;</note><tag k="a" v="1"/><tag k="b" v="2"/>' +
  '<line><sku>A</sku></line><line><sku>N/A</sku></line></order>' +
  '<order id="2"><sizes>L</sizes><note>&lt;gift to="b"/&gt;</note><tag k="a" v="3"/><tag k="b" v="4"/>' +
  '<line><sku>C</sku></line></order>' +
  '</shop>';

const group = (name: string, content: string, attributes = '') =>
  `<element name="${name}" ${name === 'shop' ? '' : 'maxOccurs="unbounded"'}>
    <complexType><sequence>${content}</sequence>${attributes}</complexType>
  </element>`;
const text = (name: string) => `<element name="${name}" type="string"/>`;
const TAG = group('tag', '', '<attribute name="k"/><attribute name="v"/>');
const FIELDS = text('sizes') + text('note') + TAG + group('line', text('sku'));
const XSD = `<schema xmlns="http://www.w3.org/2001/XMLSchema">
  ${group('shop', group('order', FIELDS, '<attribute name="id"/>'))}
</schema>`;

interface Feature {
  readonly flags: string;
  /** The flags to compare with, if not none. */
  readonly without?: string;
  readonly input?: string;
  readonly record?: string;
}

const FEATURES: Record<string, Feature> = {
  '--records': { flags: '--records line', record: 'line' },
  '--tidy': { flags: '--tidy' },
  '--context': { flags: '--records line --context', without: '--records line', record: 'line' },
  '--explode': { flags: '--explode line' },
  '--field-names': { flags: '--field-names k --field-values v' },
  '--column': { flags: '--column lines=count(line)' },
  '--split': { flags: '--split sizes' },
  '--null': { flags: '--null N/A' },
  '--inner': { flags: '--inner note' },
  '--xml-column': { flags: '--xml-column doc', input: 'cells.csv' },
};

interface Result {
  /** The file that was written, or all the tables of a folder. */
  readonly output: string;
  readonly notices: readonly Notice[];
}

/** A folder with the sample, in which commands run. */
class Trial {
  private readonly folder = scratch({
    'shop.xml': XML,
    'shop.xsd': XSD,
    'cells.csv': `n,doc\n7,"${XML.replaceAll('"', '""')}"\n`,
  });

  /** Runs a command that writes to `output`. Nothing comes back if the command refuses. */
  async attempt(line: string, output: string): Promise<Result | undefined> {
    const args = `${line} -o ${output} --report report.json`.split(/ +/);
    const { status, stderr } = await invoke(args, { cwd: this.folder });
    expect(stderr).not.toContain('Unexpected');
    if (status !== 0) return undefined;

    const files = output.includes('.')
      ? [output]
      : readdirSync(join(this.folder, output))
          .filter((name) => name.endsWith('.csv'))
          .map((name) => join(output, name));
    const { notices } = JSON.parse(this.read('report.json')) as Result;
    return { output: files.map((name) => this.read(name)).join(''), notices };
  }

  async run(line: string, output: string): Promise<Result> {
    const result = await this.attempt(line, output);
    if (!result) throw new Error(`xmltab refused ${line}`);
    return result;
  }

  private read(name: string): string {
    return readFileSync(join(this.folder, name), 'utf8');
  }
}

async function verdictWith(other: string, feature: Feature, extension = ''): Promise<string> {
  const { flags, without = '', input = 'shop.xml' } = feature;
  const trial = new Trial();
  const both = await trial.attempt(`${input} ${flags} ${other}`, `both${extension}`);
  if (!both) return 'No';
  if (both.notices.some(({ code }) => code === 'VALUES_NOT_MAPPED')) return 'Partly';
  const alone = await trial.run(`shop.xml ${without} ${other}`, `alone${extension}`);
  return both.output === alone.output ? 'Ignored' : 'Yes';
}

async function verdictBack(way: string, feature: Feature): Promise<string> {
  const { flags, input = 'shop.xml', record = 'order' } = feature;
  const recordsIn = (xml = '') =>
    xml.match(new RegExp(`<${record}\\b.*?</${record}>`, 'g'))?.join();
  const isSame = (back?: Result) => recordsIn(back?.output) === recordsIn(XML);
  const trial = new Trial();
  await trial.run(`${input} ${flags} --save-mapping saved.json`, 'table.csv');

  const back = await trial.attempt(`to-xml table.csv ${way} --minify`, 'back.xml');
  if (isSame(back)) {
    const dropsColumns = back?.notices.some(({ code }) => code === 'COLUMNS_UNPLACED');
    return dropsColumns ? 'Partly' : 'Yes';
  }
  const again = await trial.attempt(`to-xml table.csv ${way} ${flags} --minify`, 'back.xml');
  return isSame(again) ? 'Repeat the flag' : 'No';
}

const VERDICTS: Record<string, (feature: Feature) => Promise<string>> = {
  '--tables': (feature) => verdictWith('--tables', feature),
  '--xsd': (feature) => verdictWith('--xsd shop.xsd', feature, '.csv'),
  'to-xml --like': (feature) => verdictBack('--like shop.xml', feature),
  'to-xml --mapping': (feature) => verdictBack('--mapping saved.json', feature),
};

const section = readPage('docs/guide.md').split('## Which features work together')[1];
const [header, , ...rows] = section
  .match(/^\|.*\|$/gm)!
  .map((row) => row.split('|').slice(1, -1))
  .map((cells) => cells.map((cell) => cell.replaceAll('`', '').trim()));

describe.each(rows)('%s', (flag, ...cells) => {
  const feature = FEATURES[flag];

  it.each(cells.map((cell, index) => [header[index + 1], cell]))(
    'with %s: %s',
    async (other, cell) => {
      expect(await VERDICTS[other](feature)).toBe(cell);
    },
  );

  it('works with a saved mapping, shards and a database', async () => {
    const { flags, input = 'shop.xml' } = feature;
    const trial = new Trial();
    const { output } = await trial.run(`${input} ${flags} --save-mapping saved.json`, 'first.csv');
    // A mapping says how to make a table, but not where the documents are.
    const reading = flag === '--xml-column' ? `${input} ${flags}` : input;
    const mapped = await trial.run(`${reading} --mapping saved.json`, 'mapped.csv');
    const sharded = await trial.run(`${input} ${flags} --shard 1/1`, 'parts');
    expect([mapped.output, sharded.output]).toEqual([output, output]);

    const database = await trial.run(`${input} ${flags}`, 'shop.sqlite');
    for (const name of output.split('\n')[0].split(','))
      expect(database.output).toContain(`"${name}"`);
  });
});

it('makes linked tables by a schema', async () => {
  const { output } = await new Trial().run('shop.xml --tables --xsd shop.xsd', 'tables');
  expect(output).toContain('_id,_parent_id,sku\n');
});
