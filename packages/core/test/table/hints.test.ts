import { expect, it } from 'vitest';
import { xmlToTable } from '@xmltab/core';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const hintOf = (xml, code) => xmlToTable(xml).notices.find((notice) => notice.code === code).hint;

it('points from a list beside the records to flags that keep it', () => {
  const key = (gauge) => `<key><part>g${gauge}</part><part>daily</part></key>`;
  const readings = (gauge) =>
    times(
      9,
      (day) =>
        `<reading><day>${day}</day><level>${gauge}.${day}</level><flow>${gauge * 9 + day}</flow></reading>`,
    );
  const xml = `<river>${times(3, (gauge) => `<gauge>${key(gauge)}${readings(gauge)}</gauge>`)}</river>`;
  expect(hintOf(xml, 'VALUES_OUTSIDE_RECORDS')).toContain('`records: "gauge", explode: "reading"`');
  const { rows, notices } = xmlToTable(xml, { records: 'gauge', explode: 'reading' });
  expect([rows.length, rows[26]['key.part']]).toEqual([27, ['g2', 'daily']]);
  expect(notices.filter(({ kind }) => kind !== 'info')).toEqual([]);
});

it.each([
  ['<f key="a">1</f><f key="b">2</f>', 'use `fieldNames: "key"`.'],
  ['<f k="a" v="1"/><f k="b" v="2"/>', 'use `fieldNames: "k", fieldValues: "v"`.'],
  ['<f n="1">a</f><f n="2">b</f>', 'linked tables.'],
  ['<f><sku>a</sku><n>1</n></f><f><sku>b</sku><n>2</n></f>', 'linked tables.'],
  ['<f>a</f><f>b</f>', 'linked tables.'],
])('offers columns for %s only if it may be keys and values', (fields, ending) => {
  const xml = `<r>${times(4, (id) => `<p><id>${id}</id><t>t${id}</t>${fields}</p>`)}</r>`;
  expect(hintOf(xml, 'LIST_COLUMNS').endsWith(ending)).toBe(true);
});
