import { XmltabError, type Notice } from '@xmltab/core';
import { sourcesFromFiles } from '@xmltab/io';
import { isHidden, isWantedName, noXml, skippedNotice, startsAsXml } from '@xmltab/io/internal';
import { givenNames, isInFolder } from '../file-names.js';

/** The files to read. Of those in a dropped folder, that is the ones that the command would take from it. */
export async function sortOutFolders(
  files: readonly File[],
): Promise<{ wanted: File[]; notices: Notice[] }> {
  const wanted: File[] = [];
  const skipped: string[] = [];
  for (const file of files) {
    if (!isInFolder(file) || (await isData(file))) wanted.push(file);
    else skipped.push(file.name);
  }
  if (wanted.length === 0) throw noXml('folder', givenNames(files)[0]!, skipped);
  return { wanted, notices: skipped.length > 0 ? [skippedNotice(skipped)] : [] };
}

async function isData(file: File): Promise<boolean> {
  if (isHidden(file.name.slice(file.name.indexOf('/')))) return false;
  return isWantedName(file.name, false) ?? holdsXml(file);
}

/** Whether a file starts as XML once it is unpacked. */
async function holdsXml(file: File): Promise<boolean> {
  try {
    const { sources } = await sourcesFromFiles([file]);
    for await (const chunk of sources[0]!.open()) return startsAsXml(chunk);
  } catch (error) {
    if (!(error instanceof XmltabError) || error.code !== 'NOT_XML') throw error;
  }
  return false;
}
