import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { xmlToTable } from '@xmltab/core';
import { failure, noticeOf, records } from './support.js';

const xmlOf = (values) => records(...values.map((value) => `<v>${value}</v>`));

function column(values, options = {}) {
  const { columns, rows } = xmlToTable(xmlOf(values), { records: 'p', ...options });
  return [columns[0].type, ...rows.map(({ v }) => v)];
}

describe('types', () => {
  it.each([
    [['0', '-12', '999999999999999'], 'integer', [0, -12, 999999999999999]],
    [['1', '2.50', '-.5', '1.5e10', '1e-5', '2E+3'], 'number', [1, 2.5, -0.5, 1.5e10, 1e-5, 2000]],
    [['0.30000000000000004', '0.10000000000000001'], 'number', [0.30000000000000004, 0.1]],
    [['1.50000000000000000000'], 'number', [1.5]],
    [['1,234,567', '1,234'], 'integer', [1234567, 1234]],
    [['1,234.50'], 'number', [1234.5]],
    [['true', 'false'], 'boolean', [true, false]],
    [['2024-02-29'], 'date', ['2024-02-29']],
    [
      ['2024-02-29T23:59:59.5+01:00', '2024-03-01 08:00', '2024-03-02'],
      'datetime',
      ['2024-02-29T23:59:59.5+01:00', '2024-03-01 08:00', '2024-03-02'],
    ],
  ])('reads %j as %s', (values, type, wanted) => {
    expect(column(values)).toEqual([type, ...wanted]);
  });

  it.each([
    '007',
    '-01',
    '00.5',
    '+1',
    '1234567890123456',
    '0.12345678901234567890',
    '0x1F',
    '12E45',
    '1.',
    '.',
    '-',
    '1e999',
    '1.0e999',
    '1.0e-999',
    'NaN',
    '1 2',
    '1.2.3',
    '12,34.5',
    'True',
  ])('keeps %s as text, and its column with it', (value) => {
    expect(column(['1.50', value])).toEqual(['string', '1.50', value]);
  });

  it.each([
    '2023-02-29',
    '2024-13-01',
    '2024-04-31',
    '0000-01-01',
    '2024-01-01T24:00:00',
    '2024-01-01T10',
    '2024-01-01T10:00:00+1',
    '2024-01-01Z',
    '2024-1-1',
  ])('takes %s for no date', (value) => {
    expect(column([value])[0]).toBe('string');
  });

  it('gives back every double exactly', () => {
    const doubles = fc.sample(fc.double({ noNaN: true, min: -1e14, max: 1e14 }), {
      seed: 3,
      numRuns: 500,
    });
    const cents = fc.sample(fc.integer(), { seed: 4, numRuns: 500 }).map((whole) => whole / 1000);
    const values = [...doubles, ...cents].filter((value) => value !== 0);
    expect(column(values.map(String))).toEqual(['number', ...values]);
  });

  it.each([[['1,234', '12']], [['47,55', '3']], [['1.234,5']]])(
    'keeps %j as text, and names the flags',
    (values) => {
      expect(column(values)).toEqual(['string', ...values]);
      expect(noticeOf(xmlOf(values), { records: 'p' }, 'AMBIGUOUS_NUMBERS').hint).toMatch(
        /decimal: ",".*thousands: ","/,
      );
    },
  );

  it('reads other separators', () => {
    expect(column(['1,234'], { thousands: ',' })).toEqual(['integer', 1234]);
    expect(column(['47,55', '1,234'], { decimal: ',' })).toEqual(['number', 47.55, 1.234]);
    expect(column(['1.234,5'], { thousands: '.' })).toEqual(['number', 1234.5]);
    expect(column(['1\u202f234,5', '2 000'], { decimal: ',', thousands: ' ' })).toEqual([
      'number',
      1234.5,
      2000,
    ]);
    expect(column(['1.5'], { decimal: ',' })).toEqual(['string', '1.5']);
  });

  it.each([
    ['DD.MM.YYYY', '09.12.2016', 'date', '2016-12-09'],
    ['%d/%m/%y', '1/2/99', 'date', '1999-02-01'],
    ['YYYYMMDD', '20240301', 'date', '2024-03-01'],
    ['M/D/YYYY h:mm A', '3/1/2024 12:05 AM', 'datetime', '2024-03-01T00:05:00'],
    [
      'ddd, DD MMM YYYY HH:mm:ss Z',
      'Fri, 01 Mar 2024 10:00:00 +0100',
      'datetime',
      '2024-03-01T10:00:00+01:00',
    ],
    ['DD.MM.YYYY', '31.02.2016', 'string', '31.02.2016'],
  ])('reads dates as %s', (dateFormat, value, type, wanted) => {
    expect(column([value], { dateFormat })).toEqual([type, wanted]);
  });

  it('refuses a date format that lacks a part', () => {
    expect(failure('<r/>', { dateFormat: 'MM/YYYY' }).code).toBe('INVALID_OPTION');
  });

  it('can be forced, and a misfit names its row', () => {
    expect(column(['007', '+1', ''], { type: { v: 'integer' } })).toEqual(['integer', 7, 1, null]);
    expect(column(['1', 'FALSE'], { type: { v: 'boolean' } })).toEqual(['boolean', true, false]);
    expect(column(['1'], { type: { v: 'string' } })).toEqual(['string', '1']);
    expect(failure(xmlOf(['1', '1.5']), { records: 'p', type: { v: 'integer' } })).toMatchObject({
      code: 'TYPE_MISMATCH',
      message: 'Row 2 has "1.5" in the column "v", which is no integer.',
    });
  });

  it('can be turned off', () => {
    expect(column(['1', ''], { types: false })).toEqual(['string', '1', '']);
  });

  it('give string columns levels on request', () => {
    expect(
      xmlToTable(xmlOf(['b', 'a', 'b']), { records: 'p', categorical: true }).columns[0].levels,
    ).toEqual(['a', 'b']);
  });
});
