import fs, { chmodSync, chownSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { openOutput, openOutputFolder } from '@xmltab/io/node';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { asOrdinaryUser } from './ordinary-user.js';
import { scratch } from './scratch.js';

let steps: string[];

beforeEach(() => {
  const { fsyncSync, renameSync } = fs;
  steps = [];
  vi.spyOn(fs, 'fsyncSync').mockImplementation((fd) => {
    steps.push(fs.fstatSync(fd).isFile() ? 'sync file' : 'sync folder');
    fsyncSync(fd);
  });
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    steps.push('rename');
    renameSync(from, to);
  });
  syncBuiltinESMExports();
});

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

async function replace(path) {
  const output = await openOutput(path);
  await output.write(Buffer.from('new'));
  await output.commit().finally(() => output.discard());
}

describe.skipIf(process.platform === 'win32')('syncing', () => {
  it('comes before the rename for a file, and after it for its folder', async () => {
    await replace(join(scratch(), 't.csv'));
    expect(steps).toEqual(['sync file', 'rename', 'sync folder']);
  });

  it('covers every file of a new folder before any moves', async () => {
    const folder = await openOutputFolder(join(scratch(), 'out'));
    for (const name of ['a.csv', 'b.csv']) await folder.file(name);
    await folder.commit();
    expect(steps).toEqual([
      'sync file',
      'sync file',
      'rename',
      'rename',
      'sync folder',
      'sync folder',
    ]);
  });

  it('starts while a long file is written, and a fault there keeps the older file', async () => {
    const folder = scratch({ 't.csv': 'old' });
    vi.spyOn(fs, 'fdatasync').mockImplementation((_, done) =>
      setImmediate(done, Object.assign(new Error('EIO'), { code: 'EIO' })),
    );
    syncBuiltinESMExports();
    const output = await openOutput(join(folder, 't.csv'));
    await output.write(Buffer.alloc(9_000_000));
    await expect(output.commit()).rejects.toMatchObject({ code: 'WRITE_FAILED' });
    await output.discard();
    expect(readFileSync(join(folder, 't.csv'), 'utf8')).toBe('old');
  });

  it.each([
    ['EIO', 'WRITE_FAILED', 'old'],
    ['EINVAL', undefined, 'new'],
  ])('that fails with %s', async (code, outcome, content) => {
    const folder = scratch({ 't.csv': 'old' });
    vi.mocked(fs.fsyncSync).mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
    expect(await replace(join(folder, 't.csv')).catch((error) => error.code)).toBe(outcome);
    expect([readdirSync(folder), readFileSync(join(folder, 't.csv'), 'utf8')]).toEqual([
      ['t.csv'],
      content,
    ]);
  });
});

describe.skipIf(process.geteuid?.() !== 0)("another user's file", () => {
  const [OWNER, GROUP] = [4321, 8765];

  function sharedFile() {
    const folder = scratch({ 't.csv': 'old' });
    const path = join(folder, 't.csv');
    chmodSync(folder, 0o777);
    chmodSync(path, 0o666);
    chownSync(path, OWNER, GROUP);
    return path;
  }

  it('keeps its owner and group when root replaces it', async () => {
    const path = sharedFile();
    await replace(path);
    expect(statSync(path)).toMatchObject({ uid: OWNER, gid: GROUP, size: 3 });
  });

  it('keeps its group when a member replaces it', async () => {
    const path = sharedFile();
    const groups = process.getgroups();
    process.setgroups([GROUP]);
    onTestFinished(() => process.setgroups(groups));
    await asOrdinaryUser(() => replace(path));
    expect([statSync(path).gid, readFileSync(path, 'utf8')]).toEqual([GROUP, 'new']);
  });
});
