import { describe, expect, it } from 'vitest';
import { xmlToTable } from '@xmltab/core';
import { getPaths } from '@xmltab/structure';

const XML = '<r><p k="1"><a/></p><q>1</q><p><b><c/></b></p></r>';

describe('paths', () => {
  it.each([
    [{}, '/r /r/p /r/p/a /r/q /r/p/b /r/p/b/c'],
    [{ terminal: true }, '/r/p/a /r/q /r/p/b/c'],
    [{ terminalParents: true }, '/r /r/p /r/p/b'],
    [{ markTerminal: '>', at: 'p' }, '/r/p >/r/p/a /r/p/b >/r/p/b/c'],
    [{ terminal: true, attributes: true }, '/r/p/@k /r/p/a /r/q /r/p/b/c'],
    [{ at: 'p[@k]', terminal: true }, '/r/p/a'],
  ])('with %j', async (options, wanted) => {
    expect(await getPaths(XML, options)).toEqual(wanted.split(' '));
  });

  it('each select their own records, whatever the namespaces', async () => {
    const xml =
      '<r xmlns="urn:d" xmlns:x="urn:x"><a>1</a><x:a>2</x:a><x:a xmlns:x="urn:y">3</x:a>' +
      '<a xmlns="">4</a><x:text>5</x:text><and>6</and></r>';
    const values = (await getPaths(xml, { terminal: true })).map((records) =>
      xmlToTable(xml, { records }).rows.flatMap((row) => Object.values(row)),
    );
    expect(values).toEqual([[1], [2], [3], [4], [5], [6]]);
  });

  it('refuses options that contradict each other', async () => {
    await expect(getPaths(XML, { terminal: true, terminalParents: true })).rejects.toMatchObject({
      code: 'INVALID_OPTION',
    });
  });
});
