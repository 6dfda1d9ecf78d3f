import { XmltabError, xmlToMapping, xmlToTable, xmlToTables } from '@xmltab/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { documents } from './documents.js';
import { looseMeaningOf, meaningOf, rebuilt } from './support.js';

const RUNS = { seed: 20_240_229, numRuns: Number(process.env.XMLTAB_RUNS ?? 200) };
const INDENTED = { minify: false };

it('gives back any document from its linked tables, in any order of their rows', () => {
  fc.assert(
    fc.property(documents, fc.boolean(), (xml, isReversed) => {
      const { tables, mapping } = xmlToTables(xml, { types: false });
      if (isReversed) for (const { rows } of tables) rows.reverse();
      const back = rebuilt({ tables, mapping }, INDENTED);
      const [before, after] = [meaningOf(xml), meaningOf(back.xml)];
      expect(looseMeaningOf(after)).toEqual(looseMeaningOf(before));
      if (back.codes.length === 0) expect(after).toEqual(before);
      else expect(back.codes).toEqual(['POSITIONS_NOT_RESTORED']);
    }),
    RUNS,
  );
});

it('gives back any document from its one table and itself, or says what it could not', () => {
  const readings = fc.constantFrom(
    {},
    { context: true },
    { records: 'a' },
    { records: 'b', context: true },
  );
  let exact = 0;
  fc.assert(
    fc.property(documents, readings, (xml, reading) => {
      fc.pre(!('records' in reading) || xml.includes(`<${reading.records}`));
      const table = attempt(() => xmlToTable(xml, { ...reading, types: false }));
      fc.pre(!(table instanceof XmltabError));
      const back = rebuilt(table, { ...INDENTED, like: xml, records: reading['records'] });
      const after = meaningOf(back.xml);
      expect(back.codes).not.toContain('RECORDS_CHANGED');
      if (back.notices.some(({ kind }) => kind !== 'info')) return;
      expect(after).toEqual(meaningOf(xml));
      exact++;
    }),
    RUNS,
  );
  expect(exact).toBeGreaterThan(RUNS.numRuns / 4);
});

it('writes well-formed XML from any table and its mapping', () => {
  fc.assert(
    fc.property(documents, fc.boolean(), (xml, context) => {
      const table = xmlToTable(xml, { context });
      expect(meaningOf(rebuilt(table, { mapping: xmlToMapping(xml, { context }) }).xml).name).toBe(
        meaningOf(xml).name,
      );
    }),
    RUNS,
  );
});

it('writes every edited cell of a shuffled table, or names the row or column that it cannot', () => {
  const readings = fc.constantFrom(
    {},
    { context: true },
    { records: 'a', context: true },
    { records: 'a', explode: 'b' },
  );
  const picks = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 6 });
  let written = 0;
  fc.assert(
    fc.property(documents, readings, picks, fc.boolean(), (xml, reading, chosen, hasOriginal) => {
      const table = attempt(() => xmlToTable(xml, { ...reading, types: false }));
      fc.pre(!(table instanceof XmltabError));
      const columns = table.columns.filter(({ name }) => name !== '_record');
      const edits = chosen.map(([row, column], at) => {
        const { name } = columns[column % columns.length];
        return {
          name,
          mark: 'ΑΒΓΔΕΖ'[at],
          row: { ...table.rows[row % table.rows.length], [name]: 'ΑΒΓΔΕΖ'[at] },
        };
      });
      const from = hasOriginal ? { like: xml } : {};
      const mapping = xmlToMapping(xml, { ...reading, types: false });
      const back = attempt(() =>
        rebuilt(
          edits.map(({ row }) => row),
          { ...from, mapping },
        ),
      );
      if (back instanceof XmltabError) return void expect(back.message).toMatch(/^Row \d/);
      const unplaced = back.notices.find(({ code }) => code === 'COLUMNS_UNPLACED')?.items ?? [];
      const said = JSON.stringify(meaningOf(back.xml));
      for (const { name, mark } of edits) {
        if (!unplaced.some((item) => item.name === name)) expect(said).toContain(mark);
      }
      written++;
    }),
    RUNS,
  );
  expect(written).toBeGreaterThan(RUNS.numRuns / 2);
});

it('writes well-formed XML whatever a table holds, or names the cell or header at fault', () => {
  const pieces = fc.constantFrom(
    ...[
      'a',
      'b',
      'xmlns',
      'xml',
      'p',
      ':',
      '/',
      '@',
      '.',
      ' ',
      '1',
      '[',
      "='",
      "']",
      '_record',
      '__proto__',
    ],
    ...[
      '<',
      '<a>',
      '</a>',
      '<p:a/>',
      '&',
      '&#0;',
      ']]>',
      '<!--',
      '"',
      '\0',
      '\ud800',
      '\uffff',
      '|',
      'ancestor::',
    ],
  );
  const text = fc.array(pieces, { maxLength: 4 }).map((all) => all.join(''));
  const item = fc.oneof(text, fc.double(), fc.constant(null));
  const cell = fc.oneof(
    item,
    fc.array(fc.oneof(item, fc.array(item, { maxLength: 2 })), { maxLength: 2 }),
  );
  const layouts = fc.constantFrom(
    {},
    { fields: 'attributes' },
    { fieldNames: 'name' },
    { names: 'dots', nested: 'xml' },
    { names: 'path', listSeparator: '|', keepEmpty: true },
    { names: 'path', nested: 'xml', ns: { p: 'urn:p', xmlns: 'urn:d' } },
  );
  fc.assert(
    fc.property(
      fc.array(fc.dictionary(text, cell, { maxKeys: 3 }), { maxLength: 2 }),
      layouts,
      (rows, layout) => {
        const result = attempt(() => rebuilt(rows, { ...layout, ...INDENTED }));
        if (result instanceof XmltabError)
          expect(result.message).toMatch(/^Row \d .* column "|^The header "/s);
        else expect(meaningOf(result.xml).name).toMatch(/root$/);
      },
    ),
    { ...RUNS, numRuns: RUNS.numRuns * 10 },
  );
});

function attempt<Result>(work: () => Result): Result | XmltabError {
  try {
    return work();
  } catch (error) {
    if (error instanceof XmltabError) return error;
    throw error;
  }
}
