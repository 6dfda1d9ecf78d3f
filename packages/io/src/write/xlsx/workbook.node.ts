import { XmltabError, type ByteSink } from '@xmltab/core';
import { nodeDeflater } from '../../compression/deflate.node.js';
import { ZipWriter } from '../../compression/zip-writer.js';
import { loadCommonJs } from '../../load-commonjs.js';
import { MemorySink } from '../../sink.js';
import { streamLayout } from './stream-layout.js';
import { WorkbookWriter, type Workbook, type WorkbookOptions } from './workbook.js';

const LONGEST_PASSWORD = 255;

/** Starts an XLSX file. It streams to `sink`, unless a password has it encrypted at the end. */
export async function createWorkbook(
  sink: ByteSink,
  options: WorkbookOptions = {},
): Promise<Workbook> {
  const { password } = options;
  if (password === undefined) {
    return new WorkbookWriter(new ZipWriter(sink, nodeDeflater), await streamLayout(), options);
  }
  if (typeof password !== 'string' || password === '' || password.length > LONGEST_PASSWORD) {
    throw new XmltabError(
      'INVALID_OPTION',
      `--password must be 1 to ${LONGEST_PASSWORD} characters.`,
    );
  }
  // In memory rather than in a scratch file, so that the plain workbook never reaches a disk.
  const plain = new MemorySink();
  const workbook = await createWorkbook(plain, { ...options, password: undefined });
  const endPlain = workbook.end.bind(workbook);
  workbook.end = async () => {
    await endPlain();
    const { default: office } = await loadCommonJs(() => import('officecrypto-tool'));
    await sink.write(office.encrypt(Buffer.concat(plain.chunks.splice(0)), { password }));
  };
  return workbook;
}
