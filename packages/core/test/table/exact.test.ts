import { describe, expect, it } from 'vitest';
import { mergeMappings, readMapping, xmlToTable, xmlToTables } from '../../src/index.js';

const list = (...values: string[]): string =>
  `<r>${values.map((value) => `<i><v>${value}</v></i>`).join('')}</r>`;
const exact = { records: 'i', exact: true };

describe('decimals', () => {
  it('keeps every digit, and measures the column', () => {
    const { columns, rows } = xmlToTable(list('1234567890123456.78', '0.100', '-3', '.5'), exact);
    expect(rows.map(({ v }) => v)).toEqual(['1234567890123456.78', '0.100', '-3', '0.5']);
    expect(columns[0]).toMatchObject({ type: 'decimal', precision: 38, scale: 3 });
  });

  it.each([
    ['integer', '1', '2'],
    ['number', '1.5', '1.5e300'],
    ['string', '1.5', '01.5'],
    ['string', '1.5', '1'.repeat(39)],
    ['string', '1,234', '5'],
    ['decimal', '1,234', '5.0'],
    ['decimal', '1,234', '1234567890123456.78'],
  ])('infers %s from %s and %s', (type, ...values) => {
    expect(xmlToTable(list(...values), exact).columns[0]!.type).toBe(type);
  });

  it('takes any spelling once it is forced, in linked tables too', () => {
    const xml = list('+007.50', '2E-3', '1.', '1.5e2');
    const type = { v: 'decimal' } as const;
    const linked = xmlToTables(xml, { type }).tables[1]!;
    for (const { rows, columns } of [xmlToTable(xml, { type }), linked]) {
      expect(rows.map(({ v }) => v)).toEqual(['7.50', '0.002', '1', '150']);
      expect(columns.at(-1)).toMatchObject({ type: 'decimal', precision: 38, scale: 3 });
    }
    expect(() => xmlToTable(list('1', '.'), { type })).toThrow(/no decimal/);
  });

  it('holds a later input to the scale of its mapping, which a merge widens', async () => {
    const mapping = await readMapping(list('1.50', '2'), exact);
    expect(mapping.version).toBe(2);
    expect(xmlToTable(list('12345.600'), { mapping }).rows).toEqual([{ v: '12345.600' }]);
    const finer = list('1.505');
    expect(() => xmlToTable(finer, { mapping })).toThrow(/no decimal\(38, 2\)/);
    expect(xmlToTable(finer, { mapping, type: { v: 'decimal' } }).rows).toEqual([{ v: '1.505' }]);
    const others = await Promise.all([finer, list('7')].map((xml) => readMapping(xml, exact)));
    const [column] = mergeMappings([mapping, ...others]).tables[0]!.columns;
    expect(column).toMatchObject({ type: 'decimal', scale: 3 });
  });
});

describe('zones', () => {
  const zoned = list('2025-03-01T10:00:00Z', '2025-03-01T10:00:00-05:00');
  const local = list('2025-03-01T10:00:00Z', '2025-03-01T10:00:00');

  it('marks a column as instants if every time has a zone', async () => {
    expect(xmlToTable(zoned, exact).columns[0]!.instant).toBe(true);
    expect(xmlToTable(zoned).columns[0]!.instant).toBeUndefined();
    expect(xmlToTable(local, exact).columns[0]!.instant).toBeUndefined();
    const mapping = await readMapping(zoned, exact);
    expect(() => xmlToTable(local, { mapping })).toThrow(/no datetime with a zone/);
    expect(xmlToTable(local, { mapping, type: { v: 'datetime' } }).rows).toHaveLength(2);
  });

  it('marks the times that tidy reads too', () => {
    const xml = list('Sat, 01 Mar 2025 10:00:00 GMT', 'Sun, 02 Mar 2025 10:00:00 +0100');
    expect(xmlToTable(xml, { ...exact, tidy: true }).columns[0]!.instant).toBe(true);
  });

  it('reads a date with a zone only on request', () => {
    const xml = list('2025-03-01+01:00', '2025-03-02Z');
    expect(xmlToTable(xml).columns[0]!.type).toBe('string');
    for (const options of [exact, { type: { v: 'date' } } as const]) {
      const { columns, rows } = xmlToTable(xml, options);
      expect([columns[0]!.type, rows[0]!.v]).toEqual(['date', '2025-03-01+01:00']);
    }
  });
});
