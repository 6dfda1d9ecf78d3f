import { describe, expect, it } from 'vitest';
import {
  leaf,
  MANY,
  OPTIONAL,
  parent,
  schemaText,
} from '../../../packages/core/test/xsd/schemas.js';
import { failed, run } from './shell.js';

const ITEMS = parent('r', parent('i', leaf('n', 'int') + leaf('note', 'string', OPTIONAL), MANY));
const FILES = {
  's.xsd': schemaText(ITEMS),
  'a.xml': '<r><i><n>01</n></i><i><n>2</n><odd>x</odd></i></r>',
};

describe.skipIf(process.platform === 'win32')('--xsd', () => {
  it('detects the records of a pipe, and words its advice for a schema', async () => {
    const { stdout, stderr } = await run('cat a.xml | xmltab --xsd s.xsd -f ndjson', FILES);
    expect(stdout).toBe('{"n":1,"note":null}\n{"n":2,"note":null}\n');
    expect(stderr).toMatch(/Left out 1 value.*odd\.\n.*Leave out --xsd/);
  });

  it('saves a mapping that gives the same table', async () => {
    const save = '(xmltab a.xml b.xml --xsd s.xsd -r i --save-mapping m.json -f csv)';
    const files = { ...FILES, 'b.xml': '<r><i><n>3</n><note>y</note></i></r>' };
    const { stdout } = await run(`${save}; xmltab a.xml b.xml --mapping m.json`, files);
    const [first, second] = stdout.split(/(?=_file)/);
    expect(first).toMatch(/^_file,n,note\n[^]*b\.xml,3,y\n$/);
    expect(second).toBe(first);
  });

  it('keeps the columns that lead a column of documents', async () => {
    const files = { ...FILES, 't.csv': 'no,doc\n07,<r><i><n>1</n></i></r>\n' };
    const command = '(xmltab t.csv --xml-column doc --xsd s.xsd';
    const script = `${command} -r i --rename no=key); ${command} --tables -o t); cat t/r.csv`;
    const { stdout } = await run(script, files);
    expect(stdout).toMatch(/^key,n,note\n07,1,\n_id,no,.*\n1,07,/);
  });

  it('renames once', async () => {
    const script = 'xmltab a.xml -r i --xsd s.xsd --rename n=note --rename note=n';
    expect((await run(script, FILES)).stdout).toMatch(/^note,n\n01,\n/);
  });

  it('includes from another folder only if that is allowed', async () => {
    const files = { ...FILES, 'main.xsd': schemaText('<xs:include schemaLocation="../s.xsd"/>') };
    const convert = 'xmltab a.xml -r i --xsd sub/main.xsd';
    const moved = 'mkdir sub; mv main.xsd sub;';
    expect((await run(`${moved} ${convert}`, files)).stderr).toMatch(/outside[^]*--allow-folder/);
    expect((await run(`${moved} ${convert} --allow-folder .`, files)).stdout).toMatch(/^n,note\n/);
  });

  it('stops at an element that repeats against the schema', async () => {
    const files = { ...FILES, 'a.xml': '<r><i><n>1</n><n>2</n></i></r>' };
    expect(await run('xmltab a.xml -r i --xsd s.xsd -o out -f csv', files)).toMatchObject(
      failed(/more than once[^]*does not follow the schema/),
    );
  });
});
