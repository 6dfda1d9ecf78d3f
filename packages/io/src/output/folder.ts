import { accessSync, constants, mkdirSync, rmdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { XmltabError } from '@xmltab/core';
import { quoted } from '@xmltab/core/internal';
import { trackTemporary } from '../disk/cleanup.js';
import { attempt, syncFolder } from '../disk/temp-file.js';
import { codeOf, writeFailure } from '../system-error.js';
import { commitTogether, openOutput, type Output, type OutputOptions } from './output.js';

/** Files in one folder that appear together or not at all. Other files there are left alone. */
export interface OutputFolder {
  /**
   * Starts a file, here or in a folder within. No name has a folder part, and each file differs
   * from the others by more than case.
   */
  file(...names: [name: string] | [folder: string, name: string]): Promise<Output>;
  commit(): Promise<void>;
  /** Drops what was written, and the folder too if it was new. Harmless after `commit`. */
  discard(): Promise<void>;
}

/** Opens a folder for writing, and creates it if its parent exists. */
export async function openOutputFolder(
  path: string,
  options: OutputOptions = {},
): Promise<OutputFolder> {
  /** The folders that this run made, innermost first. */
  const ours = createFolder(path) ? [path] : [];
  // Removing a folder fails while it holds anything, such as another shard's part.
  const removeFolder = (): void => ours.forEach((folder) => attempt(() => rmdirSync(folder)));
  const untrack = trackTemporary(removeFolder);
  const outputs = new Map<string, Output>();
  return {
    async file(...names) {
      const name = names.join('/');
      if (names.some((each) => /^\.{0,2}$|[/\\\0]/.test(each)) || outputs.has(name.toLowerCase())) {
        throw new XmltabError('WRITE_FAILED', `${quoted(name)} cannot name a new file here.`, {
          location: { file: path },
        });
      }
      const inner = join(path, names[0]);
      if (names.length > 1 && createFolder(inner)) ours.unshift(inner);
      const output = await openOutput(join(path, name), options);
      outputs.set(name.toLowerCase(), output);
      return output;
    },
    async commit() {
      await commitTogether([...outputs.values()]);
      for (const parent of new Set(ours.map(dirname))) syncFolder(parent);
      ours.length = 0;
      untrack();
    },
    async discard() {
      for (const output of outputs.values()) await output.discard();
      removeFolder();
      untrack();
    },
  };
}

/** Whether the folder is new. */
function createFolder(path: string): boolean {
  try {
    mkdirSync(path);
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw writeFailure(error, path);
  }
  try {
    if (statSync(path).isDirectory()) {
      accessSync(path, constants.W_OK);
      return false;
    }
  } catch (error) {
    throw writeFailure(error, path);
  }
  throw new XmltabError('WRITE_FAILED', 'It is a file, not a folder.', {
    location: { file: path },
    hint: 'Name a folder with -o.',
  });
}
