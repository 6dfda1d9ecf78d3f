import { xmlToTables } from '@xmltab/core';
import { expect, it } from 'vitest';

const altered = (second: string) => {
  const xml = `<r xmlns:p="urn:p"><i><f id="a">1</f></i><i>${second}</i></r>`;
  const { notices } = xmlToTables(xml, { fieldNames: 'id' });
  return notices.filter(({ kind }) => kind === 'altered');
};

it.each([
  ['another namespace', '<f p:id="a">2</f>'],
  ['a child', '<f><id>a</id></f>'],
])('says that a key in %s shares a column', (_, second) => {
  expect(altered(second)).toMatchObject([{ code: 'KEYS_MERGED', count: 1 }]);
});

it('says nothing where each key keeps its place', () => {
  expect(altered('<f id="a">2</f><f p:id="b">3</f>')).toEqual([]);
});
