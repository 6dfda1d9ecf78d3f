import { xmlToMapping, xmlToTable } from '@xmltab/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reshapedDocument, WORD } from './reshaped-documents.js';
import { failure, meaningOf, rebuilt, sheet, streamed } from './support.js';

const TIDY = { tidy: true };

/** The document after `edit` has changed the rows of its table. */
function edited(xml: string, edit: (rows) => unknown, options: object = TIDY) {
  const table = xmlToTable(xml, options);
  edit(table.rows);
  return rebuilt(table, { like: xml });
}

describe('generated documents', () => {
  const RUNS = { seed: 13, numRuns: 40 };

  test('come back, and an edited value changes only itself', () => {
    const check = (xml: string, pick: number): void => {
      const table = xmlToTable(xml, TIDY);
      const back = rebuilt(table, { like: xml });
      expect(meaningOf(back.xml)).toEqual(meaningOf(xml));
      expect(back.codes.filter((code) => code !== 'ORIGINAL_READ_AS')).toEqual([]);

      const words = JSON.stringify(table.rows).match(WORD)!;
      const word = words[pick % words.length];
      const change = (cell) =>
        Array.isArray(cell)
          ? cell.map(change)
          : typeof cell === 'string'
            ? cell.replace(word, 'new')
            : cell;
      for (const row of table.rows)
        for (const name of Object.keys(row)) row[name] = change(row[name]);
      const after = rebuilt(table, { like: xml }).xml;
      expect(meaningOf(after)).toEqual(meaningOf(xml.replaceAll(word, 'new')));
    };
    fc.assert(fc.property(reshapedDocument, fc.nat(999), check), RUNS);
  });

  test('are written by their mapping so that they give the same table', () => {
    const check = (xml: string): void => {
      const mapping = xmlToMapping(xml, TIDY);
      const table = xmlToTable(xml, { mapping });
      expect(xmlToTable(rebuilt(table, { mapping }).xml, { mapping }).rows).toEqual(table.rows);
    };
    fc.assert(fc.property(reshapedDocument, check), RUNS);
  });
});

describe('values that tidy changed', () => {
  const task = (id: number, day: string, flag = '') =>
    `<task id="${id}"><dueDate>${day}</dueDate>${flag}</task>`;
  const like = `<r>${task(1, '20250115', '<done/>')}${task(2, '20250116')}</r>`;

  test('are recognised by the cells, and get the spelling of the document', async () => {
    const table = sheet(
      't',
      'id,dueDate,done',
      '1,2025-03-01,FALSE',
      '2,2025-01-16,TRUE',
      '3,2025-04-02,true',
    );
    const { xml, codes } = await streamed([table], { like });
    expect(xml).toBe(
      `<r>${task(1, '20250301')}${task(2, '20250116', '<done/>')}${task(3, '20250402', '<done/>')}</r>`,
    );
    expect(codes).toContain('ORIGINAL_READ_AS');
  });

  test('are not looked for in a plain table with the same headers', () => {
    expect(rebuilt(xmlToTable(like), { like })).toMatchObject({ xml: like, codes: [] });
  });

  test('come back when a step was skipped', () => {
    expect(edited(like, () => undefined, { tidy: true, tidySkip: ['dates'] }).xml).toBe(like);
    const options = { tidy: true, tidySkip: ['flags'] };
    expect(rebuilt(xmlToTable(like, options), { like, ...options }).xml).toBe(like);
  });

  test('must be true or false in a flag', () => {
    const error = failure(() => edited(like, (rows) => (rows[1].done = 'soon')));
    expect(error.message).toContain('"soon" in the column "done"');
  });

  test('go from the document with their column', () => {
    const { rows } = xmlToTable(like, { tidy: true, exclude: 'done' });
    const { xml, codes } = rebuilt(rows, { like });
    expect(xml).toBe(like.replace('<done/>', ''));
    expect(codes).toContain('COLUMNS_ABSENT');
  });
});

describe('keys before their values', () => {
  const dict = (title: string, pages: string, signed: string) =>
    `<dict><key>title</key><string>${title}</string>${pages && `<key>pages</key><integer>${pages}</integer>`}<key>signed</key><${signed}/></dict>`;
  const like = `<array>${dict('A', '1', 'true')}${dict('B', '', 'false')}${dict('C', '3', 'true')}</array>`;

  test('are edited, added and removed with their typed tags', () => {
    const edit = (rows): void => {
      rows[0].signed = false;
      rows[1].pages = 2;
      rows[2].pages = null;
      rows.push({ title: 'D', pages: 4, signed: true });
    };
    expect(edited(like, edit, {}).xml).toBe(
      `<array>${dict('A', '1', 'false')}${dict('B', '2', 'false')}${dict('C', '', 'true')}${dict('D', '4', 'true')}</array>`,
    );
  });
});

