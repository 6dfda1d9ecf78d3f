import { execFileSync } from 'node:child_process';
import { linkSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { sourcesFromFiles } from '@xmltab/io';
import { resolveSources } from '@xmltab/io/node';
import { expect, it } from 'vitest';
import { lookAhead } from '../src/chunks.js';
import { NUMBERS, scratch, scratchFile, textOf } from './scratch.js';

const LONG = `${'folder'.repeat(15)}/${'é'.repeat(30)}.xml`;
const FILES = { 'b.xml': '<b/>', 'notes.txt': 'no XML', [LONG]: '<long/>', 'n.xml': NUMBERS };
const MEMBERS = [
  ['b.xml', '<b/>'],
  [LONG, '<long/>'],
  ['n.xml', NUMBERS],
];

function tarOf(names, flags = [], folder = scratch(FILES)) {
  const env = { ...process.env, COPYFILE_DISABLE: '1' };
  return execFileSync('tar', [...flags, '-cf', '-', ...names], { cwd: folder, env });
}

async function membersOf({ sources }) {
  const members = [];
  for (const source of sources)
    members.push([source.name.replace(/^.*?in\.tar\//, ''), await textOf(source)]);
  return members;
}

const resolve = (bytes, options?) => resolveSources([scratchFile('in.tar', bytes)], options);

it.each(['ustar', 'pax', 'gnu'])('reads the XML members of a %s archive', async (format) => {
  const resolved = await resolve(tarOf(['.'], [`--format=${format}`]));
  expect(await membersOf(resolved)).toEqual(MEMBERS);
  expect(resolved).toMatchObject({ several: true, notices: [{ code: 'FILES_SKIPPED', count: 1 }] });
});

it('reads a compressed archive, in Node and in a browser', async () => {
  const bytes = gzipSync(tarOf(['.']));
  expect(await membersOf(await resolve(bytes))).toEqual(MEMBERS);
  expect(await membersOf(await sourcesFromFiles([new File([bytes], 'in.tar')]))).toEqual(MEMBERS);
});

it('follows hard links, names symbolic ones, and reads on into an appended archive', async () => {
  const folder = scratch({ 'a.xml': '<old/>', 'b.xml': '<b/>' });
  linkSync(join(folder, 'b.xml'), join(folder, 'hard.xml'));
  symlinkSync('b.xml', join(folder, 'soft.xml'));
  const update = tarOf(['a.xml'], [], scratch({ 'a.xml': '<new/>' }));
  const resolved = await resolve(Buffer.concat([tarOf(['.'], [], folder), update]));
  expect(await membersOf(resolved)).toEqual([
    ['a.xml', '<new/>'],
    ['b.xml', '<b/>'],
    ['hard.xml', '<b/>'],
  ]);
  expect(resolved.notices).toMatchObject([{ code: 'FILES_SKIPPED', count: 2 }]);
});

it.each([
  ['inside a member', (tar) => tar.subarray(0, 5000), 'tar data is cut short'],
  ['between members', (tar) => tar.subarray(0, 1024), 'tar data is cut short'],
  ['in a header', (tar) => tar.fill('x', 1030, 1040), 'tar data is damaged'],
  ['in its gzip', (tar) => gzipSync(tar).subarray(0, -900), 'gzip data is cut short'],
])('refuses an archive with a fault %s, unless it may recover', async (_, spoil, reason) => {
  const bytes = spoil(tarOf(['b.xml', 'n.xml'], ['--format=ustar']));
  await expect(resolve(bytes)).rejects.toThrow(reason);
  const resolved = await resolve(bytes, { recover: true });
  expect((await membersOf(resolved))[0]).toEqual(MEMBERS[0]);
  expect(resolved.notices).toMatchObject([{ code: 'DAMAGED_ARCHIVE' }]);
});

it('gives a stream back whole after a look at its start', async () => {
  async function* reused() {
    const chunk = Buffer.alloc(1);
    for (const letter of 'abcd') yield chunk.fill(letter);
  }
  const { seen, chunks } = await lookAhead(reused(), async (start) => {
    for await (const chunk of start) if (chunk[0] === 0x62) return 'b';
  });
  expect([seen, await textOf({ open: () => chunks })]).toEqual(['b', 'abcd']);
});
