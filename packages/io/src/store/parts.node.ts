import { readdirSync } from 'node:fs';
import { XmltabError } from '@xmltab/core';
import { option, phrase } from '@xmltab/core/internal';
import { attempt } from '../disk/temp-file.js';
import { isPostgresUrl } from '../formats/postgres/address.js';
import type { WriteSettings } from '../formats/write-options.js';
import { statOf } from '../sources/lookup.js';
import { shardCountOf, type Shard } from './shard.js';

/** Whether an output's path is that of a folder: one that exists, or a name with no extension. */
export function namesFolder(path: string): boolean {
  if (isPostgresUrl(path)) return false;
  if (/[/\\]$/.test(path)) return true;
  return statOf(path)?.isDirectory() ?? (path !== '-' && !/[^/\\]\.[a-z]\w*$/i.test(path));
}

/** The names in a folder, or none if it cannot be listed. */
export function namesIn(folder: string): string[] {
  let names: string[] = [];
  attempt(() => (names = readdirSync(folder)));
  return names.sort();
}

/** Parts that no shard of this run replaces would be read as a second copy of their rows. */
export function refuseOtherParts(folder: string, { count }: Shard): void {
  const other = namesIn(folder).find((name) => (shardCountOf(name) ?? count) !== count);
  if (other === undefined) return;
  throw new XmltabError('WRITE_FAILED', `It holds ${other}, from another number of shards.`, {
    location: { file: folder },
    hint: 'Remove the old parts, or write to another folder.',
  });
}

/** The files of a folder or a zip are always replaced, which someone who appends would not expect. */
export function refuseIfExists({ ifExists }: WriteSettings): void {
  if (ifExists === undefined) return;
  throw new XmltabError(
    'INVALID_OPTION',
    phrase`${option('ifExists')} needs one database, not several files.`,
    {
      hint: phrase`Use ${option('output', 'FILE.sqlite')}.`,
    },
  );
}
