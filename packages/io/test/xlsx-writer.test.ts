import { execFileSync } from 'node:child_process';
import { createWorkbook as createInBrowser } from '@xmltab/io';
import { createWorkbook } from '@xmltab/io/node';
import { describe, expect, it } from 'vitest';
import { findTool } from '../../../tooling/find-tool.js';
import { freeSheetName } from '../src/formats/xlsx/conventions.js';
import { scratchFile } from './scratch.js';
import { COLUMNS, ROWS, workbookOf } from './workbook.js';

const openpyxl = findTool('openpyxl');
const msoffcrypto = findTool('msoffcrypto');
const TEXT = [{ name: 'memo', type: 'string' }];

const DESCRIBE = `
import json, sys, openpyxl
print(json.dumps([{
  'name': s.title, 'state': s.sheet_state, 'frozen': s.freeze_panes, 'filter': s.auto_filter.ref,
  'bold': s['A1'].font.b, 'format': s['B3'].number_format,
  'cells': [[None if c.value is None else f'{c.data_type} {c.value}' for c in r] for r in s.iter_rows(min_row=2)],
} for s in openpyxl.load_workbook(sys.argv[1])]))`;

describe.each([
  ['Node', createWorkbook],
  ['a browser', createInBrowser],
])('a workbook made in %s', (_, create) => {
  it.skipIf(!openpyxl)('has typed cells under a bold, frozen, filterable header', async () => {
    const tables = [
      ['R&D/24', COLUMNS, ROWS],
      ['none', [], []],
    ];
    const { bytes, notices } = await workbookOf(tables, { metadata: '{}' }, create);
    const output = execFileSync(openpyxl!, ['-c', DESCRIBE, scratchFile('a.xlsx', bytes)]);
    const [sheet, ...others] = JSON.parse(output.toString());
    expect(sheet).toEqual({
      name: 'R&D-24',
      state: 'visible',
      frozen: 'A2',
      filter: 'A1:E5',
      bold: true,
      format: '0.00',
      cells: [
        ['s 007', 'n 1.5', 'b True', 'd 2024-02-29 00:00:00', 'd 2024-02-29 13:05:09'],
        ['s =1+1', 'n 39.9', 'b False', 'd 1900-03-01 00:00:00', 'd 2024-02-29 23:59:59.999000'],
        ['s ', 'n 123456789012345', null, 's 1899-12-31', 's 2024-02-29T00:00:00.0000001Z'],
        [
          's  <Zoë> & 😀\r\n\x7f',
          'n 0.30000000000000004',
          null,
          'd 9999-12-31 00:00:00',
          'd 2024-02-29 00:00:00',
        ],
      ],
    });
    expect(others.map(({ name, state }) => `${name} ${state}`)).toEqual([
      'none visible',
      '_xmltab hidden',
    ]);
    expect(notices.map(({ code, count }) => [code, count])).toEqual([
      ['SHEET_RENAMED', undefined],
      ['DATES_AS_TEXT', 2],
      ['NUMBERS_PAST_15_DIGITS', 1],
    ]);
  });

  it('is the same bytes each time', async () => {
    const make = () => workbookOf([['a', COLUMNS, ROWS]], {}, create);
    expect((await make()).bytes).toEqual((await make()).bytes);
  });

  it('fails with the error of its sink', async () => {
    let writes = 0;
    const sink = {
      write: async () => (++writes > 1 ? Promise.reject(new Error('No room')) : undefined),
    };
    const workbook = await create(sink);
    const sheet = await workbook.addSheet('a', TEXT);
    const rows = Array.from({ length: 60_000 }, (_, i) => [`row ${i}`]);
    await expect(sheet.write(rows).then(() => workbook.end())).rejects.toThrow('No room');
  });
});

it('names the cell that is too long, unless it may be cut', async () => {
  const tables = [['a', TEXT, [['fits'], ['x'.repeat(32_768)]]]];
  await expect(workbookOf(tables)).rejects.toMatchObject({
    reason: expect.stringMatching(/^Cell A3 of sheet "a", in column "memo", has 32,768 characters/),
    remedies: expect.arrayContaining([{ set: { truncate: true } }]),
  });
  const { notices } = await workbookOf(tables, { truncate: true });
  expect(notices).toMatchObject([{ code: 'VALUES_TRUNCATED', kind: 'altered', count: 1 }]);
});

it.each([
  ['a[1]:*?/\\', 'a-1------'],
  ["'quoted'", '_quoted_'],
  ['', 'Sheet'],
  ['history', 'history_2'],
  ['TAKEN', 'TAKEN_2'],
  [`${'x'.repeat(30)}😀`, 'x'.repeat(30)],
])('makes the sheet name %j legal', (wanted, name) => {
  expect(freeSheetName(wanted, new Set(['taken']))).toBe(name);
});

it.skipIf(!msoffcrypto)('is encrypted so that msoffcrypto decrypts it', async () => {
  const tables = [['a', COLUMNS, ROWS]];
  const { bytes } = await workbookOf(tables, { password: 'pässword' });
  const script = `
import io, sys, msoffcrypto
file, plain = msoffcrypto.OfficeFile(open(sys.argv[1], 'rb')), io.BytesIO()
file.load_key(password='p\\xe4ssword', verify_password=True)
file.decrypt(plain, verify_integrity=True)
sys.stdout.buffer.write(plain.getvalue())`;
  const plain = execFileSync(msoffcrypto!, ['-c', script, scratchFile('a.xlsx', bytes)]);
  expect(new Uint8Array(plain)).toEqual((await workbookOf(tables)).bytes);
});

it('never ignores a password', async () => {
  await expect(workbookOf([], { password: '' })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  await expect(workbookOf([], { password: 'a' }, createInBrowser)).rejects.toThrow(/needs Node/);
});
