import type { Notice } from '@xmltab/core';
import { describe, getPaths, getTree, viewTree, XmltabError } from '@xmltab/structure';
import { expect, it } from 'vitest';

const XML = '<r><p k="1">é</p><p k="2">b</p></r>';

it.each([
  ['Blob', () => new Blob([XML])],
  ['Response', () => new Response(XML)],
])('reads a %s as it does text', async (_, open) => {
  expect(await getTree(open())).toEqual(await getTree(XML));
  expect(await viewTree(open(), { full: true })).toBe(await viewTree(XML, { full: true }));
  expect((await describe(open())).candidates).toEqual((await describe(XML)).candidates);
});

it.each([getPaths, getTree, viewTree, describe])(
  'tells of a misspelled option once in %o',
  async (call) => {
    const notices: Notice[] = [];
    await call(XML, { recovre: true, onNotice: (notice) => notices.push(notice) } as object);
    expect(notices).toMatchObject([{ code: 'UNKNOWN_OPTION', remedies: [{ option: 'recover' }] }]);
  },
);

it.each([{ at: ' ' }, { depth: 0 }, { onNotice: 1 }, { dtd: 1 }, { maxDepth: 'x' }])(
  'refuses %j',
  async (options) => {
    const error: unknown = await getTree(XML, options as object).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(XmltabError);
    expect(error).toMatchObject({ code: 'INVALID_OPTION' });
  },
);
