import { xmlToTable } from '@xmltab/core';
import { ByteBuffer } from '@xmltab/core/internal';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { Random } from '../../../../tooling/fuzz/random.js';
import { checkKernels, records, rows } from '../../../../tooling/fuzz/targets/rows.js';
import { RecordCells } from '../../../core/src/extract/single/record-cells.js';

describe('the kernels for rows', () => {
  // A thread makes its kernels only once it has had enough work for them.
  beforeAll(() => checkKernels(`<all>${'<row><a>1</a></row>'.repeat(3000)}</all>`, {}));

  it('agree with the plain way on generated records', async () => {
    for (let seed = 1; seed <= 150; seed++) {
      await expect(
        rows(new Random(seed), () => undefined),
        `seed ${seed}`,
      ).resolves.toBeUndefined();
    }
  });

  it('agree with it on a batch that is cut into pieces, with context and mixed content', async () => {
    const row = (id: number) =>
      `<row n="${id}"><t>${'word, '.repeat(50)}</t>${id % 50 ? '' : '<m>a <b>b</b></m>'}<l>1</l><l>2</l></row>`;
    const group = (id: number) =>
      `<g id="${id}">${Array.from({ length: 90 }, (_, index) => row(index)).join('')}</g>`;
    const xml = `<all>${Array.from({ length: 75 }, (_, id) => group(id)).join('')}</all>`;
    await expect(checkKernels(xml, { records: 'row', context: true })).resolves.toBeUndefined();
  });

  it('copy no more than a few times the bytes of rows that share a value', async () => {
    const items = Array.from({ length: 30_000 }, (_, id) => `<c>${'x'.repeat(50)}${id}</c>`);
    const xml = `<all><row><k>1</k>${items.join('')}</row></all>`;
    const options = { records: 'row', explode: 'c' };
    const addBytes = vi.spyOn(ByteBuffer.prototype, 'addBytes');
    xmlToTable(xml, options);
    const copied = addBytes.mock.calls.reduce((sum, [bytes]) => sum + bytes.length, 0);
    addBytes.mockRestore();
    expect(copied).toBeLessThan(10 * xml.length);
    await expect(checkKernels(xml, options)).resolves.toBeUndefined();
  });

  it('leave long cells and long lists to the plain way', async () => {
    const row = `<row><t>${'"'.repeat(150_000)}</t>${'<l>|</l>'.repeat(9000)}<z>1</z></row>`;
    const xml = `<all>${row}${records(new Random(1), 2)}${row}</all>`;
    await expect(checkKernels(xml, { records: 'row' })).resolves.toBeUndefined();
  });

  it('read nested, optional and repeated children once they have met them', () => {
    const pair = '<o id="1"><a><b>1</b><b k="2"/></a></o><o><c>x</c><a><b/></a></o>';
    const add = vi.spyOn(RecordCells.prototype, 'add');
    expect(xmlToTable(`<r>${pair.repeat(100)}</r>`, { records: 'o' }).rows).toHaveLength(200);
    expect(add.mock.calls.length).toBeLessThan(5);
    add.mockRestore();
  });
});
