import { XmltabError } from '@xmltab/core';

/** A whole file, for what cannot be read in order: a workbook, a Parquet file or a schema. */
export async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    const reason = 'It has been changed or moved, or it is a folder or too large for a browser.';
    const hint = 'Choose the file again. For a folder, choose all the files inside it.';
    throw new XmltabError('READ_FAILED', reason, { location: { file: file.name }, hint, cause });
  }
}
