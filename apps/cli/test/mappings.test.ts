import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { mappingToText, xmlToMapping } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { shop } from '../../../packages/io/test/shops.js';
import { failed, run, start } from './shell.js';

const VERSION_1 = fileURLToPath(
  new URL('../../../packages/core/test/mapping/fixtures/version-1/', import.meta.url),
);
const FILES = { 'in.xml': shop(1, 3), 'm.json': mappingToText(xmlToMapping(shop(1, 3))) };

describe.skipIf(process.platform === 'win32')('--tables', () => {
  it('reads a compressed pipe, which it must keep for the second pass', async () => {
    const script = `(xmltab in.xml --tables -o a) && gzip < in.xml | (xmltab --tables -o b) && diff -r a b`;
    expect(await run(script, FILES)).toMatchObject({ status: 0, stdout: '', added: ['a', 'b'] });
  });

  it('sends a workbook to a pipe, and refuses one any other format', async () => {
    expect((await run('xmltab in.xml --tables -f xlsx', FILES)).stdout).toMatch(/^PK/);
    expect(await run('xmltab in.xml --tables', FILES)).toMatchObject({
      ...failed('Use --output FOLDER'),
      status: 2,
    });
  });

  it('saves a mapping in the folder that it makes', async () => {
    const script =
      '(xmltab in.xml --tables -o t --save-mapping t/m.json) && cmp t/m.json t/mapping.json';
    expect(await run(script, FILES)).toMatchObject({ status: 0 });
  });

  it('leaves no folder behind when the input is broken', async () => {
    const files = { 'in.xml': '<r><p>1</p><p></r>' };
    expect(await run('xmltab in.xml --tables -o tables', files)).toMatchObject(failed('in.xml:1:'));
  });

  it('writes the files of version 1 from their mapping, with no --tables needed', async () => {
    const [xml, tables] = [`${VERSION_1}library.xml`, `${VERSION_1}tables`];
    const script = `(xmltab '${xml}' --mapping '${tables}/mapping.json' -o t) && diff -r t '${tables}'`;
    expect(await run(script)).toMatchObject({ status: 0, stdout: '' });
  });

  it('has a folder of version 1 that to-xml still rebuilds', async () => {
    const original = await run(`xmltab format '${VERSION_1}library.xml' --minify`);
    const rebuilt = await run(`xmltab to-xml '${VERSION_1}tables' | xmltab format --minify`);
    const content = ({ stdout }) => stdout.slice(stdout.indexOf('<opened>'));
    expect(content(rebuilt)).toContain('<topic name="Arches"/>');
    expect(content(rebuilt)).toBe(content(original));
  });
});

describe.skipIf(process.platform === 'win32')('--mapping', () => {
  it('prints a row while the input is still open', async () => {
    const { child, result } = start('xmltab --mapping m.json --only id', FILES);
    // The first bytes wait until there are enough to tell their compression and encoding.
    child.stdin.write(shop(7, 1).replace('</shop>', '\n'.repeat(2000)));
    expect(String(await once(child.stdout, 'data'))).toBe('id\n7\n');
    child.stdin.end('<order id="8"><gift>1</gift></order></shop>');
    expect(await result).toMatchObject({
      stdout: 'id\n7\n8\n',
      stderr: expect.stringContaining('1 value that the mapping has no column for: gift.'),
    });
  });

  it('gives the same rows and the same fault with threads as without', async () => {
    const files = {
      ...FILES,
      'big.xml': shop(1, 120_000),
      'bad.xml': shop(1, 120_000).replace('<total>110000<', '<total>0.5<'),
    };
    const script = `(xmltab big.xml --threads 1 -o a.csv) && (xmltab big.xml --mapping m.json --threads 2) | cmp - a.csv`;
    expect(await run(script, files)).toMatchObject({ status: 0 });
    expect(await run('xmltab bad.xml --mapping m.json --threads 2 -o out', files)).toMatchObject(
      failed(/Row 110,000 has "0.5" in the column "total"[^]*--type total=number/),
    );
  });

  it('names the file of a mapping that is newer, and never overwrites one', async () => {
    const files = {
      ...FILES,
      'new.json': FILES['m.json'].replace('"version": 1', '"version": 99'),
    };
    for (const command of ['in.xml --mapping new.json', 'merge-mappings m.json new.json']) {
      expect(await run(`xmltab ${command} -o out`, files)).toMatchObject(
        failed(/new\.json: The mapping has version 99[^]*Upgrade xmltab/),
      );
    }
    expect(await run('xmltab in.xml --mapping m.json -o ./m.json', FILES)).toMatchObject({
      ...failed('would overwrite the mapping'),
      status: 2,
    });
  });

  it('is saved only by a run that succeeds', async () => {
    const script = 'xmltab in.xml -r none --save-mapping out -o a.csv';
    expect(await run(script, FILES)).toMatchObject(failed('No element matches'));
  });
});

describe.skipIf(process.platform === 'win32')('merge-mappings', () => {
  const files = Object.fromEntries(
    [1, 2, 10].map((shard) => [
      `maps/${shard}.json`,
      mappingToText(xmlToMapping(`<r><i c${shard}="a"/></r>`, { records: 'i' })),
    ]),
  );

  it.each([
    ['maps/*.json', ['c1', 'c2', 'c10']],
    ['maps/10.json maps/1.json maps/2.json', ['c1', 'c2', 'c10']],
    ['maps/2.json maps/1.json maps/10.json', ['c2', 'c1', 'c10']],
  ])("takes %s by number only if that is a shell's order", async (paths, expected) => {
    const { stdout } = await run(`xmltab merge-mappings ${paths}`, files);
    expect(JSON.parse(stdout).tables[0].columns.map(({ name }) => name)).toEqual(expected);
  });
});
