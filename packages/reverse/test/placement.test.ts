import { XmltabError, xmlToTable, xmlToTables } from '@xmltab/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failure, rebuilt, sheet, streamed } from './support.js';

const RUNS = { seed: 20_240_301, numRuns: Number(process.env.XMLTAB_RUNS ?? 300) };

describe('rows whose parents no column tells apart', () => {
  const track = (...segments: string[]) =>
    `<t>${segments.map((points) => `<s>${[...points].map((v) => `<p v="${v}"/>`).join('')}</s>`).join('')}</t>`;
  const edited = (points: string, like = track('abc', 'def')) =>
    rebuilt(
      [...points].map((v) => ({ v })),
      { like, records: 'p' },
    );

  it.each([
    ['deleted', 'bcdf', ['bc', 'df']],
    ['sorted', 'fedcba', ['cba', 'fed']],
  ])('are known by their values when %s', (_, points, segments) => {
    const { xml, notices } = edited(points);
    expect(xml).toBe(track(...segments));
    expect(notices.filter(({ kind }) => kind !== 'info')).toEqual([]);
  });

  it.each([
    ['edited', 'abXYef', ['abX', 'Yef']],
    ['added', 'aXbcdefY', ['aXbc', 'defY']],
  ])(
    'go with their neighbours, with a notice, when %s in the first order',
    (_, points, segments) => {
      const { xml, codes } = edited(points);
      expect(xml).toBe(track(...segments));
      expect(codes).toContain('ROWS_PLACED_BY_POSITION');
    },
  );

  it.each([
    ['added between two parents', 'abcXdef', 4],
    ['wholly changed and sorted', 'fedXba', 4],
    ['added where a sort would put them too', 'abcdefg', 7],
  ])('are refused when %s', (_, points, row) => {
    expect(failure(() => edited(points)).message).toMatch(
      `Row ${row} may belong in more than one "s"`,
    );
  });

  it('tell which twin was deleted only by the first order', () => {
    const like = track('bxa', 'dxc');
    expect(edited('badxc', like).xml).toBe(track('ba', 'dxc'));
    expect(failure(() => edited('abcdx', like)).message).toMatch(/^Row 5 may belong/);
  });
});

describe('transactions under accounts', () => {
  const account = (iban: string, moves: string, end = '') =>
    `<acct><iban>${iban}</iban>${moves.replace(/(\d):(\d+) ?/g, '<tx><d>$1</d><amt>$2</amt></tx>')}${end}</acct>`;
  const bank = (a: string, b: string) => `<bank>${account('A', a)}${account('B', b)}</bank>`;
  const like = bank('1:10 4:20', '2:40 5:50');
  const options = { like, records: 'tx' };
  const rows = (moves: string) =>
    moves.split(' ').map((move) => ({ d: move[0], amt: move.slice(2) }));

  it('keep their account when amounts are edited and the rows are sorted', () => {
    expect(rebuilt(rows('1:10 2:41 4:21 5:50'), options).xml).toBe(bank('1:10 4:21', '2:41 5:50'));
  });

  it('are refused when two amounts are swapped, as the dates might have been', () => {
    expect(failure(() => rebuilt(rows('1:10 2:20 4:40 5:50'), options)).code).toBe(
      'MALFORMED_TABLE',
    );
  });

  it('can be added by either way that the refusal names', () => {
    const { hint } = failure(() => rebuilt(rows('1:10 2:40 3:7 4:20 5:50'), options));
    expect(hint).toMatch(/xmlToTables.*\n.*"records":\["tx"\],"context":true/);
    const intended = bank('1:10 4:20 3:7', '2:40 5:50');
    const table = xmlToTable(like, { records: 'tx', context: true });
    table.rows.push({ ...table.rows[0], d: 3, amt: 7 });
    expect(rebuilt(table, options).xml).toBe(intended);
    const linked = xmlToTables(like);
    const { rows: all } = linked.tables.find(({ name }) => name === 'tx')!;
    all.push({ ...all[0], _id: null, d: 3, amt: 7 });
    expect(rebuilt(linked).xml).toBe(intended);
  });

  it('are not sent to --context where it would not tell the accounts apart', () => {
    const alike = { ...options, like: like.replace('>B<', '>A<') };
    expect(failure(() => rebuilt(rows('1:10 2:40 3:7 4:20 5:50'), alike)).hint).not.toContain(
      'context',
    );
  });

  describe('that are renamed in a sorted table', () => {
    const owned = (a: string, b: string, moves: string) =>
      `<bank>${account(a, '1:10', '<owner>Ann</owner>')}${account(b, moves, '<owner>Bo</owner>')}</bank>`;
    const renamed = (moves: string) =>
      streamed(sheet('t', 'acct.iban,d,amt', `C,${moves.replace(':', ',')}`, 'D,1,10'), {
        like: owned('A', 'B', moves),
        records: 'tx',
      });

    it('keep what the table never showed of them', async () => {
      expect((await renamed('2:40')).xml).toBe(owned('D', 'C', '2:40'));
    });

    it('are refused if their rows are alike', async () => {
      await expect(renamed('1:10')).rejects.toThrow('may belong in more than one "acct"');
    });
  });
});

