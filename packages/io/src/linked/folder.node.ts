import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mappingToText, type Notice } from '@xmltab/core';
import { listed } from '@xmltab/core/engine';
import { createWorkbook } from '../convert/spooled.node.js';
import { namesIn, refuseOtherParts } from '../mapped/parts.node.js';
import type { Shard } from '../mapped/shard.js';
import type { OutputFolder } from '../output/folder.js';
import { attempt, TempFile } from '../output/temp-file.js';
import { formatFromName } from '../read/format.js';
import type { WriteSettings } from '../write/options.js';
import { MAPPING_FILE } from './file-names.js';
import { Split, type SplitInputs, type TablesOptions, type TablesResult } from './split.js';
import { writeFiles, type FileStore } from './store.js';

/** Linked tables as files in a folder, which appear together or not at all. */
export async function splitIntoFolder(
  inputs: SplitInputs,
  folder: OutputFolder,
  path: string,
  options: TablesOptions,
  writing: WriteSettings,
): Promise<TablesResult> {
  const { shard } = inputs;
  if (shard) for (const name of namesIn(path)) refuseOtherParts(join(path, name), shard);
  const written = new Set<string>();
  const store: FileStore = {
    async add(name, write) {
      written.add(name.split('/')[0]!);
      return write(await folder.file(...(name.split('/') as [string] | [string, string])));
    },
  };
  const createFile = (): TempFile => new TempFile({ folder: path, name: path });
  return Split.run(inputs, options, { createFile }, async (split, found) => {
    const result = await writeFiles(split, found, store, writing, createWorkbook, shard);
    const warnings = [...leftoverNotices(path, written), ...mismatchNotices(path, result, shard)];
    await folder.commit();
    return { ...result, notices: [...result.notices, ...warnings] };
  });
}

/** Tables from an earlier run are never deleted, but would be read along with these. */
function leftoverNotices(folder: string, written: ReadonlySet<string>): Notice[] {
  const names = namesIn(folder).filter((name) => !written.has(name) && formatFromName(name));
  if (names.length === 0) return [];
  const message = `The folder also holds tables that this run did not write: ${listed(names)}.`;
  const hint = 'Remove them before reading the folder with to-xml.';
  return [{ code: 'OTHER_TABLES', kind: 'info', message, hint, location: { file: folder } }];
}

function mismatchNotices(folder: string, result: TablesResult, shard: Shard | undefined): Notice[] {
  const file = join(folder, MAPPING_FILE);
  let older: string | undefined;
  if (shard) attempt(() => (older = readFileSync(file, 'utf8')));
  if (older === undefined || older === mappingToText(result.mapping)) return [];
  const message = 'Replaced another mapping, so the parts written with that one may not match.';
  const hint = 'Run every shard with the same --mapping.';
  return [{ code: 'MAPPING_REPLACED', kind: 'altered', message, hint, location: { file } }];
}
