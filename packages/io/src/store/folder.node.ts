import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mappingToText, type Notice } from '@xmltab/core';
import {
  command,
  listNotices,
  notice,
  option,
  phrase,
  type RunResult,
} from '@xmltab/core/internal';
import { attempt } from '../disk/temp-file.js';
import { formatFromName } from '../formats/formats.js';
import type { WriteSettings } from '../formats/write-options.js';
import type { OutputFolder } from '../output/folder.js';
import { MAPPING_FILE } from './file-names.js';
import { namesIn } from './parts.node.js';
import type { Shard } from './shard.js';
import { writeFiles, type FileStore, type SpooledTables } from './store.js';

/** Linked tables as files in a folder, which appear together or not at all. */
export async function writeFolder(
  tables: SpooledTables,
  folder: OutputFolder,
  path: string,
  writing: WriteSettings,
  shard: Shard | undefined,
): Promise<RunResult> {
  const written = new Set<string>();
  const store: FileStore = {
    async add(name, write) {
      written.add(name.split('/')[0]!);
      return write(await folder.file(...(name.split('/') as [string] | [string, string])));
    },
  };
  const result = await writeFiles(tables, store, writing, shard);
  const warnings = [...leftoverNotices(path, written), ...mismatchNotices(path, result, shard)];
  await folder.commit();
  return { ...result, notices: [...result.notices, ...warnings] };
}

/** Tables from an earlier run are never deleted, but would be read along with these. */
function leftoverNotices(folder: string, written: ReadonlySet<string>): Notice[] {
  const names = namesIn(folder).filter((name) => !written.has(name) && formatFromName(name));
  const hint = phrase`Remove them before reading the folder with ${command('to-xml', 'openTables')}.`;
  const lead = 'The folder also holds tables that this run did not write:';
  return listNotices('OTHER_TABLES', 'info', lead, names, { hint, location: { file: folder } });
}

function mismatchNotices(folder: string, result: RunResult, shard: Shard | undefined): Notice[] {
  const file = join(folder, MAPPING_FILE);
  let older: string | undefined;
  if (shard) attempt(() => (older = readFileSync(file, 'utf8')));
  if (older === undefined || older === mappingToText(result.mapping!)) return [];
  const message = 'Replaced another mapping, so the parts written with that one may not match.';
  const hint = phrase`Run every shard with the same ${option('mapping')}.`;
  return [notice('MAPPING_REPLACED', 'altered', message, { hint, location: { file } })];
}
