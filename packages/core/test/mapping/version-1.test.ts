// The fixtures were written by the first release. They must never be regenerated or edited.
import { readFileSync } from 'node:fs';
import { mergeMappings, parseMapping, xmlToTable, xmlToTables } from '@xmltab/core';
import { describe, expect, test } from 'vitest';

const fixture = (name) =>
  readFileSync(new URL(`fixtures/version-1/${name}`, import.meta.url), 'utf8');
const [XML, SINGLE, LINKED] = ['library.xml', 'single.json', 'tables/mapping.json'].map(fixture);

describe('a version 1 mapping', () => {
  test.each([
    ['as it is', SINGLE],
    ['merged', mergeMappings([SINGLE, SINGLE])],
  ])('of a single table gives the rows that it did, %s', (_, mapping) => {
    expect(xmlToTable(XML, { mapping }).rows).toEqual(JSON.parse(fixture('single-rows.json')));
  });

  test('of linked tables has room for the whole document', () => {
    const { tables, notices } = xmlToTables(XML, { mapping: LINKED });
    expect(tables.map(({ name, rows }) => `${name} ${rows.length}`).join(', ')).toBe(
      'library 1, shelf 2, book 3, tag 2, fact 6, topic 4',
    );
    expect(notices.filter(({ kind }) => kind !== 'info')).toEqual([]);
  });
});

describe('a damaged mapping', () => {
  function faultOf(text) {
    try {
      parseMapping(text, 'm.json');
    } catch (error) {
      return error;
    }
  }

  test.each([
    [{ path: '.' }, 'tables[0].path must lead to an element'],
    [{ order: { '.': ['.'] } }, 'tables[0].order must list the names of children'],
  ])('is refused for a table with %j', (change, fault) => {
    const mapping = JSON.parse(LINKED);
    Object.assign(mapping.tables[0], change);
    expect(faultOf(mapping).message).toContain(fault);
  });

  test('is refused wherever it is cut short', () => {
    for (let end = 0; end < SINGLE.trimEnd().length; end += 7) {
      expect(faultOf(SINGLE.slice(0, end))).toMatchObject({
        code: 'INVALID_MAPPING',
        location: { file: 'm.json', line: expect.any(Number) },
      });
    }
  });

  test.each([
    ['"version": 1', '"version": 99', 'has version 99, which is newer'],
    ['"version": 1', '"version": "1"', 'no valid "version"'],
    ['"xmltab-mapping"', '"other"', 'This is not a mapping'],
    ['"linked",', '"linked"', 'm.json:5:3: The mapping is not valid JSON.'],
    ['"type": "date"', '"type": "day"', 'tables[0].columns[2].type must be one of string,'],
    ['"decimals"', '"decimal"', 'has no member "decimal"'],
    ['"path": "m:price"', '"path": "x:price"', 'has the prefix "x", which "namespaces" lacks'],
    ['"table": "shelf"', '"table": "rack"', 'names "rack", which is no table'],
    ['"name": "opened"', '"name": "edition"', 'has the same name as tables[0].columns[1]'],
    [', "role": "id" }', ' }', 'tables[0].columns[0].path is wrong'],
  ])('with %s as %s says what is wrong', (old, changed, message) => {
    expect(faultOf(LINKED.replace(old, changed))).toMatchObject({
      code: 'INVALID_MAPPING',
      message: expect.stringContaining(message),
      hint: expect.any(String),
    });
  });
});
