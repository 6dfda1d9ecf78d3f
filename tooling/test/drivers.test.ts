/*
 * Sends generated documents and options through every driver, and holds what they give equal.
 * Errors are equal if their codes are. XMLTAB_CASES=2000 tries more cases, and XMLTAB_SEED others.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { xmlToTable, xmlToTables, type Cell, type Column, type Notice } from '@xmltab/core';
import { afterAll, describe, expect, test } from 'vitest';
import {
  caseToText,
  generateCase,
  type Case,
  type ColumnsOf,
  type Kind,
} from '../drivers/cases.js';
import {
  differencesOf,
  isAllowed,
  runCase,
  type Allowance,
  type Difference,
} from '../drivers/compare.js';
import type { Outcome } from '../drivers/drivers.js';
import { shrink } from '../drivers/shrink.js';

const BY_DESIGN: readonly Allowance[] = [
  {
    reason:
      'Only a file is opened by a spreadsheet, which may misread CSV with no byte order mark.',
    applies: () => true,
    strip: withoutNotices('NO_BYTE_ORDER_MARK'),
  },
  {
    reason: 'A mapped run decides nothing about the shape, and offers no other.',
    applies: addsMapping,
    strip: (outcome) => ({
      ...outcome,
      notices: outcome.notices
        ?.map(withoutShapeHint)
        .filter(
          ({ code }) =>
            !/^(TIDY_|OTHER_RECORDS|EMPTY_FLAGS|CELLS_BY_POSITION|FIELDS_NAMED_BY_SIBLING)/.test(
              code,
            ),
        ),
    }),
  },
  {
    reason: 'A decimal is a string in the API and a number in JSON. CSV compares its digits.',
    applies: ({ part, expected, actual }) =>
      part === 'rows' && [expected, actual].some(({ driver }) => driver.includes('NDJSON')),
    strip: withDecimalsAsNumbers,
  },
  {
    reason: 'A mapped run infers no types, so it has no doubts about commas.',
    applies: addsMapping,
    strip: withoutNotices('AMBIGUOUS_NUMBERS'),
  },
  {
    reason: 'A mapped run is not given `exclude`, so it has no unknown names to report.',
    applies: addsMapping,
    strip: withoutNotices('UNKNOWN_EXCLUDE'),
  },
  {
    reason:
      'Only the survey of linked tables, which a mapping replaces, finds that a key names nothing.',
    applies: (difference) =>
      addsMapping(difference) && difference.actual.outcome.columns?.[0]?.[0]?.name === '_id',
    strip: withoutNotices('UNKNOWN_FIELD_KEY'),
  },
  {
    reason: 'Making a mapping converts no value, so none can fail a forced type.',
    applies: ({ given, expected, actual }) =>
      ['xmlToMapping', 'readMapping', 'mapFiles'].includes(actual.driver) &&
      given.options.type !== undefined &&
      expected.outcome.error === 'TYPE_MISMATCH' &&
      actual.outcome.error === undefined,
    strip: withoutError,
  },
  {
    reason: 'A mapping spells paths with its own prefixes, and with `stripNs` it has none.',
    applies: (difference) => addsMapping(difference) && difference.given.options.stripNs === true,
    strip: (outcome) =>
      withColumns(outcome, (column) => ({
        ...column,
        path: column.path.replace(/\b(p|q|xml):/g, ''),
      })),
  },
  {
    reason: 'Every name in a mapping is exact, so there a `self::` path has its prefix.',
    applies: addsMapping,
    strip: (outcome) =>
      withColumns(outcome, (column) => ({
        ...column,
        path: column.path.replace(/^self::[pq]:/, 'self::'),
      })),
  },
  {
    reason: 'A mapping refuses a filler that does not fit a forced type. Without one it is null.',
    applies: ({ given: { options }, expected, actual }) =>
      actual.isMapped &&
      options.type !== undefined &&
      (options.empty ?? options.missing) !== undefined &&
      (expected.isMapped
        ? actual.driver === 'streamRows'
        : actual.outcome.error === 'TYPE_MISMATCH'),
    strip: withoutError,
  },
];

function addsMapping({ expected, actual }: Difference): boolean {
  return actual.isMapped && !expected.isMapped;
}

function withoutShapeHint(notice: Notice): Notice {
  if (notice.code !== 'LIST_COLUMNS' && notice.code !== 'VALUES_OUTSIDE_RECORDS') return notice;
  return { ...notice, hint: undefined, remedies: undefined, phrases: undefined };
}

function withoutError(outcome: Outcome): Outcome {
  return { ...outcome, error: undefined };
}

function withoutNotices(...codes: string[]): Allowance['strip'] {
  return (outcome) => ({
    ...outcome,
    notices: outcome.notices?.filter(({ code }) => !codes.includes(code)),
  });
}

function withDecimalsAsNumbers(outcome: Outcome): Outcome {
  const asNumber = (cell: Cell): Cell =>
    Array.isArray(cell) ? cell.map(asNumber) : typeof cell === 'string' ? Number(cell) : cell;
  const rows = outcome.rows?.map((table, index) => {
    const decimals = outcome.columns![index]!.filter(({ type }) => type === 'decimal');
    return table.map((row) => ({
      ...row,
      ...Object.fromEntries(decimals.map(({ name }) => [name, asNumber(row[name]!)])),
    }));
  });
  return { ...outcome, rows };
}

function withColumns(outcome: Outcome, change: (column: Column) => Column): Outcome {
  return { ...outcome, columns: outcome.columns?.map((columns) => columns.map(change)) };
}

const scratch = mkdtempSync(join(tmpdir(), 'xmltab-drivers-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const FIRST_SEED = Number(process.env.XMLTAB_SEED ?? 1);
const CASES = Number(process.env.XMLTAB_CASES ?? 200);
const CASES_IN_A_TEST = 20;

const COLUMNS_OF: Record<Kind, ColumnsOf> = {
  single: (xml, options) => xmlToTable(xml, options).columns,
  linked: (xml, options) => xmlToTables(xml, options).tables.flatMap(({ columns }) => columns),
};

async function check(given: Case, kind: Kind): Promise<{ hasRows: boolean; fault?: Difference }> {
  const runs = await runCase(given, kind, scratch);
  const fault = differencesOf(given, runs).find((found) => !isAllowed(found, BY_DESIGN));
  return { hasRows: runs[0]!.outcome.error === undefined, fault };
}

/** Fails with the smallest case that still shows the difference. */
async function failWithSmallest(fault: Difference, kind: Kind): Promise<void> {
  let smallest = fault;
  await shrink(fault.given, async (smaller) => {
    const found = (await check(smaller, kind)).fault;
    if (found?.part !== fault.part || found.actual.driver !== fault.actual.driver) return false;
    smallest = found;
    return true;
  });
  const { given, part, expected, actual } = smallest;
  const names = [actual, expected].map((run) => run.driver + (run.isMapped ? ' (mapped)' : ''));
  const message = `${names.join(' differs from ')} in ${part}\n${caseToText(given)}\n`;
  expect(actual.outcome[part], message).toEqual(expected.outcome[part]);
  expect.fail(`${message}The keys are in another order.`);
}

describe.each([
  { kind: 'single', count: CASES },
  { kind: 'linked', count: CASES / 3 },
] as const)('every driver gives the same $kind tables', ({ kind, count }) => {
  const length = Math.ceil(count / CASES_IN_A_TEST);
  const firstSeeds = Array.from({ length }, (_, index) => FIRST_SEED + index * CASES_IN_A_TEST);

  test.each(firstSeeds)('from seed %i', async (first) => {
    let withRows = 0;
    for (let seed = first; seed < first + CASES_IN_A_TEST; seed++) {
      const { hasRows, fault } = await check(generateCase(seed, kind, COLUMNS_OF[kind]), kind);
      if (fault) await failWithSmallest(fault, kind);
      if (hasRows) withRows++;
    }
    // Drivers that all refused everything would agree too.
    expect(withRows).toBeGreaterThan(CASES_IN_A_TEST / 2);
  });
});
