import { xmlToTables } from '@xmltab/core';
import { expect, it } from 'vitest';
import { rebuilt } from './support.js';

const key = (name: string) => `<k>${name}</k>`;
const FIRST = `${key('a')}<n>1</n>${key('b')}<w><x>1</x><y>2</y></w>${key('c')}<l><i>1</i><i>2</i></l>`;
const SECOND = `<l><i>3</i></l>${key('d')}<w><y>4</y><x>3</x></w><n>2</n>${key('e')}`;
const THIRD = `${key('f')}<l/>${key('g')}<n>3</n>`;
const ORDERS = ['n+1 w+2 w/x+2 w/y+2 l+3', 'l w+2 w/y+2 w/x+2 n+2', 'l+1 n+2'];
const documentOf = (...records: string[]) =>
  `<r>${records.map((it) => `<d>${it}</d>`).join('')}</r>`;

/** The document from its tables, after an edit. */
function restored(edit: (rowsOf: (name: string) => Record<string, unknown>[]) => unknown) {
  const linked = xmlToTables(documentOf(FIRST, SECOND, THIRD));
  const rowsOf = (name: string) => linked.tables.find((table) => table.name === name)!.rows;
  expect(rowsOf('d').map((row) => row._order)).toEqual(ORDERS);
  edit(rowsOf);
  const { xml, notices } = rebuilt(linked);
  expect(notices).toEqual([]);
  return xml;
}

it('puts single elements back among rows, among each other and inside each other', () => {
  expect(restored(() => undefined)).toBe(documentOf(FIRST, SECOND, THIRD));
});

it('keeps their places when rows are sorted and deleted', () => {
  expect(restored((rowsOf) => rowsOf('k').reverse().pop())).toBe(
    documentOf(FIRST.replace(key('a'), ''), SECOND, THIRD),
  );
});

it('writes a wrapper once when it gets its first row', () => {
  const xml = restored((rowsOf) => rowsOf('i').push({ _parent_id: rowsOf('d')[2]._id, i: 9 }));
  expect(xml).toBe(documentOf(FIRST, SECOND, `${key('f')}${key('g')}<n>3</n><l><i>9</i></l>`));
});
