import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTable, xmlToTable } from '@xmltab/core';
import { failure, noticeOf, rowsOf } from './support.js';

const LIBRARY = `<library city="Graz">
  <shelf no="1"><label>Maps</label><book id="a" lang="de"><pages>90</pages></book><book id="b"><pages>310</pages></book></shelf>
  <shelf no="2"><label>Poems</label><book id="c" lang="en"><pages/></book></shelf>
</library>`;

const ids = (records, xml = LIBRARY) =>
  rowsOf(xml, { records })
    .map((row) => row.id)
    .join('');

describe('selection', () => {
  it.each([
    ['book', 'abc'],
    ['shelf/book', 'abc'],
    ['./shelf/book', 'abc'],
    ['.//book', 'abc'],
    ['/library/*/book', 'abc'],
    ['/descendant::book', 'abc'],
    ['//book[@lang]', 'ac'],
    ['//book[1]', 'ac'],
    ['//book[position() > 1]', 'b'],
    ['//book[not(@lang)][1]', 'b'],
    ['//shelf[2]/book', 'c'],
    ['//shelf[@no = 1]/book[pages > 100]', 'b'],
    ['//shelf[label = "Poems"]/book', 'c'],
    ['//book[../@no = 2]', 'c'],
    ['//book[ancestor::library/@city = "Graz"]', 'abc'],
    ['//book[. = ""]', 'c'],
    ['//book[@id = "c"] | //book[@id = "a"]', 'ac'],
  ])('streams %s', (records, wanted) => {
    expect(ids(records)).toBe(wanted);
    expect(noticeOf(LIBRARY, { records }, 'DOCUMENT_LOADED')).toBeUndefined();
  });

  it.each([
    ['//book[last()]', 'bc'],
    ['(//book)[2]', 'b'],
    ['/descendant::book[3]', 'c'],
    ['//book[../label = "Maps"]', 'ab'],
    ['//book[following-sibling::book]', 'a'],
    ['//book[contains(.., "Poems")]', 'c'],
    ['//pages[. > 100]/..', 'b'],
    ['//book[pages = //book[2]/pages]', 'b'],
    ['/library[shelf]//book', 'abc'],
  ])('loads the document for %s, and says so', (records, wanted) => {
    expect(ids(records)).toBe(wanted);
    expect(noticeOf(LIBRARY, { records }, 'DOCUMENT_LOADED')).toBeDefined();
  });

  it('selects the same streamed, in any chunks, as loaded', async () => {
    const { element } = fc.letrec((tie) => ({
      element: fc
        .tuple(
          fc.constantFrom('a', 'b'),
          fc.constantFrom('', ' k="1"'),
          fc.oneof(
            { depthSize: 'small', maxDepth: 5 },
            fc.constant([]),
            fc.array(tie('element'), { maxLength: 4 }),
          ),
        )
        .map(([tag, key, children]) => `<${tag} id="#"${key}>${children.join('')}</${tag}>`),
    }));
    const step = fc.tuple(
      fc.constantFrom('/', '//'),
      fc.constantFrom('a', 'b', '*'),
      fc.constantFrom('', '', '[@k]', '[2]', '[b]', '[@k][1]', '[../@k]', '[not(self::a)]'),
    );
    const path = fc
      .array(step, { minLength: 1, maxLength: 3 })
      .map((steps) => steps.flat().join(''));
    const attempt = (run) =>
      run().then(
        ({ rows }) => rows,
        ({ code }) => code,
      );
    await fc.assert(
      fc.asyncProperty(element, path, async (shape, records) => {
        let count = 0;
        const xml = shape.replaceAll('#', () => String(count++));
        expect(await attempt(() => readTable(xml.match(/.{1,7}/g), { records }))).toEqual(
          await attempt(async () => xmlToTable(xml, { records: `(${records})[true()]` })),
        );
      }),
      { seed: 11, numRuns: 400 },
    );
  });

  it('gives a nested match its own row, after the outer one and no part of it', () => {
    const xml = '<r><n id="a">x<kids><n id="b"><v>1</v><n id="c"/></n></kids>y</n><n id="d"/></r>';
    expect(rowsOf(xml, { records: 'n' })).toEqual([
      { id: 'a', n: 'xy', v: null },
      { id: 'b', n: null, v: 1 },
      { id: 'c', n: '', v: null },
      { id: 'd', n: '', v: null },
    ]);
  });

  it('skips a root only for a bare name that the root also holds', () => {
    expect(ids('n', '<n id="a"><x><n id="b"/></x></n>')).toBe('b');
    expect(ids('//n', '<n id="a"><x><n id="b"/></x></n>')).toBe('ab');
    expect(ids('n', '<n id="a"><x/></n>')).toBe('a');
  });

  it('matches names in every namespace, and prefixes by their URI', () => {
    const xml =
      '<r xmlns="urn:d" xmlns:p="urn:p"><n id="a"/><p:n id="b"/><n xmlns="urn:p" id="c"/></r>';
    expect(ids('n', xml)).toBe('abc');
    expect(ids('p:n', xml)).toBe('bc');
    expect(rowsOf(xml, { records: 'd:n', ns: { d: 'urn:d' } })).toEqual([{ id: 'a' }]);
    expect(failure(xml, { records: 'q:n' }).remedies).toMatchObject([{ option: 'ns' }]);
  });

  it('names the tag when rows come from several', () => {
    expect(rowsOf('<r><owl n="1"/><fox n="2"/></r>', { records: ['fox', 'owl'] })).toEqual([
      { _record: 'owl', n: 1 },
      { _record: 'fox', n: 2 },
    ]);
    expect(rowsOf('<r><owl n="1"/></r>', { records: ['fox', 'owl'] })).toEqual([{ n: 1 }]);
  });

  it('lists the likely records when nothing matches', () => {
    const error = failure(LIBRARY, { records: 'bok' });
    expect(error.code).toBe('NO_RECORDS');
    expect(error.hint).toMatch(/Did you mean book\?[^]*records: "\/library\/shelf\/book"/);
  });

  it('refuses what is not elements', () => {
    expect(failure(LIBRARY, { records: 'count(//book)' }).code).toBe('INVALID_OPTION');
    expect(failure(LIBRARY, { records: '//book/@id' }).hint).toContain('`column`');
    expect(failure(LIBRARY, { records: '//book[' }).code).toBe('INVALID_XPATH');
  });
});