describe('edited, sorted, added and deleted rows', () => {
  type Row = { parent: number; cells: Record<string, string> };
  const COLUMNS = ['day', 'amt', 'kind'];
  // Small ranges make values, and whole records, recur under several parents.
  const cells = (most: number) =>
    fc.record({
      day: fc.nat(most).map((n) => `d${n}`),
      amt: fc.nat(most).map(String),
      kind: fc.constantFrom('in', 'out'),
    });
  const banks = fc.constantFrom(2, 6, 500).chain((most) =>
    fc.array(fc.array(cells(most), { minLength: 1, maxLength: 5 }), {
      minLength: 2,
      maxLength: 4,
    }),
  );
  const steps = fc.array(
    fc.record({
      action: fc.constantFrom('edit', 'edit', 'add', 'delete'),
      at: fc.nat(),
      column: fc.constantFrom(...COLUMNS),
    }),
    { maxLength: 4 },
  );
  const sorts = fc.option(
    fc.record({
      column: fc.constantFrom(...COLUMNS),
      sign: fc.constantFrom(1, -1),
      isFirst: fc.boolean(),
    }),
  );

  /** Two accounts to a branch. No table shows an account's `end`. */
  function documentOf(count: number, rows: readonly Row[]): string {
    const accounts = Array.from({ length: count }, (_, at) => {
      const own = rows
        .filter(({ parent }) => parent === at)
        .map(
          ({ cells: { day, amt, kind } }) =>
            `<tx kind="${kind}"><day>${day}</day><amt>${amt}</amt></tx>`,
        );
      return `<acct no="n${at}">${own.join('')}<end>e${at}</end></acct>`;
    });
    return `<bank><branch>${accounts.slice(0, 2).join('')}</branch>${count > 2 ? `<branch>${accounts.slice(2).join('')}</branch>` : ''}</bank>`;
  }

  it.each([
    { hasContext: false, share: 0.4 },
    { hasContext: true, share: 1 },
  ])('give the intended document or an error, with %j', ({ hasContext, share }) => {
    let written = 0;
    fc.assert(
      fc.property(banks, steps, sorts, (bank, changes, sort) => {
        const rows: Row[] = bank.flatMap((all, parent) =>
          all.map((each) => ({ parent, cells: { ...each } })),
        );
        const like = documentOf(bank.length, rows);
        const sortRows = ({ column, sign }) =>
          rows.sort(
            (a, b) =>
              sign *
              a.cells[column].localeCompare(b.cells[column], 'en', { numeric: column === 'amt' }),
          );
        if (sort?.isFirst) sortRows(sort);
        changes.forEach(({ action, at: pick, column }, step) => {
          const at = pick % rows.length;
          // A typed value is new, or nothing could tell one edit from another.
          const typed = {
            day: `d${pick % 9}x${step}`,
            amt: `${pick % 500}.${step + 1}`,
            kind: `k${step}`,
          };
          if (action === 'edit') rows[at].cells[column] = typed[column];
          else if (action === 'add')
            rows.splice(at + (step % 2), 0, {
              parent: rows[at].parent,
              cells: { ...typed, kind: 'in' },
            });
          else if (rows.length > 1) rows.splice(at, 1);
        });
        if (sort && !sort.isFirst) sortRows(sort);
        const table = rows.map(({ parent, cells }) =>
          hasContext ? { 'acct.no': `n${parent}`, ...cells } : cells,
        );
        let xml: string;
        try {
          ({ xml } = rebuilt(table, { like, records: 'tx' }));
        } catch (error) {
          if (!(error instanceof XmltabError)) throw error;
          return void expect(error.message).toMatch(/^Row \d+ may belong in more than one "acct"/);
        }
        expect(xml).toBe(documentOf(bank.length, rows));
        written++;
      }),
      RUNS,
    );
    expect(written).toBeGreaterThanOrEqual(RUNS.numRuns * share);
  });
});