describe('an exploded list', () => {
  const points = (...ids: number[]) =>
    `<seg>${ids.map((id) => `<pt x="${id}" y="${id}1" z="${id}2"/>`).join('')}</seg>`;
  const track = (...segments: string[]) => `<trk><name>walk</name>${segments.join('')}</trk>`;
  const like = `<gpx>${track(points(1, 2), points(3, 4))}${track(points(5, 6), points(7))}</gpx>`;
  const options = { tidy: true, records: 'trk' };

  test('keeps apart the records and groups that agree in their own values', () => {
    const table = xmlToTable(like, options);
    table.rows[2].y = 99;
    table.rows.splice(4, 1);
    const expected = like.replace('y="31"', 'y="99"').replace('<pt x="5" y="51" z="52"/>', '');
    expect(rebuilt(table, { like, ...options }).xml).toBe(expected);
  });
});

describe('a grid', () => {
  const page = (...rows: string[]) =>
    `<table><tr><th>Region</th><th>Town</th><th>Trade</th></tr>${rows.map((it) => `<tr>${it}</tr>`).join('')}</table>`;
  const td = (...texts: string[]) => texts.map((text) => `<td>${text}</td>`).join('');
  const north = `<td rowspan="2" class="a">North</td>${td('<b>Ely</b>', 'wool')}`;
  const south = `${td('South')}<td colspan="2">none</td>`;
  const like = page(north, td('Rye', 'salt'), south, td('West', 'Wem', 'ale'));
  const after = (edit: (rows) => unknown): string => edited(like, edit, {}).xml;

  test('keeps its spans and markup around an edit', () => {
    expect(after((rows) => (rows[0].Town = 'Diss'))).toBe(like.replace('Ely', 'Diss'));
  });

  test('undoes a span whose cells no longer agree', () => {
    expect(after((rows) => (rows[1].Region = 'East'))).toBe(
      like.replace(' rowspan="2"', '').replace(td('Rye'), td('East', 'Rye')),
    );
    expect(after((rows) => (rows[2].Trade = 'tin'))).toBe(
      like.replace(south, td('South', 'none', 'tin')),
    );
  });

  test('keeps the cells in their columns when rows go and come', () => {
    const edit = (rows): void => {
      rows.shift();
      rows.push({ Region: 'East', Town: null, Trade: 'eels' });
    };
    expect(after(edit)).toBe(
      page(
        td('North', 'Rye', 'salt'),
        south,
        td('West', 'Wem', 'ale'),
        `${td('East')}<td/>${td('eels')}`,
      ),
    );
  });

  test('comes back from the lists of cells that its named rows give', () => {
    const plain = page(td('a', 'b', 'c'), td('d', 'e', 'f'), td('g', 'h', 'i'));
    expect(edited(plain, () => undefined, { records: 'tr' }).xml).toBe(plain);
  });
});

test('a table with lists of cells, as an earlier release made it, finds its rows by their values', () => {
  const line = (...cells: string[]) => `<line>${cells.map((it) => `<c>${it}</c>`).join('')}</line>`;
  const columns = '<columns><column name="a"/><column name="b"/></columns>';
  const like = `<r>${columns}<body>${line('p', 'q')}${line('r', 's')}${line('t', 'u')}</body></r>`;
  const rows = [{ c: ['p', 'q'] }, { c: ['r', 'x'] }, { c: ['t', 'u'] }];
  expect(rebuilt(rows, { like }).xml).toBe(like.replace('<c>s<', '<c>x<'));
});

test('texts that were split into lists are joined again, unless their items were exploded', () => {
  const like = '<r><a><b>x y</b><c>0.5;-9;2.5</c></a><a><b>z</b><c>1.5</c></a></r>';
  const flags = { records: 'a', split: ['b', 'c=;'], null: '-9' };
  const mapping = xmlToMapping(like, flags);
  const table = xmlToTable(like, { mapping });
  expect(rebuilt(table, { mapping }).xml).toBe(like);
  expect(rebuilt(table, { like, ...flags })).toMatchObject({ xml: like, codes: [] });
  table.rows[1].b = ['z', 'w'];
  expect(rebuilt(table, { like, ...flags }).xml).toBe(like.replace('>z<', '>z w<'));
  const exploded = xmlToMapping(like, { ...flags, explode: 'b' });
  const error = failure(() =>
    rebuilt(xmlToTable(like, { mapping: exploded }), { mapping: exploded }),
  );
  expect(error.message).toContain('cannot be written back');
});

test('values long after the records count as their context', async () => {
  const items = Array.from(
    { length: 9000 },
    (_, at) => `<item id="${at}"><note>${'n'.repeat(120)}</note></item>`,
  );
  const like = `<r>${items.join('')}<checked>Ann</checked></r>`;
  const table = xmlToTable(like, TIDY);
  table.rows[5].note = 'short';
  const { xml, notices } = await streamed(table, { like, tidy: true });
  expect(xml === like.replace(items[5], '<item id="5"><note>short</note></item>')).toBe(true);
  expect(notices[0].message).toContain('0 added, 0 removed, 1 changed');
});