describe('limit', () => {
  it('takes columns and types from those rows alone', () => {
    const xml = '<r><p><a>1</a></p><p><a>x</a><b/></p></r>';
    expect(rowsOf(xml, { limit: 1 })).toEqual([{ a: 1 }]);
  });

  it('never reaches a fault past the last row', () => {
    const xml = '<r><p><a>1</a></p><p><a>2</a></p><p><a>3</b>';
    expect(rowsOf(xml, { limit: 2 })).toEqual([{ a: 1 }, { a: 2 }]);
    expect(failure(xml, { limit: 3 }).code).toBe('MALFORMED_XML');
  });

  it('stops reading an endless stream', async () => {
    function* endless() {
      yield '<r>';
      for (;;) yield '<p><a>1</a></p>'.repeat(10_000);
    }
    expect((await readTable(endless(), { limit: 3 })).rows).toHaveLength(3);
  });
});

describe('values outside the records', () => {
  it('are counted by path', () => {
    expect(noticeOf(LIBRARY, { records: 'book' }, 'VALUES_OUTSIDE_RECORDS')).toMatchObject({
      kind: 'left-out',
      count: 5,
      items: [
        { name: '/library/shelf/@no', count: 2 },
        { name: '/library/shelf/label', count: 2 },
        { name: '/library/@city', count: 1 },
      ],
    });
  });

  it('become leading columns with context', () => {
    const table = xmlToTable(LIBRARY, { records: 'book', context: true });
    expect(table.columns.slice(0, 4).map(({ name, path }) => [name, path])).toEqual([
      ['library.city', 'ancestor::library[1]/@city'],
      ['shelf.no', 'ancestor::shelf[1]/@no'],
      ['shelf.label', 'ancestor::shelf[1]/label'],
      ['id', '@id'],
    ]);
    expect(table.rows.map((row) => row['shelf.label'])).toEqual(['Maps', 'Maps', 'Poems']);
    expect(table.notices).toEqual([]);
  });

  it('stay out of context, and are counted, if they repeat or follow the record', () => {
    const xml = '<r><g><t>a</t><t>b</t><h>H<b>2</b>O</h><p n="1"/><z>late</z></g></r>';
    const options = { records: 'p', context: true };
    expect(rowsOf(xml, options)).toEqual([{ 'g.h': 'H2O', n: 1 }]);
    expect(noticeOf(xml, options, 'VALUES_OUTSIDE_RECORDS').items).toEqual([
      { name: '/r/g/t', count: 2 },
      { name: '/r/g/z', count: 1 },
    ]);
  });

  it('are added by detection for ancestors that repeat', () => {
    const day = (date) =>
      `<day on="${date}">${[1, 2, 3, 4].map((n) => `<rate code="C${n}" value="${date.at(-1)}.${n}"/>`).join('')}</day>`;
    const xml = `<rates source="bank">${day('2024-01-02')}${day('2024-01-03')}</rates>`;
    expect(rowsOf(xml)[4]).toEqual({ 'day.on': '2024-01-03', code: 'C1', value: 3.1 });
    expect(rowsOf(xml, { context: false })[4]).toEqual({ code: 'C1', value: 3.1 });
  });
});

it('skips and names broken records with recover', () => {
  const xml = '<r>\n<p><a>1</a></p>\n<p><a>2</b></p>\n<p><a>3</a></p>\n<p><a>4';
  const options = { records: 'p', recover: true };
  expect(rowsOf(xml, options)).toEqual([{ a: 1 }, { a: 3 }]);
  expect(noticeOf(xml, options, 'RECORDS_SKIPPED').items).toEqual([
    { name: 'line 3' },
    { name: 'line 5' },
  ]);
});
