import { XmltabError, type ByteSink, type ByteTarget } from '@xmltab/core';
import { option, optionNotices, phrase } from '@xmltab/core/internal';
import { nodeDeflater } from '../../../compression/deflate.node.js';
import { ZipWriter } from '../../../compression/zip-writer.js';
import { loadCommonJs } from '../../../load-commonjs.js';
import { MemorySink, openOn } from '../../../sink.js';
import { streamLayout } from './stream-layout.js';
import {
  WORKBOOK_OPTIONS,
  WorkbookWriter,
  type Workbook,
  type WorkbookOptions,
} from './workbook.js';

const LONGEST_PASSWORD = 255;

/** Starts an XLSX file. It streams to `target`, unless a password has it encrypted at the end. */
export async function createWorkbook(
  target: ByteTarget,
  options: WorkbookOptions = {},
): Promise<Workbook> {
  const notices = optionNotices(options, WORKBOOK_OPTIONS);
  const open = async (sink: ByteSink): Promise<Workbook> =>
    new WorkbookWriter(new ZipWriter(sink, nodeDeflater), await streamLayout(), {
      ...options,
      notices,
    });
  const { password } = options;
  if (password === undefined) return openOn(target, open);
  if (typeof password !== 'string' || password === '' || password.length > LONGEST_PASSWORD) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('password')} must be 1 to ${LONGEST_PASSWORD} characters.`,
    );
  }
  return openOn(target, async (sink) => {
    // In memory rather than in a scratch file, so that the plain workbook never reaches a disk.
    const plain = new MemorySink();
    const workbook = await open(plain);
    const endPlain = workbook.end.bind(workbook);
    workbook.end = async () => {
      await endPlain();
      const { default: office } = await loadCommonJs(() => import('officecrypto-tool'));
      await sink.write(office.encrypt(Buffer.concat(plain.chunks.splice(0)), { password }));
    };
    return workbook;
  });
}
