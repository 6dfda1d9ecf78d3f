import { XmltabError, xmlToMapping, xmlToTable, xmlToTables } from '@xmltab/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { documents, keyedDocuments } from './documents.js';
import { meaningOf, rebuilt } from './support.js';

const RUNS = { seed: 20_240_229, numRuns: Number(process.env.XMLTAB_RUNS ?? 200) };
const INDENTED = { minify: false };

it('gives back any document from its linked tables, in any order of their rows', () => {
  fc.assert(
    fc.property(documents, fc.boolean(), (xml, isReversed) => {
      const { tables, mapping } = xmlToTables(xml, { types: false });
      if (isReversed) for (const { rows } of tables) rows.reverse();
      const back = rebuilt({ tables, mapping }, INDENTED);
      expect(back.codes).toEqual([]);
      expect(meaningOf(back.xml)).toEqual(meaningOf(xml));
    }),
    RUNS,
  );
});

it('gives back any document from linked tables with keyed fields or fillers', () => {
  const readings = fc.constantFrom(
    { fieldNames: 'id' },
    { fieldNames: 'id', fieldValues: 'a' },
    { empty: 'EMPTY', missing: 'NA' },
    { missing: 'NA' },
    { empty: 'EMPTY', missing: '' },
  );
  fc.assert(
    fc.property(
      fc.oneof(documents, keyedDocuments),
      readings,
      fc.boolean(),
      (xml, reading, hasOriginal) => {
        const { tables, mapping } = xmlToTables(xml, { ...reading, types: false });
        if (hasOriginal) for (const { rows } of tables) rows.reverse();
        const back = rebuilt(
          { tables, mapping },
          { ...INDENTED, ...(hasOriginal && { like: xml }) },
        );
        expect(back.codes.filter((code) => code !== 'FILLERS_READ')).toEqual([]);
        expect(meaningOf(back.xml)).toEqual(meaningOf(xml));
      },
    ),
    { ...RUNS, numRuns: RUNS.numRuns * 2 },
  );
});

it('gives back any document from itself and the linked tables of its records', () => {
  const choices = fc.constantFrom(['a'], ['b'], ['a', 'b'], ['/*/*/*']);
  fc.assert(
    fc.property(documents, choices, fc.boolean(), (xml, records, isReversed) => {
      const linked = attempt(() => xmlToTables(xml, { records, types: false }));
      fc.pre(!(linked instanceof XmltabError));
      if (isReversed) for (const { rows } of linked.tables) rows.reverse();
      const back = rebuilt(linked, { ...INDENTED, like: xml });
      expect(back.codes).toEqual([]);
      expect(meaningOf(back.xml)).toEqual(meaningOf(xml));
      expect(meaningOf(rebuilt(linked).xml).name).toBe(meaningOf(xml).name);
    }),
    RUNS,
  );
});

it('writes the same from limited linked tables by their mapping as by their original', () => {
  fc.assert(
    fc.property(documents, fc.integer({ min: 1, max: 3 }), (xml, limit) => {
      const { tables, mapping } = xmlToTables(xml, { limit, types: false });
      const back = rebuilt({ tables, mapping });
      const rowsOf = (linked) => linked.tables.map(({ rows }) => rows.length);
      expect(rowsOf(xmlToTables(back.xml, { mapping }))).toEqual(rowsOf({ tables }));
      expect(meaningOf(rebuilt({ tables, mapping }, { like: xml, limit }).xml)).toEqual(
        meaningOf(back.xml),
      );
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
