import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import {
  openOutput,
  openOutputFolder,
  removeTemporaryFiles,
  resolveSources,
  TempFile,
} from '@xmltab/io/node';
import { describe, expect, it } from 'vitest';
import { fixture, scratch, scratchFile } from './scratch.js';

const NEW = Buffer.from('new');
const read = (...parts) => readFileSync(join(...parts), 'utf8');

describe('openOutput', () => {
  it('replaces a file only on commit, through a link, and keeps its mode', async () => {
    const folder = scratch({ 'real.csv': 'old' });
    chmodSync(join(folder, 'real.csv'), 0o640);
    symlinkSync('real.csv', join(folder, 'link.csv'));
    const output = await openOutput(join(folder, 'link.csv'));
    await output.write(NEW);
    expect(read(folder, 'real.csv')).toBe('old');
    await output.commit();
    await output.discard();
    expect(read(folder, 'real.csv')).toBe('new');
    expect(statSync(join(folder, 'real.csv')).mode & 0o777).toBe(0o640);
    expect(lstatSync(join(folder, 'link.csv')).isSymbolicLink()).toBe(true);
    expect(readdirSync(folder)).toEqual(['link.csv', 'real.csv']);
  });

  it.each([(output) => output.discard(), removeTemporaryFiles])(
    'leaves no trace (%#)',
    async (stop) => {
      const folder = scratch({ 'out.csv': 'old' });
      const output = await openOutput(join(folder, 'out.csv'));
      await output.write(NEW);
      await stop(output);
      expect([readdirSync(folder), read(folder, 'out.csv')]).toEqual([['out.csv'], 'old']);
    },
  );

  it('adopts a scratch file by a rename, or by a copy after other writes', async () => {
    for (const before of ['', 'head ']) {
      const folder = scratch();
      const output = await openOutput(join(folder, 'out.csv'));
      const temp = output.createTempFile();
      temp.write(NEW, 0);
      const { ino } = statSync(temp.path);
      await output.write(Buffer.from(before));
      await output.adopt(temp);
      await output.write(Buffer.from('!'));
      await output.commit();
      expect([readdirSync(folder), read(folder, 'out.csv')]).toEqual([
        ['out.csv'],
        `${before}new!`,
      ]);
      expect(statSync(join(folder, 'out.csv')).ino === ino).toBe(before === '');
    }
  });

  it('never overwrites an input, however it is reached', async () => {
    const folder = scratch({ 'in.zip': fixture('one.zip') });
    const { sources } = await resolveSources([join(folder, 'in.zip')]);
    symlinkSync('in.zip', join(folder, 'soft'));
    linkSync(join(folder, 'in.zip'), join(folder, 'hard'));
    for (const name of ['in.zip', 'soft', 'hard']) {
      await expect(openOutput(join(folder, name), { inputs: sources })).rejects.toThrow(
        /overwrite an input/,
      );
    }
  });

  it('says what is wrong with a path', async () => {
    const folder = scratch();
    await expect(openOutput(join(folder, 'no/out.csv'))).rejects.toThrow(/folder does not exist/);
    await expect(openOutput(folder)).rejects.toThrow(/a folder, not a file/);
  });

  it.skipIf(!existsSync('/dev/full'))('writes straight to a device', async () => {
    const output = await openOutput('/dev/full');
    await expect(output.write(NEW)).rejects.toThrow(
      '/dev/full: It cannot be written: the disk is full.',
    );
    await output.discard();
  });
});

describe('openOutputFolder', () => {
  it('adds its files together and leaves the others', async () => {
    const folder = scratch({ 'a.csv': 'old', 'mine.txt': 'mine' });
    const output = await openOutputFolder(folder);
    for (const name of ['a.csv', 'b.csv']) await (await output.file(name)).write(NEW);
    await expect(output.file('../c.csv')).rejects.toMatchObject({ code: 'WRITE_FAILED' });
    expect(read(folder, 'a.csv')).toBe('old');
    await output.commit();
    expect(readdirSync(folder).map((name) => read(folder, name))).toEqual(['new', 'new', 'mine']);
  });

  it.each([(output) => output.discard(), removeTemporaryFiles])(
    'removes a new folder (%#)',
    async (stop) => {
      const parent = scratch();
      const output = await openOutputFolder(join(parent, 'tables'));
      await (await output.file('a.csv')).write(NEW);
      await stop(output);
      expect(readdirSync(parent)).toEqual([]);
    },
  );

  it('refuses a file', async () => {
    await expect(openOutputFolder(scratchFile('a', ''))).rejects.toThrow(/a file, not a folder/);
  });
});

it('reads and writes a TempFile at any position', () => {
  const temp = new TempFile();
  temp.write(NEW, 2);
  const bytes = Buffer.alloc(9);
  expect([temp.size, temp.read(bytes, 3), bytes.toString('utf8', 0, 2)]).toEqual([5, 2, 'ew']);
  temp.remove();
});
